package dev.sca.ssr;

import dev.sca.core.internal.problem.DrawGraph;
import java.util.Arrays;

/** The multiples of one request's volumes that a move adds to some rows. Not thread-safe. */
final class RowChanges {
  private int[] rows = new int[16];
  private double[] multiples = new double[16];
  private int size;

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int row(int place) {
    return rows[place];
  }

  double multiple(int place) {
    return multiples[place];
  }

  /** Adds a multiple along a path. Paths are short, so a row is looked for by a scan. */
  void add(DrawGraph graph, int[] path, double multiple) {
    for (int link : path) {
      for (int row : graph.draws(link)) {
        add(row, multiple);
      }
    }
  }

  void add(int row, double multiple) {
    for (int i = 0; i < size; i++) {
      if (rows[i] == row) {
        multiples[i] += multiple;
        return;
      }
    }
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, 2 * size);
      multiples = Arrays.copyOf(multiples, 2 * size);
    }
    rows[size] = row;
    multiples[size++] = multiple;
  }

  double multipleOn(int row) {
    for (int i = 0; i < size; i++) {
      if (rows[i] == row) {
        return multiples[i];
      }
    }
    return 0;
  }
}
