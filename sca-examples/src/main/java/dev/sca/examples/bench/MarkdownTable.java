package dev.sca.examples.bench;

import static java.util.stream.Collectors.joining;

import dev.sca.core.internal.text.Text;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Prints a Markdown table row by row, so that a long run shows its progress. */
final class MarkdownTable {
  private final PrintStream out;

  MarkdownTable(PrintStream out, String title, String... headers) {
    this.out = out;
    out.println("\n" + title + "\n");
    row((Object[]) headers);
    out.println("|---".repeat(headers.length) + "|");
  }

  void row(Object... cells) {
    out.println(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? Text.number(number)
                        : Text.printable(cell.toString()).replace("|", "\\|"))
            .collect(joining(" | ", "| ", " |")));
    out.flush();
  }

  /** Returns a measured value to three significant digits. */
  static String threeDigits(double value) {
    return Double.isFinite(value)
        ? Text.number(BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue())
        : "-";
  }

  /** Returns how far a value is above a reference, in per cent with a sign. */
  static String percentAbove(double value, double reference) {
    return Text.format("%+.2f%%", value == reference ? 0 : 100 * (value / reference - 1));
  }
}
