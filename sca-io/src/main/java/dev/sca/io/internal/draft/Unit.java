package dev.sca.io.internal.draft;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit of traffic or of length.
 *
 * @param size in bits per second or in metres; 0 for a count of things whose size is not known
 */
public record Unit(Dimension dimension, String symbol, BigDecimal size) {
  /** What a unit measures. */
  public enum Dimension {
    RATE(
        "(?<prefix>[kmgt]|kilo|mega|giga|tera)? ?(?<base>bits?|bytes?|b)(?<time>ps|[/ ]s(?:ec)?| per"
            + " second)|(?<short>[kmgt]) ?(?:bits?|b)|(?<letter>[gt])"
            + "|(?<count>slot|wavelength|lambda|channel|erlang)s?"
            + "|(?:[x×] ?)?(?<line>10|25|40|50|[1248]00) ?g(?:bps|b/s|be|e)?"),
    LENGTH("kms?|kilomet(?:re|er)s?|mi|miles?|m|met(?:re|er)s?|ft|feet");

    private final Pattern spelling;

    Dimension(String spelling) {
      this.spelling = Pattern.compile("(?i)" + spelling);
    }

    /** Returns a regular expression for the ways in which the units are written. */
    String spelling() {
      return spelling.pattern();
    }
  }

  public static final Unit KILOMETRE = length("km", "1000");

  private static final Pattern BYTES = Pattern.compile("[kKMGT]? ?B(/s|ps)|(?i:.*byte.*)");

  private static Unit length(String symbol, String metres) {
    return new Unit(Dimension.LENGTH, symbol, new BigDecimal(metres));
  }

  /** Returns the unit that a whole text spells, if it does. */
  public static Optional<Unit> of(String text, Dimension dimension) {
    Matcher match = dimension.spelling.matcher(text);
    if (!match.matches()) {
      return Optional.empty();
    }
    String lower = text.toLowerCase(Locale.ROOT);
    if (dimension == Dimension.LENGTH) {
      return Optional.of(
          lower.startsWith("k")
              ? KILOMETRE
              : lower.startsWith("mi")
                  ? length("mi", "1609.344")
                  : lower.startsWith("m") ? length("m", "1") : length("ft", "0.3048"));
    }
    if (match.group("count") != null) {
      return Optional.of(count(match.group("count").toLowerCase(Locale.ROOT) + "s"));
    }
    if (match.group("line") != null) {
      // "Installed (100G)" may count waves, or may only name their kind.
      return Optional.of(count("units of " + match.group("line") + "G"));
    }
    int power = "kmgt".indexOf(lower.charAt(0)) + 1;
    boolean bytes = BYTES.matcher(text).matches();
    return Optional.of(
        new Unit(
            dimension,
            " kMGT".substring(power, power + 1).strip() + (bytes ? "B/s" : "b/s"),
            BigDecimal.valueOf(bytes ? 8 : 1).scaleByPowerOfTen(3 * power)));
  }

  private static Unit count(String things) {
    return new Unit(Dimension.RATE, things, BigDecimal.ZERO);
  }

  /** Returns whether this counts things, such as slots, and so converts to no other unit. */
  public boolean isCount() {
    return size.signum() == 0;
  }
}
