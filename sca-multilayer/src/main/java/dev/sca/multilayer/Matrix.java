package dev.sca.multilayer;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix whose rows and columns have names.
 *
 * @since 1.0.0
 */
public final class Matrix {
  /** Gives the element in a row and a column. */
  interface Cells {
    double at(int row, int column);
  }

  private final List<String> rows;
  private final List<String> columns;
  private final Cells cells;

  Matrix(List<String> rows, List<String> columns, Cells cells) {
    this.rows = ImmutableList.copyOf(rows);
    this.columns = ImmutableList.copyOf(columns);
    this.cells = cells;
  }

  /** Returns the names of the rows. */
  public List<String> rows() {
    return rows;
  }

  /** Returns the names of the columns. */
  public List<String> columns() {
    return columns;
  }

  /**
   * Returns the element in the first row and column of these names.
   *
   * @throws InvalidInputException if there is no such row or column
   */
  public double get(String row, String column) {
    return cells.at(find(rows, row, "row"), find(columns, column, "column"));
  }

  /** Returns a dense copy, row by row. */
  public double[][] toArray() {
    return IntStream.range(0, rows.size())
        .mapToObj(
            i -> IntStream.range(0, columns.size()).mapToDouble(j -> cells.at(i, j)).toArray())
        .toArray(double[][]::new);
  }

  private static int find(List<String> names, String name, String kind) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new InvalidInputException(
          "The matrix has no "
              + kind
              + " "
              + Text.quote(name)
              + ". It has "
              + Text.some(names)
              + ".");
    }
    return index;
  }

  /** Returns the matrix as tab-separated text, with its names. */
  @Override
  public String toString() {
    double[][] dense = toArray();
    return "\t"
        + String.join("\t", columns)
        + IntStream.range(0, dense.length)
            .mapToObj(
                i ->
                    "\n"
                        + rows.get(i)
                        + Arrays.stream(dense[i])
                            .mapToObj(cell -> "\t" + Text.number(cell))
                            .collect(joining()))
            .collect(joining());
  }
}
