package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.RoutingGraph;
import java.util.Arrays;

/** The multiples of one request's volumes that a move adds to some rows. Not thread-safe. */
public final class RowChanges {
  private final int[] rows;
  private final double[] multiples;

  /** Where each row was last listed, which is stale unless that place still names the row. */
  private final int[] placeOf;

  private int size;

  RowChanges(int rowCount) {
    rows = new int[rowCount];
    multiples = new double[rowCount];
    placeOf = new int[rowCount];
  }

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  int[] rows() {
    return Arrays.copyOf(rows, size);
  }

  double[] multiples() {
    return Arrays.copyOf(multiples, size);
  }

  public int row(int place) {
    return rows[place];
  }

  public double multiple(int place) {
    return multiples[place];
  }

  /** Adds a multiple along a path. */
  public void add(RoutingGraph graph, int[] path, double multiple) {
    for (int link : path) {
      for (int row : graph.rowsOf(link)) {
        add(row, multiple);
      }
    }
  }

  public void add(int row, double multiple) {
    if (holds(row)) {
      multiples[placeOf[row]] += multiple;
      return;
    }
    placeOf[row] = size;
    rows[size] = row;
    multiples[size++] = multiple;
  }

  public double multipleOn(int row) {
    return holds(row) ? multiples[placeOf[row]] : 0;
  }

  private boolean holds(int row) {
    return placeOf[row] < size && rows[placeOf[row]] == row;
  }
}
