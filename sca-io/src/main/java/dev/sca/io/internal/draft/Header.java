package dev.sca.io.internal.draft;

import com.google.common.base.CharMatcher;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a column or of an attribute, taken apart.
 *
 * @param plain the name in lower case, without its brackets, spaces or punctuation
 * @param stem the plain name without its unit
 * @param isPerUnit whether a unit is a divisor, as in "cost per km"
 * @param isTold whether the caller has said what it is, whatever its name
 * @param told what the caller has said, or null for a column to ignore
 * @param remark what the caller, or a row of units, has said of it
 */
public record Header(
    String text,
    String plain,
    String stem,
    Map<Dimension, Unit> units,
    boolean isPerUnit,
    boolean isDeclared,
    @Nullable Field declared,
    String remark) {
  /** A longer text is a sentence, and names no field. */
  private static final int LONGEST = 120;

  private static final Pattern NOISE = Pattern.compile("[(\\[][^(\\[)\\]]*+[)\\]]|[^\\p{L}\\p{N}]");
  private static final Pattern WORD_BREAK =
      Pattern.compile("(?<=[A-Za-z][a-z])(?=[A-Z])|_|(?<=[a-z]{2})(?=(km|[kmgt]bps)$)");
  private static final Pattern RATE = unitIn(Dimension.RATE);
  private static final Pattern LENGTH = unitIn(Dimension.LENGTH);

  private static Pattern unitIn(Dimension dimension) {
    return Pattern.compile(
        "(?i)(?:(?<per>/ ?|\\bper )|\\bin )?(?<![\\p{L}\\p{N}])(?<unit>"
            + dimension.spelling()
            + ")(?![\\p{L}\\p{N}])");
  }

  public static Header of(String text) {
    String name = text.length() > LONGEST ? "?" : text;
    String words = WORD_BREAK.matcher(name).replaceAll(" ");
    Map<Dimension, Unit> units = new EnumMap<>(Dimension.class);
    boolean per = false;
    for (Dimension dimension : Dimension.values()) {
      Matcher match = (dimension == Dimension.RATE ? RATE : LENGTH).matcher(words);
      // A letter alone is more likely a node than a unit.
      if (words.length() > 1 && match.find()) {
        units.put(dimension, Unit.of(match.group("unit"), dimension).orElseThrow());
        per |= match.group("per") != null;
        words = match.replaceFirst(" ");
      }
    }
    return new Header(text, plain(name), plain(words), units, per, false, null, "");
  }

  /** Returns a title or a file's name as a header. There a letter alone is never a unit. */
  public static Header ofCaption(String text) {
    return of(text.replaceAll("(?<![\\p{L}/])\\p{L}(?!\\p{L})", ""));
  }

  /** Returns this header with a caption's units, unless it has one of its own. */
  public Header under(Header caption) {
    return units.isEmpty()
        ? new Header(text, plain, stem, caption.units, false, isDeclared, declared, remark)
        : this;
  }

  /** Returns this header with the cell that a row of units has below it. */
  public Header above(String cell) {
    String unit = "(" + CharMatcher.anyOf("()[]").trimFrom(cell) + ")";
    return new Header(text, plain, stem, units, isPerUnit, isDeclared, declared, remark + unit)
        .under(of(unit));
  }

  static String plain(String text) {
    return NOISE.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Returns this header as a field, or as one to ignore. */
  public Header as(@Nullable Field field) {
    return new Header(text, plain, stem, units, isPerUnit, true, field, remark);
  }

  /** Returns this header as what the caller says it is, in the caller's unit if there is one. */
  Header as(Header meaning) {
    Header measured = meaning.units.isEmpty() ? this : meaning;
    return new Header(
        text,
        plain,
        stem,
        measured.units,
        measured.isPerUnit,
        true,
        meaning.declared,
        meaning.text);
  }

  public Optional<Unit> unit(Dimension dimension) {
    return Optional.ofNullable(units.get(dimension));
  }
}
