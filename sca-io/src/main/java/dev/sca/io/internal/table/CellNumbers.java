package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Quantity;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Tree;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one table, whichever marks its spreadsheet used for decimals and thousands.
 */
final class CellNumbers {
  /** One mark with three digits after it, which could be either. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern SPACED =
      Pattern.compile("[+-]?\\d{1,3}([\\h'’]\\d{3})++([.,]\\d+)?");
  private static final Pattern GROUPED_BY_COMMAS = grouped(',', '.');
  private static final Pattern GROUPED_BY_POINTS = grouped('.', ',');
  private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eE]]");
  private static final Pattern NO_WORD = Pattern.compile("(?i)x|inf(inity)?|#.*");
  private static final CharMatcher SPACING = CharMatcher.whitespace().or(CharMatcher.anyOf("'’"));

  private final UnclassifiedSheet sheet;
  private final @Nullable Character mark;

  /** Settles the decimal mark: the one that the unambiguous cells agree on, else the one given. */
  CellNumbers(UnclassifiedSheet sheet, List<Integer> columns, ReadOptions options) {
    this.sheet = sheet;
    Set<Character> seen =
        sheet.rows().stream()
            .flatMap(row -> columns.stream().filter(i -> !row.isNumber(i)).map(row::cell))
            .map(Quantity::numberIn)
            .map(CellNumbers::tidy)
            .flatMap(
                cell ->
                    Stream.of('.', ',')
                        .filter(m -> read(cell, m).isPresent() && read(cell, other(m)).isEmpty()))
            .collect(toImmutableSet());
    Character given = options.decimalMark().orElse(null);
    mark = seen.size() != 1 ? given : Iterables.getOnlyElement(seen);
    if (!columns.isEmpty() && Objects.equals(mark, given)) {
      options.reached(ReadOptions.Setting.DECIMAL_MARK);
    }
  }

  /** Returns whether a cell is a number under either decimal mark, with or without a unit. */
  static boolean isFigure(String cell) {
    return roughly(cell).isPresent();
  }

  /** Returns whether a cell is text that is neither a number nor a mark for none. */
  static boolean isWord(String cell) {
    return WORD.matcher(Quantity.numberIn(cell)).find()
        && !Entry.isNothing(cell)
        && !NO_WORD.matcher(cell).matches();
  }

  /** Returns a cell's number under the first decimal mark that fits. */
  static Optional<Double> roughly(String text) {
    String cell = tidy(Quantity.numberIn(text));
    return DoubleStream.concat(read(cell, '.').stream(), read(cell, ',').stream())
        .boxed()
        .findFirst();
  }

  Entry.NumberParser parserOf(Row row, int column) {
    return row.isNumber(column)
        ? (text, what) -> Tree.decimal(text).orElseGet(() -> parse(text, what, row.line()))
        : (text, what) -> parse(text, what, row.line());
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }

  private static String tidy(String cell) {
    String plain = cell.replace('\u2212', '-');
    return SPACED.matcher(plain).matches() ? SPACING.removeFrom(plain) : plain;
  }

  private static Pattern grouped(char group, char decimal) {
    return Pattern.compile("[+-]?[1-9]\\d{0,2}([" + group + "]\\d{3})++([" + decimal + "]\\d*)?");
  }

  private static OptionalDouble read(String cell, char decimal) {
    char group = other(decimal);
    Pattern grouped = group == ',' ? GROUPED_BY_COMMAS : GROUPED_BY_POINTS;
    if (cell.indexOf(group) >= 0 && !grouped.matcher(cell).matches()) {
      return OptionalDouble.empty();
    }
    return Tree.decimal(CharMatcher.is(group).removeFrom(cell).replace(decimal, '.'));
  }

  /** Returns a cell's number, or 0 after reporting why it has none. */
  private double parse(String text, String column, int line) {
    String cell = tidy(text);
    String subject = "The " + column + " " + Text.quote(text);
    OptionalDouble value;
    if (mark != null) {
      value = read(cell, mark);
    } else if (AMBIGUOUS.matcher(cell).matches()) {
      return settle(cell, subject, line);
    } else {
      value = read(cell, '.').isPresent() ? read(cell, '.') : read(cell, ',');
    }
    if (value.isEmpty()) {
      sheet
          .source()
          .error(
              line,
              subject + " is not a number. Write it as 12" + (mark == null ? '.' : mark) + "5.");
    }
    return value.orElse(0);
  }

  /** Reads a cell such as 1,234 by the custom of its delimiter, where there is one. */
  private double settle(String cell, String subject, int line) {
    char own = cell.indexOf(',') >= 0 ? ',' : '.';
    if (own == '.' && sheet.delimiter() != ';') {
      if (sheet.source().isSheet()) {
        sheet
            .source()
            .warn(
                line,
                "In numbers stored as text, a point before three digits is read as a decimal mark."
                    + " Override this with --decimal-mark.");
      }
      return read(cell, '.').orElseThrow();
    }
    if (own == ',' && (sheet.delimiter() == ';' || sheet.delimiter() == ',')) {
      sheet
          .source()
          .warn(
              line,
              "A comma before three digits is read as "
                  + (sheet.delimiter() == ';'
                      ? "a decimal mark, as is usual with semicolons"
                      : "a thousands mark, as is usual with commas")
                  + ". Override this with --decimal-mark.");
      return read(cell, sheet.delimiter() == ';' ? ',' : '.').orElseThrow();
    }
    sheet
        .source()
        .error(
            line,
            subject
                + " is ambiguous: it is "
                + Text.number(read(cell, own).orElseThrow())
                + " or "
                + Text.number(read(cell, other(own)).orElseThrow())
                + ", and no other number in the table shows which. Say with --decimal-mark point or"
                + " --decimal-mark comma.");
    return 0;
  }
}
