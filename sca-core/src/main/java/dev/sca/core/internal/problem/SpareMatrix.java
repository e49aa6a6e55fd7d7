package dev.sca.core.internal.problem;

import java.util.Arrays;

/**
 * The spare provision matrix G (equation 3) with its row maxima s (equation 2), in {@link Units}.
 * Not thread-safe.
 */
public final class SpareMatrix {
  private final double[][] rows;
  private final double[] peak;

  /** A column where each row reaches its peak, or -1 where the peak is the floor of 0. */
  private final int[] witness;

  /** Makes the matrix of a problem before any backup is routed: only its offsets. */
  public SpareMatrix(Problem problem, Units units) {
    rows = new double[problem.entryCount()][problem.failureCount()];
    peak = new double[rows.length];
    witness = new int[rows.length];
    Arrays.fill(witness, -1);
    for (Release release : problem.releases()) {
      for (int link : release.links()) {
        for (int entry : release.pool().draws(link)) {
          rows[entry][release.failure()] -= units.of(release);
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

  /** Returns by how much an entry's peak would rise under more load in some failures. */
  public double rise(int entry, int[] failures, double units) {
    double[] row = rows[entry];
    double room = peak[entry] - units;
    double most = room;
    for (int k : failures) {
      if (row[k] > most) {
        most = row[k];
      }
    }
    return most - room;
  }

  /** Adds load to an entry in some failures. */
  public void add(int entry, int[] failures, double units) {
    double[] row = rows[entry];
    for (int k : failures) {
      row[k] += units;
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
    }
    if (!peaksIn(entry, failures)) {
      return;
    }
    double most = 0;
    int column = -1;
    for (int k = 0; k < row.length; k++) {
      if (row[k] > most) {
        most = row[k];
        column = k;
      }
    }
    peak[entry] = most;
    witness[entry] = column;
  }
}
