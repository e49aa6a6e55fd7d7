package dev.sca.io.internal.draft;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a header says about the unit of the figures below it.
 *
 * @param known the units that it names, of traffic, length and money
 * @param isPerUnit whether a unit is a divisor, as in "cost per km"
 * @param scale what each figure is to be multiplied by: 1000 under "x1000 Mbps", and 0.01 under
 *     "cost per 100 km"
 * @param unknown text that stands as a unit and is not understood as a whole, or else empty
 */
public record HeaderUnits(
    Map<Dimension, Unit> known, boolean isPerUnit, double scale, String unknown) {
  /** A header's units, and its words without them. */
  record Split(HeaderUnits units, String rest) {}

  /** Stands where a unit was taken out, so that its neighbours can be checked. */
  private static final String MARK = "\0";

  private static final ImmutableMap<Dimension, Pattern> UNITS =
      Maps.toMap(
          List.of(Dimension.RATE, Dimension.MONEY, Dimension.LENGTH),
          dimension ->
              Pattern.compile(
                  "(?i)(?<![\\p{L}\\p{N}])(?<!\\d[.,])(?:"
                      + dimension.spelling()
                      + ")(?![\\p{L}\\p{N}])"));
  private static final String POWER_OF_TEN =
      "(?<power>10\\^\\d|1(?:[, ]?0){1,9}|1e\\+?\\d)(?![\\d.:])";

  /** A bare 10 or 100 is a scale only where no name can end in it, unlike in "Hour 10 Mbps". */
  private static final Pattern SCALE =
      Pattern.compile(
          "(?i)(?<per>(?:/|\\bper) ?)?(?:(?:(?<!\\p{L})[x×*] ?"
              + "|(?:(?<=[(\\[/]|per |in |of )|(?<= )(?=1,?000))(?=[\\d, e^]+\0))"
              + POWER_OF_TEN
              + "|(?<![\\d.,])['’]?000s?\\b|\\b(?<word>thousand|million|billion)s?( of)?\\b)");

  private static final Pattern PER = Pattern.compile("(?i)(/|\\bper) ?\0");

  /** A divisor after a unit, or a number before it, makes it another unit. */
  private static final Pattern ALTERED =
      Pattern.compile(
          "(?i)\0 ?(/ ?[\\p{L}\\d\0]|[x×*] ?\\d|per (?!direction|link|span|demand|flow|period|(node"
              + " |site )?pair))|\0 (month|year)$|([(\\[](?!20\\d\\d)|\\bx|×) ?[\\d.,]+"
              + " ?\0|(tens|hundreds) of \0");

  /** Text in brackets that can only be a unit, such as E1, %, nmi or pkt/s, and not a remark. */
  private static final Pattern UNIT_LIKE =
      Pattern.compile(
          "(?i)[(\\[](?:in )?([^(\\[)\\]]*(?:/ ?|\\bper )(?:"
              + Unit.TIMES
              + ")|%[^)\\]]*|bits?|(?![hqvpy]\\d|fy)\\p{L}{1,3}-?\\d{1,3}|[x×]?[\\d.,]+"
              + " ?[kmgt]|k|nmi|[cmn]m|ms|yds?|yards)[)\\]]");

  /** An amount of data or of packets, which is no rate that can be converted. */
  private static final Pattern DATA_AMOUNT =
      Pattern.compile(
          "\\b([KMGTP]i?B|(?i:[kmgtp]i?b( ?/ ?|"
              + " )\\p{L}+|[kmg]?pps|packets|\\p{L}*bytes|octets))\\b");

  private static final Pattern MARKED_UNIT = Pattern.compile("(?i)(/ ?|\\bper |\\bin )?\0");

  /** Takes the units out of a header's words. */
  static Split in(String words) {
    Map<Dimension, Unit> known = new EnumMap<>(Dimension.class);
    String rest = words;
    for (Map.Entry<Dimension, Pattern> unit : UNITS.entrySet()) {
      Matcher match = unit.getValue().matcher(rest);
      // A letter alone is more likely a node than a unit.
      Optional<Unit> found =
          words.length() > 1 && match.find()
              ? Unit.of(match.group(), unit.getKey())
              : Optional.empty();
      if (found.isPresent()) {
        known.put(unit.getKey(), found.get());
        rest = match.replaceFirst(MARK);
      }
    }
    double scale = 1;
    Matcher scaled = SCALE.matcher(rest);
    if (scaled.find()) {
      scale = scaled.group("per") == null ? scaleOf(scaled) : 1 / scaleOf(scaled);
      rest =
          rest.substring(0, scaled.start())
              + Strings.nullToEmpty(scaled.group("per"))
              + rest.substring(scaled.end()).stripLeading();
    }
    String unknown = "";
    if (ALTERED.matcher(rest).find()) {
      unknown = words.replaceFirst(".*[(\\[](.*)[)\\]].*", "$1");
    } else if (!known.containsKey(Dimension.RATE)) {
      unknown =
          Stream.concat(
                  UNIT_LIKE.matcher(rest).results().map(match -> match.group(1)),
                  DATA_AMOUNT.matcher(rest).results().map(MatchResult::group))
              .filter(text -> !text.contains(MARK))
              .findFirst()
              .orElse("");
    }
    return new Split(
        new HeaderUnits(known, PER.matcher(rest).find(), scale, unknown),
        MARKED_UNIT.matcher(rest).replaceAll(" "));
  }

  private static double scaleOf(Matcher match) {
    if (match.group("power") != null) {
      return Double.parseDouble(match.group("power").replaceAll("[, ]", "").replace("10^", "1e"));
    }
    return switch (Strings.nullToEmpty(match.group("word")).toLowerCase(Locale.ROOT)) {
      case "million" -> 1e6;
      case "billion" -> 1e9;
      default -> 1e3;
    };
  }

  /** Returns whether a unit of traffic or of length is named. */
  public boolean isMeasured() {
    return known.containsKey(Dimension.RATE) || known.containsKey(Dimension.LENGTH);
  }

  /** Returns these units, completed by those of a title or of a row of units. */
  HeaderUnits or(HeaderUnits other, boolean takesDivisor) {
    if (isMeasured() || !unknown.isEmpty()) {
      return this;
    }
    Map<Dimension, Unit> both = new EnumMap<>(Dimension.class);
    both.putAll(other.known);
    both.putAll(known);
    return new HeaderUnits(
        both, takesDivisor && other.isPerUnit, scale == 1 ? other.scale : scale, other.unknown);
  }

  /** Returns what holds for one dimension if these are the units of a whole table's title. */
  HeaderUnits onlyFor(Dimension dimension) {
    boolean isAbout =
        known.containsKey(dimension)
            || (dimension == Dimension.RATE && DATA_AMOUNT.matcher(unknown).find());
    return isAbout ? this : new HeaderUnits(known, false, 1, "");
  }

  /** Returns the unit of figures of one dimension. One that is not understood is opaque. */
  Optional<Unit> of(Dimension dimension) {
    if (!unknown.isEmpty() && dimension != Dimension.MONEY) {
      return Optional.of(Unit.opaque(dimension, unknown));
    }
    return Optional.ofNullable(known.get(dimension));
  }
}
