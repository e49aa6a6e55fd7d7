package dev.sca.core.internal.problem;

import java.util.Arrays;

/**
 * The spare provision matrix G (equation 3) with its row maxima s (equation 2), in {@link Units}.
 * Not thread-safe.
 */
public final class SpareMatrix {
  private final double[][] rows;

  /** The same cells failure by failure, so that pricing all rows is a few unit-stride loops. */
  private final double[][] columns;

  private final double[] peak;

  /** A column where each row reaches its peak, or -1 where the peak is the floor of 0. */
  private final int[] witness;

  /** Makes the matrix of a problem before any backup is routed: only its offsets. */
  public SpareMatrix(Problem problem, Units units) {
    rows = new double[problem.rowCount()][problem.failureCount()];
    columns = new double[problem.failureCount()][rows.length];
    peak = new double[rows.length];
    witness = new int[rows.length];
    Arrays.fill(witness, -1);
    for (Release release : problem.releases()) {
      for (int link : release.links()) {
        for (int row : release.drawGraph().draws(link)) {
          rows[row][release.failure()] -= units.of(release);
          columns[release.failure()][row] -= units.of(release);
        }
      }
    }
  }

  public double get(int row, int failure) {
    return rows[row][failure];
  }

  /** Returns s for a row. */
  public double peak(int row) {
    return peak[row];
  }

  /** Returns a failure in which a row reaches its peak, or -1 if it needs no spare. */
  public int witness(int row) {
    return witness[row];
  }

  /** Returns whether taking load from these failures might lower a row's peak. */
  public boolean peaksIn(int row, int[] failures) {
    int column = witness[row];
    for (int k : failures) {
      if (k == column) {
        return true;
      }
    }
    return false;
  }

  /** Returns what a row's peak would be with less load in some failures, and changes no cell. */
  public double peakWithout(int row, int[] failures, double units) {
    if (!peaksIn(row, failures)) {
      return peak[row];
    }
    double[] cells = rows[row];
    // The peak is among the cells that fall, so the scan can start from where it lands.
    double most = Math.max(0, peak[row] - units);
    for (int k : failures) {
      cells[k] -= units;
    }
    for (double cell : cells) {
      if (cell > most) {
        most = cell;
      }
    }
    for (int k : failures) {
      cells[k] += units;
    }
    return most;
  }

  /** Returns the column of a row's greatest cell, or -1 if none is above 0. */
  private static int highest(double[] cells) {
    double most = 0;
    int column = -1;
    for (int k = 0; k < cells.length; k++) {
      if (cells[k] > most) {
        most = cells[k];
        column = k;
      }
    }
    return column;
  }

  /** Sets, for each row of a request's pool, by how much its peak would rise under that request. */
  public void rises(Request request, double units, double[] rise) {
    int from = request.drawGraph().firstRow();
    int to = request.drawGraph().endRow();
    int[] failures = request.failures();
    double[] s = peak;
    System.arraycopy(columns[failures[failures.length - 1]], from, rise, from, to - from);
    for (int i = 0; i + 1 < failures.length; i += 2) {
      double[] a = columns[failures[i]];
      double[] b = columns[failures[i + 1]];
      for (int e = from; e < to; e++) {
        rise[e] = Math.max(rise[e], Math.max(a[e], b[e]));
      }
    }
    for (int e = from; e < to; e++) {
      rise[e] = Math.max(0, rise[e] + units - s[e]);
    }
  }

  /** Adds load to a row in some failures. */
  public void add(int row, int[] failures, double units) {
    double[] cells = rows[row];
    for (int k : failures) {
      cells[k] += units;
      columns[k][row] = cells[k];
      if (cells[k] > peak[row]) {
        peak[row] = cells[k];
        witness[row] = k;
      }
    }
  }

  /** Takes load from a row in some failures. */
  public void remove(int row, int[] failures, double units) {
    double[] cells = rows[row];
    for (int k : failures) {
      cells[k] -= units;
      columns[k][row] = cells[k];
    }
    if (!peaksIn(row, failures)) {
      return;
    }
    witness[row] = highest(cells);
    peak[row] = witness[row] < 0 ? 0 : cells[witness[row]];
  }
}
