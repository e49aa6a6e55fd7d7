package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times in hours, by the unit in the cell or else in the header. */
public final class Durations {
  /** A regular expression for the units of time. */
  static final String UNITS =
      "seconds?|secs?|s|minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|wks?|months?|years?|yrs?|y";

  private static final Pattern UNIT = Pattern.compile("(?i)" + UNITS);
  private static final Pattern WITH_UNIT = Pattern.compile("(?i)(.*\\d)\\h*+(" + UNITS + ")");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[](?:in )?([^(\\[)\\]]++)[)\\]]");
  private static final Pattern LAST_WORD =
      Pattern.compile("(?i)(?:[^\\p{L}]|mt[bt][fr]|time|failures?|repair|in)(" + UNITS + ")$");

  private Durations() {}

  public static boolean isUnit(String text) {
    return UNIT.matcher(text).matches();
  }

  static double hours(Entry entry, Entry.Cell cell, String what) {
    Matcher own = WITH_UNIT.matcher(cell.text());
    boolean hasOwn = own.matches();
    Header header = cell.header();
    String unit =
        hasOwn ? own.group(2) : unitIn(header.remark()).or(() -> unitIn(header.text())).orElse("h");
    if (!isUnit(unit)) {
      entry.columnError(
          Text.quote(header.text())
              + " is in "
              + Text.quote(unit)
              + ", which is no known unit of time. Write one such as min, h, days or years.");
      return 1;
    }
    return cell.parser().parse(hasOwn ? own.group(1) : cell.text(), what) * seconds(unit) / 3600;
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

  private static double seconds(String unit) {
    String name = unit.toLowerCase(Locale.ROOT);
    return switch (name.charAt(0)) {
      case 's' -> 1;
      case 'm' -> name.startsWith("mi") ? 60 : 730 * 3600;
      case 'h' -> 3600;
      case 'd' -> 24 * 3600;
      case 'w' -> 168 * 3600;
      default -> 8760 * 3600;
    };
  }
}
