package dev.sca.core.internal.problem;

import java.util.Arrays;

/**
 * The spare provision matrix G (equation 3) with its row maxima s (equation 2), in {@link Units}.
 * Not thread-safe.
 */
public final class SpareMatrix {
  private final double[][] rows;

  /** The same cells failure by failure, so that pricing all entries is a few unit-stride loops. */
  private final double[][] columns;

  private final double[] peak;

  /** A column where each row reaches its peak, or -1 where the peak is the floor of 0. */
  private final int[] witness;

  /** Makes the matrix of a problem before any backup is routed: only its offsets. */
  public SpareMatrix(Problem problem, Units units) {
    rows = new double[problem.entryCount()][problem.failureCount()];
    columns = new double[problem.failureCount()][rows.length];
    peak = new double[rows.length];
    witness = new int[rows.length];
    Arrays.fill(witness, -1);
    for (Release release : problem.releases()) {
      for (int link : release.links()) {
        for (int entry : release.pool().draws(link)) {
          rows[entry][release.failure()] -= units.of(release);
          columns[release.failure()][entry] -= units.of(release);
        }
      }
    }
  }

  public double get(int entry, int failure) {
    return rows[entry][failure];
  }

  /** Returns s for an entry. */
  public double peak(int entry) {
    return peak[entry];
  }

  /** Returns a failure in which an entry reaches its peak, or -1 if it needs no spare. */
  public int witness(int entry) {
    return witness[entry];
  }

  /** Returns whether taking load from these failures might lower an entry's peak. */
  public boolean peaksIn(int entry, int[] failures) {
    int column = witness[entry];
    for (int k : failures) {
      if (k == column) {
        return true;
      }
    }
    return false;
  }

  /** Returns what an entry's peak would be with less load in some failures, and changes no cell. */
  public double peakWithout(int entry, int[] failures, double units) {
    if (!peaksIn(entry, failures)) {
      return peak[entry];
    }
    double[] row = rows[entry];
    // The peak is among the cells that fall, so the scan can start from where it lands.
    double most = Math.max(0, peak[entry] - units);
    for (int k : failures) {
      row[k] -= units;
    }
    for (double cell : row) {
      if (cell > most) {
        most = cell;
      }
    }
    for (int k : failures) {
      row[k] += units;
    }
    return most;
  }

  /** Returns the column of a row's greatest cell, or -1 if none is above 0. */
  private static int highest(double[] row) {
    double most = 0;
    int column = -1;
    for (int k = 0; k < row.length; k++) {
      if (row[k] > most) {
        most = row[k];
        column = k;
      }
    }
    return column;
  }

  /**
   * Sets, for each entry of a request's pool, by how much its peak would rise under that request.
   */
  public void rises(Request request, double units, double[] rise) {
    int from = request.pool().firstEntry();
    int to = request.pool().endEntry();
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

  /** Adds load to an entry in some failures. */
  public void add(int entry, int[] failures, double units) {
    double[] row = rows[entry];
    for (int k : failures) {
      row[k] += units;
      columns[k][entry] = row[k];
      if (row[k] > peak[entry]) {
        peak[entry] = row[k];
        witness[entry] = k;
      }
    }
  }

  /** Takes load from an entry in some failures. */
  public void remove(int entry, int[] failures, double units) {
    double[] row = rows[entry];
    for (int k : failures) {
      row[k] -= units;
      columns[k][entry] = row[k];
    }
    if (!peaksIn(entry, failures)) {
      return;
    }
    witness[entry] = highest(row);
    peak[entry] = witness[entry] < 0 ? 0 : row[witness[entry]];
  }
}
