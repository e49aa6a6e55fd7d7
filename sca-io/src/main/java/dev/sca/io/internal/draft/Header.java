package dev.sca.io.internal.draft;

import com.google.common.base.CharMatcher;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a column or of an attribute, taken apart.
 *
 * @param plain the name in lower case, without its brackets, spaces or punctuation
 * @param stem the plain name without its unit
 * @param isDeclared whether the caller has said what it is, whatever its name
 * @param declared what the caller has said, or null for a column to ignore
 * @param remark what the caller, or a row of units, has said of it
 */
public record Header(
    String text,
    String plain,
    String stem,
    HeaderUnits units,
    boolean isDeclared,
    @Nullable Field declared,
    String remark) {
  /** A longer text is a sentence, and names no field. */
  private static final int LONGEST = 120;

  private static final Pattern NOISE = Pattern.compile("[(\\[][^(\\[)\\]]*+[)\\]]|[^\\p{L}\\p{N}]");
  private static final Pattern WORD_BREAK =
      Pattern.compile(
          "(?<=[A-Za-z][a-z])(?<![KMGTP]i(?=B))(?=[A-Z])(?!E\\b)|_|(?<=[a-z]{2})(?=(km|[kmgt]bps)$)");

  public static Header of(String text) {
    String name = text.length() > LONGEST ? "?" : text;
    HeaderUnits.Split split = HeaderUnits.in(WORD_BREAK.matcher(name).replaceAll(" "));
    return new Header(text, plain(name), plain(split.rest()), split.units(), false, null, "");
  }

  /** Returns a title or a file's name as a header. There a letter alone is never a unit. */
  public static Header ofCaption(String text) {
    // GB is a country too, unless it stands where a unit does.
    return of(
        text.replaceAll("(?<!in |[(\\[])GB(?![\\p{L}/]| per)", "")
            .replaceAll("(?<![\\p{L}/])\\p{L}(?!\\p{L}| ?1,?000)", ""));
  }

  /** Returns this header with what a caption says of a field's unit, unless it has its own. */
  public Header under(Header caption, Field field) {
    return field
        .dimension()
        .map(
            dimension ->
                new Header(
                    text,
                    plain,
                    stem,
                    units.or(caption.units.onlyFor(dimension), false),
                    isDeclared,
                    declared,
                    remark))
        .orElse(this);
  }

  /** Returns this header with the cell that a row of units has below it. */
  public Header above(String cell) {
    String unit = "(" + CharMatcher.anyOf("()[]-").trimFrom(cell) + ")";
    return new Header(
        text, plain, stem, units.or(of(unit).units, true), isDeclared, declared, remark + unit);
  }

  /** Returns a text in lower case, without its brackets, spaces or punctuation. */
  public static String plain(String text) {
    return NOISE.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Returns this header as a field, or as one to ignore. */
  public Header as(@Nullable Field field) {
    return new Header(text, plain, stem, units, true, field, remark);
  }

  /** Returns this header as what the caller says it is, in the caller's unit if there is one. */
  Header as(Header meaning) {
    return new Header(
        text, plain, stem, meaning.units.or(units, true), true, meaning.declared, meaning.text);
  }

  public Optional<Unit> unit(Dimension dimension) {
    return Optional.ofNullable(units.known().get(dimension));
  }

  /** Returns what a column of units is about: "length" for "length_unit", and "" for "Unit". */
  public Header withoutUnitWord() {
    return of(plain.replaceAll("units?(of(measure(ment)?)?)?|uom|currency", ""));
  }

  /** Returns this header without its scale, for figures that the scale is not about. */
  Header unscaled() {
    return new Header(
        text,
        plain,
        stem,
        new HeaderUnits(units.known(), false, 1, ""),
        isDeclared,
        declared,
        remark);
  }
}
