package dev.sca.io.internal.table;

import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises the names of columns and sheets that can only be times at which traffic is seen. */
final class PeriodNames {
  private static final String TRAFFIC = "(traffic|demands?|volumes?|bandwidth|matrix|load|bw|tm)?";
  private static final Pattern WORDED =
      Pattern.compile(
          TRAFFIC
              + "(at|in|by)?((day|night)(time)?|morning|noon|midday|afternoon|evening|(off)?peak|weekdays?"
              + "|weekends?|(mon|tues|wednes|thurs|fri|satur|sun)day|summer|winter"
              + "|(h|hr|hour|period)\\d{1,2}|\\d{1,2}(h(00)?|am|pm))"
              + TRAFFIC);
  private static final Pattern CLOCK = Pattern.compile(".*(\\b|\\dT)[012]?\\d:[0-5]\\d\\b.*");
  private static final Pattern HOUR = Pattern.compile("[01]?\\d|2[0-4]");
  private static final Pattern UNIT = Pattern.compile("\\h*+[(\\[][^(\\[)\\]]*+[)\\]]");

  private PeriodNames() {}

  static boolean isTime(Header header) {
    return WORDED.matcher(header.stem()).matches()
        || (!header.stem().isEmpty() && CLOCK.matcher(header.text()).matches());
  }

  /** Returns the period that a column is for. */
  static String of(Header header) {
    String name = header.units().isMeasured() ? UNIT.matcher(header.text()).replaceAll("") : "";
    return name.isEmpty() ? header.text() : name;
  }

  /**
   * Returns a list with its columns of periods marked, if it has ends, several such columns and no
   * other volume.
   */
  static UnclassifiedSheet marked(UnclassifiedSheet sheet) {
    if (!sheet.has(Field.FROM) || !sheet.has(Field.TO)) {
      return sheet;
    }
    List<Header> headers = new ArrayList<>(sheet.headers());
    boolean byTheHour =
        headers.stream().filter(h -> HOUR.matcher(h.text()).matches()).count() == 24;
    List<Integer> times =
        IntStream.range(0, headers.size())
            .filter(
                i ->
                    headers.get(i).isDeclared()
                        ? Field.PERIOD_VOLUME.matches(headers.get(i))
                        : (isTime(headers.get(i))
                                || (byTheHour && HOUR.matcher(headers.get(i).text()).matches()))
                            && (sheet.hasFigures(i) || sheet.values(i).isEmpty()))
            .boxed()
            .toList();
    if (times.size() < 2
        || sheet.columnsFor(Field.VOLUME).stream()
            .anyMatch(i -> !times.contains(i) && sheet.hasFigures(i))) {
      return sheet;
    }
    times.forEach(i -> headers.set(i, headers.get(i).as(Field.PERIOD_VOLUME)));
    return sheet.withHeaders(headers);
  }
}
