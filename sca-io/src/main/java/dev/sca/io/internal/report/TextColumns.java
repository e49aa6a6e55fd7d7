package dev.sca.io.internal.report;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import dev.sca.core.internal.text.Text;
import java.util.Arrays;
import java.util.List;

/** Lays rows out in aligned columns, for a terminal. */
public final class TextColumns {
  private static final int WIDTH = 100;

  private TextColumns() {}

  /** Returns some paragraphs, one to a line of the text, indented and wrapped. */
  static String paragraphs(String text) {
    return text.lines().map(TextColumns::wrapped).collect(joining());
  }

  private static String wrapped(String sentences) {
    StringBuilder out = new StringBuilder();
    StringBuilder line = new StringBuilder(" ");
    for (String word : Splitter.on(' ').omitEmptyStrings().split(sentences)) {
      if (line.length() > 1 && line.length() + word.length() >= WIDTH) {
        out.append(line).append('\n');
        line.setLength(1);
      }
      line.append(' ').append(word);
    }
    out.append(line.length() > 1 ? line + "\n" : "");
    return out.toString();
  }

  /**
   * Returns a heading and some indented rows, or nothing if there are none.
   *
   * @param align an l or an r for each column
   * @param total how many rows there are, of which these are the first
   */
  public static String of(String heading, String align, List<List<String>> rows, long total) {
    if (rows.isEmpty()) {
      return "";
    }
    int[] widths = new int[align.length()];
    Arrays.setAll(
        widths,
        c ->
            rows.stream().mapToInt(row -> Text.printable(row.get(c)).length()).max().orElseThrow());
    StringBuilder out = new StringBuilder(heading).append('\n');
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String cell = Text.printable(row.get(c));
        if (widths[c] > 0) {
          line.append("  ")
              .append(
                  align.charAt(c) == 'r'
                      ? Strings.padStart(cell, widths[c], ' ')
                      : Strings.padEnd(cell, widths[c], ' '));
        }
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out + (total > rows.size() ? Text.format("  and %,d more\n", total - rows.size()) : "");
  }
}
