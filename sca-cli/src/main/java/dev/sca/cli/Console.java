package dev.sca.cli;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.text.Text;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The two streams of a command: results on one, progress and warnings on the other. */
@Command
final class Console {
  private static final int MOST_LISTED = 20;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec spec;

  PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }

  void warn(List<String> warnings) {
    warn(err(), warnings);
  }

  static void warn(PrintWriter err, List<String> warnings) {
    warnings.forEach(warning -> err.println("warning: " + Text.printable(warning)));
  }

  /** If a flag was given, warns that it has no effect, and in which case. */
  void warnIfGiven(String flag, String when) {
    if (requireNonNull(spec).commandLine().getParseResult().hasMatchedOption(flag)) {
      warn(List.of(flag + " has no effect " + when + "."));
    }
  }

  /** Prints the first few of some items under a heading, if there are any. */
  void list(String heading, List<?> first, long total) {
    if (total == 0) {
      return;
    }
    out().println(heading + ": " + total);
    first.stream()
        .limit(MOST_LISTED)
        .forEach(item -> out().println("  " + Text.printable(item.toString())));
    if (total > MOST_LISTED) {
      out().println("  and " + (total - MOST_LISTED) + " more");
    }
  }

  void list(String heading, List<?> items) {
    list(heading, items, items.size());
  }
}
