package dev.sca.io.internal.draft;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A unit of traffic, length, time or money.
 *
 * @param size in bits per second, metres, seconds or whole units of a currency; 0 for a unit that
 *     converts to no other, such as a count of wavelengths
 */
public record Unit(Dimension dimension, String symbol, BigDecimal size) {
  static final String TIMES =
      "seconds?|secs?|s|minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|wks?|months?|years?|yrs?|y";

  /** What a unit measures. */
  public enum Dimension {
    RATE(
        "(?<prefix>[kmgtp]i?|kilo|mega|giga|tera|peta|kibi|mebi|gibi|tebi)?"
            + " ?(?<base>bits?|bytes?|b)(?:ps|(?: ?/ ?| per | (?=s))(?<time>"
            + TIMES
            + "))"
            + "|(?<short>[kmgt]) ?(?:bits?|(?-i:b))|(?<letter>[gt])"
            + "|(?<count>slot|wavelength|lambda|channel|erlang)s?"
            + "|(?:[x×] ?|units of )?(?<line>10|25|40|50|[1248]00) ?g(?:bps|b/s|be|e)?"),
    LENGTH("kms?|kilomet(?:re|er)s?|mi|miles?|m|met(?:re|er)s?|ft|feet"),
    TIME(TIMES),
    MONEY(
        "(?:(?<prefix>[km])"
            + " ?)?(?<currency>(?-i:[A-Z]{1,2})?\\$|\\p{Sc}|euros?|eur|usd|gbp|chf|jpy|cny"
            + "|cad|aud|nzd|sgd|hkd|inr|brl|mxn|sek|nok|dkk|pln|czk|zar|krw)");

    private final Pattern spelling;

    Dimension(String spelling) {
      this.spelling = Pattern.compile("(?i)" + spelling);
    }

    /** Returns a regular expression for the ways in which the units are written. */
    String spelling() {
      return spelling.pattern();
    }
  }

  public static final Unit KILOMETRE = sized(Dimension.LENGTH, "km", 1000);

  /** Port speeds such as 400GE and 100M. In a header these letters are more likely a name. */
  private static final Pattern PORT_SPEED = Pattern.compile("(?i:g(b|ig)?e|gig)|M");

  private static Unit sized(Dimension dimension, String symbol, double size) {
    return new Unit(dimension, symbol, BigDecimal.valueOf(size).stripTrailingZeros());
  }

  /** Returns a unit that is known only by its name, and so converts to no other. */
  static Unit opaque(Dimension dimension, String symbol) {
    return new Unit(dimension, symbol, BigDecimal.ZERO);
  }

  /** Returns the unit that a whole text spells, if it does. */
  public static Optional<Unit> of(String text, Dimension dimension) {
    if (dimension == Dimension.RATE && PORT_SPEED.matcher(text).matches()) {
      return of(text.charAt(0) + "b/s", dimension);
    }
    Matcher match = dimension.spelling.matcher(text);
    if (!match.matches()) {
      // In a header, codes such as MAD and TOP are more likely names, so only common ones count
      // there.
      boolean isCurrency =
          dimension == Dimension.MONEY
              && text.matches("[A-Z]{3}")
              && Currency.getAvailableCurrencies().stream()
                  .anyMatch(known -> known.getCurrencyCode().equals(text));
      return isCurrency ? Optional.of(sized(dimension, text, 1)) : Optional.empty();
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return switch (dimension) {
      case RATE -> rate(match, lower);
      case LENGTH -> Optional.of(length(lower));
      case TIME -> Optional.of(time(lower));
      case MONEY -> Optional.of(money(match));
    };
  }

  /** Returns whether a whole text spells a unit of any dimension. */
  public static boolean isUnit(String text) {
    return Stream.of(Dimension.values()).anyMatch(dimension -> of(text, dimension).isPresent());
  }

  private static Unit length(String name) {
    return name.startsWith("k")
        ? KILOMETRE
        : name.startsWith("mi")
            ? sized(Dimension.LENGTH, "mi", 1609.344)
            : name.startsWith("m")
                ? sized(Dimension.LENGTH, "m", 1)
                : sized(Dimension.LENGTH, "ft", 0.3048);
  }

  private static Unit time(String name) {
    return switch (name.charAt(0)) {
      case 's' -> sized(Dimension.TIME, "s", 1);
      case 'm' ->
          name.startsWith("mi")
              ? sized(Dimension.TIME, "min", 60)
              : sized(Dimension.TIME, "month", 730 * 3600);
      case 'h' -> sized(Dimension.TIME, "h", 3600);
      case 'd' -> sized(Dimension.TIME, "day", 24 * 3600);
      case 'w' -> sized(Dimension.TIME, "week", 168 * 3600);
      default -> sized(Dimension.TIME, "year", 8760 * 3600);
    };
  }

  private static Unit money(Matcher match) {
    String code =
        match
            .group("currency")
            .toUpperCase(Locale.ROOT)
            .replaceFirst("€|EUROS?", "EUR")
            .replace("£", "GBP");
    String prefix = Strings.nullToEmpty(match.group("prefix")).toLowerCase(Locale.ROOT);
    return switch (prefix) {
      case "k" -> sized(Dimension.MONEY, "k " + code, 1e3);
      case "m" -> sized(Dimension.MONEY, "M " + code, 1e6);
      default -> sized(Dimension.MONEY, code, 1);
    };
  }

  private static Optional<Unit> rate(Matcher match, String lower) {
    if (match.group("count") != null) {
      return Optional.of(
          opaque(Dimension.RATE, match.group("count").toLowerCase(Locale.ROOT) + "s"));
    }
    if (match.group("line") != null) {
      // "Installed (100G)" may count waves, or may only name their kind.
      return Optional.of(opaque(Dimension.RATE, "units of " + match.group("line") + "G"));
    }
    Unit time = time(Objects.requireNonNullElse(match.group("time"), "s").toLowerCase(Locale.ROOT));
    boolean perSecond = time.symbol.equals("s");
    boolean binary = lower.matches("[kmgtp]i(?![lg]).*|mebi.*|tebi.*");
    String base = Strings.nullToEmpty(match.group("base"));
    if (base.equals("b") && match.group().equals(lower) && (binary || !perSecond)) {
      // Such amounts are mostly bytes, and text that is all in lower case does not tell.
      return Optional.empty();
    }
    // GBPS and GB/S are bits: the capital B of a text that is all in capitals says nothing.
    boolean bytes =
        lower.contains("byte")
            || (base.equals("B")
                && (!perSecond || !match.group().equals(lower.toUpperCase(Locale.ROOT))));
    int power = "kmgtp".indexOf(lower.charAt(0)) + 1;
    String prefix = " kMGTP".substring(power, power + 1).strip();
    return Optional.of(
        new Unit(
            Dimension.RATE,
            (binary ? prefix.toUpperCase(Locale.ROOT) + "i" : prefix)
                + (bytes ? "B/" : "b/")
                + time.symbol,
            BigDecimal.valueOf(binary ? 1024 : 1000)
                .pow(power)
                .multiply(BigDecimal.valueOf(bytes ? 8 : 1))
                .divide(time.size, MathContext.DECIMAL128)));
  }

  /** Returns whether this unit has no known size, as a count of slots has not. */
  public boolean isOpaque() {
    return size.signum() == 0;
  }

  /** Returns whether figures in this unit can be converted to another unit of its dimension. */
  boolean convertsTo(Unit other) {
    if (dimension != Dimension.MONEY || isOpaque() || other.isOpaque()) {
      return !isOpaque() && !other.isOpaque();
    }
    // A sign such as $ stands for several currencies, so it agrees with the code beside it.
    List<String> both =
        Stream.of(this, other)
            .map(unit -> unit.symbol.replaceFirst("^[kM] ", ""))
            .distinct()
            .toList();
    return both.size() == 1
        || (both.stream().filter(name -> name.length() == 1).count() == 1
            && !both.contains("EUR")
            && !both.contains("GBP"));
  }
}
