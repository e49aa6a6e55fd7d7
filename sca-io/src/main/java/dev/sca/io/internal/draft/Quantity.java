package dev.sca.io.internal.draft;

import com.google.common.base.CharMatcher;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One term of a figure with its unit. This is the grammar of all quantities in cells and
 * attributes, and it accepts a text only as a whole:
 *
 * <pre>
 * quantity = term { "+" term }                     2x100G + 10GE, 1d 4h
 * term     = [count "x"] amount ["x" count]        2x100G, 100G x 2
 * amount   = [currency] number [unit] | signal     €12, 2.5 Gb/s, STM-16
 * </pre>
 *
 * @param number as it is written, since only its table knows the decimal mark
 * @param factor what the number is to be multiplied by
 */
public record Quantity(String number, double factor, Optional<Unit> unit) {
  private static final int LONGEST = 80;
  private static final CharMatcher PLAIN = CharMatcher.anyOf("0123456789.,-");
  private static final Pattern PLUS = Pattern.compile("(?<=\\p{L})(?<!\\d[eE])\\h*\\+\\h*");
  private static final Pattern NEXT_TIME =
      Pattern.compile("(?<=\\p{L})(?<!\\d[eEx])\\h*\\+?\\h*(?=\\d)");
  private static final Pattern TERM =
      Pattern.compile(
          "(?:(?<before>\\d{1,6})\\h*[xX×*]\\h*)?"
              + "(?:(?<signal>STM|OC)-?(?<level>\\d{1,3})c?"
              + "|(?:(?<currency>[A-Z]{0,2}\\p{Sc}|[A-Z]{3}(?=\\h))\\h*)?"
              + "(?<number>[-+−]?[.,]?\\d(?:[\\d.,'’\\h]*\\d)?\\.?(?:[eE][-+]?\\d+)?)"
              + "\\h*(?<unit>[\\p{L}\\p{Sc}][\\p{L}\\p{Sc}/ ]*?)?)"
              + "(?:\\h*[xX×*]\\h*(?<after>\\d{1,6}))?");

  /** Returns the terms of a text, unless some part of it is not a quantity of this dimension. */
  static Optional<List<Quantity>> parse(String text, Dimension dimension) {
    if (PLAIN.matchesAllOf(text) || text.length() > LONGEST) {
      return Optional.of(List.of(new Quantity(text, 1, Optional.empty())));
    }
    List<Quantity> terms = new ArrayList<>();
    for (String part : (dimension == Dimension.TIME ? NEXT_TIME : PLUS).split(text, -1)) {
      Optional<Quantity> term = term(part, dimension);
      if (term.isEmpty() || (term.get().unit.isEmpty() && !terms.isEmpty())) {
        return Optional.empty();
      }
      terms.add(term.get());
    }
    return Optional.of(terms);
  }

  private static Optional<Quantity> term(String text, Dimension dimension) {
    Matcher match = TERM.matcher(text);
    if (!match.matches() || (match.group("currency") != null && match.group("unit") != null)) {
      return Optional.empty();
    }
    double count = count(match.group("before")) * count(match.group("after"));
    if (match.group("signal") != null) {
      double megabits = match.group("signal").equals("STM") ? 155.52 : 51.84;
      return Unit.of("Mb/s", dimension)
          .map(unit -> new Quantity(match.group("level"), count * megabits, Optional.of(unit)));
    }
    String number = match.group("number");
    String unit = match.group(match.group("currency") == null ? "unit" : "currency");
    return unit == null
        ? Optional.of(new Quantity(number, count, Optional.empty()))
        : Unit.of(unit, dimension).map(known -> new Quantity(number, count, Optional.of(known)));
  }

  private static double count(@Nullable String digits) {
    return digits == null ? 1 : Double.parseDouble(digits);
  }

  /** Returns the first number of a rate, a length or a price, or any other text as it is. */
  public static String numberIn(String text) {
    return Stream.of(Dimension.RATE, Dimension.LENGTH, Dimension.MONEY)
        .flatMap(dimension -> parse(text, dimension).stream())
        .findFirst()
        .map(terms -> terms.get(0).number)
        .orElse(text);
  }

  /** Returns whether a text is a quantity with a unit of this dimension. */
  static boolean hasUnit(String text, Dimension dimension) {
    return parse(text, dimension).flatMap(terms -> terms.get(0).unit).isPresent();
  }
}
