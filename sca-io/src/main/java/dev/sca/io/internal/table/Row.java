package dev.sca.io.internal.table;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cells of one record, without the empty ones at its end.
 *
 * @param numbers the cells that a workbook stores as numbers, which need no guess at a decimal mark
 */
record Row(int line, List<String> cells, Map<Integer, CellFormat.StoredNumber> numbers) {
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff"));
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|row|column|col|sub)[ -]?)?(totals?|sums?|summe|gesamt|all|σ|∑)("
              + " ?(in|out|traffic|result|\\(.*\\)))?:?");

  static String trim(String cell) {
    return PADDING.trimFrom(cell);
  }

  /** Returns a row, unless all its cells are empty. */
  static Optional<Row> of(
      int line, List<String> cells, Map<Integer, CellFormat.StoredNumber> numbers) {
    int size = cells.size();
    while (size > 0 && cells.get(size - 1).isEmpty()) {
      size--;
    }
    return size == 0
        ? Optional.empty()
        : Optional.of(new Row(line, new ArrayList<>(cells.subList(0, size)), numbers));
  }

  static boolean isTotal(String label) {
    return TOTAL.matcher(label).matches();
  }

  String cell(int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }

  boolean isNumber(int index) {
    return numbers.containsKey(index);
  }

  /** Returns the cells by column, without the empty ones and those of some columns. */
  List<String> cellsOtherThan(List<Integer> columns) {
    return IntStream.range(0, size())
        .filter(i -> !columns.contains(i) && !cell(i).isEmpty())
        .mapToObj(i -> i + ":" + cell(i))
        .toList();
  }

  int size() {
    return cells.size();
  }

  /** Returns the index of the first cell that is not empty. */
  int start() {
    int index = 0;
    while (cells.get(index).isEmpty()) {
      index++;
    }
    return index;
  }

  boolean isComment() {
    return cells.size() == 1 && cell(0).startsWith("#");
  }
}
