package dev.sca.core.internal.text;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Formats names and numbers for messages, the same way in every locale. */
public final class Text {
  private static final int MOST_LISTED = 5;

  private Text() {}

  /** Returns a name in quotes. */
  public static String quote(String name) {
    return '"' + printable(name) + '"';
  }

  /**
   * Returns the text with control characters spelled out, so that a terminal does not act on them.
   */
  public static String printable(String text) {
    if (text.chars().noneMatch(Character::isISOControl)) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    text.chars()
        .forEach(
            c ->
                out.append(
                    Character.isISOControl(c) ? format("\\u%04x", c) : String.valueOf((char) c)));
    return out.toString();
  }

  /** Returns a number in plain decimals, to at most twelve significant digits. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Returns a figure with thousands separators, and decimals up to so many digits in all. */
  public static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    // The last digits of a double are noise, which must not decide a rounding up or down.
    BigDecimal clean = BigDecimal.valueOf(value).round(new MathContext(14));
    int decimals = Math.max(0, digits - (clean.precision() - clean.scale()));
    BigDecimal shown = clean.setScale(decimals, mode).stripTrailingZeros();
    return format("%,." + Math.max(0, shown.scale()) + "f", shown);
  }

  /** Returns a fraction as a percentage with two decimals. */
  public static String percent(double fraction) {
    return format("%.2f%%", 100 * fraction);
  }

  /** Returns a count with its noun, which takes an "s" unless the count is 1. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the first few names in quotes, and how many more there are. */
  public static String some(Collection<String> names) {
    String listed = names.stream().limit(MOST_LISTED).map(Text::quote).collect(joining(", "));
    return names.size() > MOST_LISTED
        ? listed + " and " + (names.size() - MOST_LISTED) + " more"
        : listed;
  }

  /** Returns a constant's name as files and flags spell it: {@code CROSS_LAYER} is cross-layer. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the constant that {@link #key} spells so, if there is one. */
  public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String key) {
    return Arrays.stream(type.getEnumConstants()).filter(c -> key(c).equals(key)).findFirst();
  }

  /** Returns the keys of all of an enum's constants, for an error message. */
  public static String keys(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Text::key).collect(joining(", "));
  }

  /** Formats in the root locale. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation's jar is kept from users.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns the known word that a word looks like a misspelling of, if any. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    String lower = word.toLowerCase(Locale.ROOT);
    int best = (word.length() <= 2 ? 0 : word.length() <= 5 ? 1 : 2) + 1;
    String nearest = null;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - word.length()) < best && word.length() <= 64) {
        int edits = edits(lower, candidate.toLowerCase(Locale.ROOT));
        if (edits < best) {
          best = edits;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** Returns a sentence that offers the nearest known word, with a leading space, or nothing. */
  public static String suggestion(String word, Collection<String> known) {
    return nearest(word, known).map(near -> " Did you mean " + quote(near) + "?").orElse("");
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        d[i][j] = Math.min(d[i - 1][j - 1] + change, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
