package dev.sca.io.internal.table;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Unit;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A workbook's number format (ECMA-376 part 1, 18.8.30 and 18.8.31), as far as it changes what a
 * cell means: dates, times, percentages, leading zeros, and text such as a unit. It never rounds.
 */
final class CellFormat {
  /**
   * A cell that is stored as a number.
   *
   * @param plain the stored number, with a decimal point
   * @param literal the text that the format shows beside it
   * @param isGrouped whether it is shown with thousands marks
   */
  record StoredNumber(String plain, String literal, boolean isGrouped) {}

  /** A cell's text, and its number unless it is a date, a time or no number at all. */
  record Shown(String text, @Nullable StoredNumber number) {}

  private static final Pattern TOKEN =
      Pattern.compile("(?s)\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i:general|am/pm|a/p|e[+-])|.");
  private static final Pattern CONDITION = Pattern.compile("\\[([<>=]{1,2})(-?\\d++\\.?\\d*+)]");
  private static final long SECONDS_A_DAY = 86_400;

  /** One of the parts, separated by semicolons, that a format has for ranges of values. */
  private static final class Section {
    final StringBuilder before = new StringBuilder();
    final StringBuilder code = new StringBuilder();
    final StringBuilder after = new StringBuilder();
    DoublePredicate condition = any -> true;
    boolean isElapsed;
    boolean hasInnerText;

    void add(String token) {
      Matcher test = CONDITION.matcher(token);
      char first = token.charAt(0);
      if (test.matches()) {
        String signs = test.group(1);
        double limit = Double.parseDouble(test.group(2));
        condition = value -> signs.contains(value < limit ? "<" : value > limit ? ">" : "=");
      } else if (token.matches("(?i)\\[(h+|m+|s+)]")) {
        isElapsed = true;
      } else if (token.matches("(?i)[0#?.,%@dmyhse]|general|am/pm|a/p|e[+-]")
          && (after.isEmpty() || first != '.')) {
        hasInnerText |= !after.toString().isBlank() && first != '%';
        code.append(token.matches("(?i)general|e[+-]") ? "#" : token.toLowerCase(Locale.ROOT));
      } else if (first != '_' && first != '*' && (first != '[' || token.startsWith("[$"))) {
        (code.isEmpty() ? before : after)
            .append(token.replaceAll("(?s)^\"(.*)\"$|^\\\\(.)$|^\\[\\$([^-\\]]*).*", "$1$2$3"));
      }
    }
  }

  private final List<Section> sections = new ArrayList<>(List.of(new Section()));
  private final LocalDateTime dayZero;

  /** Takes a format's code, and whether the workbook counts its days from 1904. */
  CellFormat(String code, boolean from1904) {
    dayZero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    for (String token : TOKEN.matcher(code).results().map(MatchResult::group).toList()) {
      if (token.equals(";")) {
        sections.add(new Section());
      } else {
        sections.get(sections.size() - 1).add(token);
      }
    }
  }

  /** Returns a code that means what a built-in format does. Many of these differ by language. */
  static String builtIn(int id) {
    return switch (id) {
      case 3, 4, 37, 38, 39, 40 -> "#,##0";
      case 9, 10 -> "0%";
      case 18, 19, 20, 21, 32, 33 -> "h:mm";
      case 45, 47 -> "mm:ss";
      case 46 -> "[h]:mm:ss";
      default ->
          (id >= 14 && id <= 22)
                  || (id >= 27 && id <= 36)
                  || (id >= 50 && id <= 58)
                  || (id >= 71 && id <= 81)
              ? "y-m-d"
              : "General";
    };
  }

  /** Returns a cell of type "d", which holds an ISO 8601 date, time or duration. */
  Shown showIso(String text) {
    try {
      Duration since =
          text.startsWith("P")
              ? Duration.parse(text)
              : text.matches("T?\\d\\d:.*")
                  ? Duration.between(
                      LocalTime.MIDNIGHT, LocalTime.parse(text.replaceAll("[TZ]", "")))
                  : Duration.between(
                      dayZero,
                      LocalDateTime.parse(
                          text.contains("T") ? text.replace("Z", "") : text + "T00:00"));
      return showTime(sections.get(0), since.toMillis() / 1000.0 / SECONDS_A_DAY)
          .orElse(new Shown(text, null));
    } catch (DateTimeParseException e) {
      return new Shown(text, null);
    }
  }

  Shown show(double value) {
    Section section =
        sections.stream()
            .filter(one -> one.condition.test(value))
            .findFirst()
            .orElse(sections.get(0));
    return showTime(section, value).orElseGet(() -> showNumber(section, BigDecimal.valueOf(value)));
  }

  /** Returns a date in ISO 8601, or a time or duration as 08:00, if the format is one of these. */
  private Optional<Shown> showTime(Section section, double days) {
    String code = section.code.toString();
    boolean isClock = CharMatcher.anyOf("hs").matchesAnyOf(code);
    if (!section.isElapsed
        && (CharMatcher.anyOf("dmyhs").matchesNoneOf(code) || code.matches("[#0?].*"))) {
      return Optional.empty();
    }
    long seconds = Math.round(days * SECONDS_A_DAY);
    if (days < 0 || days > 3e6) {
      return Optional.of(new Shown("########", null));
    }
    if (!section.isElapsed && (!isClock || CharMatcher.anyOf("dy").matchesAnyOf(code))) {
      return Optional.of(new Shown(dayZero.plusSeconds(seconds).toString(), null));
    }
    long shown = section.isElapsed ? seconds : seconds % SECONDS_A_DAY;
    String clock = Text.format("%02d:%02d:%02d", shown / 3600, shown / 60 % 60, shown % 60);
    return Optional.of(
        new Shown(
            shown % 60 == 0 && code.contains("h") && !section.isElapsed
                ? clock.substring(0, 5)
                : clock,
            null));
  }

  private static Shown showNumber(Section section, BigDecimal value) {
    String code = section.code.toString();
    String plain = value.stripTrailingZeros().toPlainString();
    String literal = (section.before + " " + section.after).strip();
    // Each comma after the digits shows the number in thousands, as in 0.0,"Gb/s" over Mb/s.
    int thousands = code.length() - CharMatcher.is(',').trimTrailingFrom(code).length();
    if (section.hasInnerText || (thousands > 0 && !Unit.isUnit(literal))) {
      return new Shown(plain, new StoredNumber(plain, "", false));
    }
    String digits =
        value
            .movePointRight((code.contains("%") ? 2 : 0) - 3 * thousands)
            .stripTrailingZeros()
            .toPlainString();
    // Site 7 shown as 007 is 007 in the other sheets too.
    if (code.matches("0{2,20}") && digits.matches("\\d+")) {
      digits = Strings.padStart(digits, code.length(), '0');
    }
    return new Shown(
        Row.trim(section.before + digits + (code.contains("%") ? "%" : "") + section.after),
        new StoredNumber(plain, literal, code.matches(".*[#0],[#0].*")));
  }
}
