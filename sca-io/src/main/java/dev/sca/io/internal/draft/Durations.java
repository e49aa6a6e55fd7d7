package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times in hours, by the unit in the cell or else in the header. */
public final class Durations {
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?(?: ?h)?");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[](?:in )?([^(\\[)\\]]++)[)\\]]");
  private static final Pattern LAST_WORD =
      Pattern.compile("(?i)(?:[^\\p{L}]|mt[bt][fr]|time|failures?|repair|in)(" + Unit.TIMES + ")$");

  private Durations() {}

  private static boolean isUnit(String text) {
    return Unit.of(text, Dimension.TIME).isPresent() || text.matches("(?i)h+:mm(:ss)?");
  }

  static double hours(Entry entry, Entry.Cell cell, String what) {
    Header header = cell.header();
    String named = unitIn(header.remark()).or(() -> unitIn(header.text())).orElse("h");
    Optional<Unit> usual =
        entry
            .unitOfRow(cell, Dimension.TIME)
            .or(() -> Unit.of(named.replaceFirst("(?i)h+:mm(:ss)?", "h"), Dimension.TIME));
    Matcher clock = CLOCK.matcher(cell.text());
    // Under a header in minutes, 4:30 could be minutes and seconds, and is refused.
    if (clock.matches()
        && (clock.group(3) != null
            || usual.filter(unit -> unit.size().doubleValue() >= 3600).isPresent())) {
      return Double.parseDouble(clock.group(1))
          + Double.parseDouble(clock.group(2)) / 60
          + (clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3)) / 3600);
    }
    double seconds = 0;
    for (Quantity term : entry.terms(cell.text(), Dimension.TIME, what)) {
      Optional<Unit> unit = term.unit().or(() -> usual);
      if (unit.isEmpty()) {
        entry.columnError(
            Text.quote(header.text())
                + " is in "
                + Text.quote(named)
                + ", which is no known unit of time. Write one such as min, h, days or years.");
        return 1;
      }
      seconds +=
          cell.parser().parse(term.number(), what)
              * term.factor()
              * unit.get().size().doubleValue();
    }
    return seconds / 3600;
  }

  /** Returns what stands where a header has its unit: in brackets, or at its end. */
  private static Optional<String> unitIn(String header) {
    List<String> bracketed =
        BRACKETED
            .matcher(header)
            .results()
            .map(match -> match.group(1).strip())
            .filter(text -> !text.matches("(?i)mt[bt][fr]"))
            .toList();
    return bracketed.stream()
        .filter(text -> !isUnit(text))
        .findFirst()
        .or(() -> bracketed.stream().findFirst())
        .or(() -> LAST_WORD.matcher(header).results().map(match -> match.group(1)).findFirst());
  }
}
