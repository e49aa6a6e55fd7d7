package dev.sca.cli;

import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Consumer;

/** Redraws one line of a terminal while a solve runs. Elsewhere it writes nothing. */
final class ProgressBar implements Consumer<Progress>, AutoCloseable {
  private static final int WIDTH = 24;
  private static final Duration INTERVAL = Duration.ofMillis(100);

  private final PrintWriter err;

  // Java cannot tell whether standard error is a terminal, so the launcher says.
  private final boolean terminal = Boolean.getBoolean("sca.terminal");
  private Duration due = INTERVAL;
  private boolean drawn;

  ProgressBar(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void accept(Progress progress) {
    if (!terminal || progress.elapsed().compareTo(due) < 0) {
      return;
    }
    due = progress.elapsed().plus(INTERVAL);
    int filled = (int) (WIDTH * progress.fraction());
    String gap =
        progress.lowerBound().isPresent() && progress.cost() > 0
            ? "  gap " + Text.percent(1 - progress.lowerBound().getAsDouble() / progress.cost())
            : "";
    draw(
        Text.format(
            "[%s%s] %3.0f%%  %d s  cost %s%s",
            "#".repeat(filled),
            ".".repeat(WIDTH - filled),
            100 * progress.fraction(),
            progress.elapsed().toSeconds(),
            Text.number(progress.cost()),
            gap));
    drawn = true;
  }

  private void draw(String line) {
    err.print("\r" + line + "\u001b[K");
    err.flush();
  }

  @Override
  public void close() {
    if (drawn) {
      draw("");
    }
  }
}
