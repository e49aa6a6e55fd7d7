package dev.sca.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A table of text that the summary and the report both show.
 *
 * @param id the table's name in the report
 * @param align an l or an r for each column
 * @param subjects the link or flow that each row is about, as the report's script names it; or none
 */
record Listing(
    String id,
    String heading,
    String align,
    List<String> header,
    List<List<String>> rows,
    List<String> subjects) {

  /** Returns the first rows under their header, without the columns that are empty in them. */
  String text(int most) {
    List<List<String>> shown = new ArrayList<>(rows.subList(0, Math.min(most, rows.size())));
    if (shown.isEmpty()) {
      return "";
    }
    shown.add(
        0,
        IntStream.range(0, header.size())
            .mapToObj(
                c -> shown.stream().allMatch(row -> row.get(c).isEmpty()) ? "" : header.get(c))
            .toList());
    return "\n" + TextColumns.of(heading, align, shown, rows.size() + 1);
  }
}
