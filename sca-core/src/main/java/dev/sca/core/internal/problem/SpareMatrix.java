package dev.sca.core.internal.problem;

import java.util.Arrays;

/**
 * The spare provision matrix G (equation 3), less the slack, with each reserve's maximum s
 * (equation 2), in {@link VolumeUnits}. Not thread-safe.
 */
public final class SpareMatrix {
  private final int directions;
  private final int failureCount;

  /** A row's cells, period by period. */
  private final double[][] rows;

  /** The same cells column by column, so that pricing all rows is a few unit-stride loops. */
  private final double[][] columns;

  /** The maximum of each row's reserve. */
  private final double[] peak;

  /** A failure at a reserve's peak, in one of its rows; -1 in the other, or if the peak is 0. */
  private final int[] witness;

  private final double[] highest;

  /** Makes the matrix of a problem before any backup is routed: only its offsets. */
  public SpareMatrix(Problem problem, VolumeUnits units) {
    directions = problem.directions();
    failureCount = problem.failureCount();
    rows = new double[problem.rowCount()][problem.periodCount() * failureCount];
    columns = new double[problem.periodCount() * failureCount][rows.length];
    peak = new double[rows.length];
    highest = new double[rows.length];
    witness = new int[rows.length];
    Arrays.fill(witness, -1);
    for (int h = 0; h < problem.periodCount(); h++) {
      for (int row = 0; row < rows.length; row++) {
        double slack = units.ofCredit(problem.slack()[h][row]);
        for (int k = 0; k < failureCount && slack > 0; k++) {
          shift(row, h * failureCount + k, -slack);
        }
      }
      for (StubRelease release : problem.releases()) {
        double freed = units.ofCredit(release.volumes()[h]);
        for (int link : release.links()) {
          for (int row : release.routingGraph().rowsOf(link)) {
            shift(row, h * failureCount + release.failure(), -freed);
          }
        }
      }
    }
  }

  private double shift(int row, int column, double units) {
    double cell = rows[row][column] + units;
    rows[row][column] = cell;
    columns[column][row] = cell;
    return cell;
  }

  public double get(int row, int period, int failure) {
    return rows[row][period * failureCount + failure];
  }

  /** Returns s for a row's reserve. */
  public double peak(int row) {
    return peak[row];
  }

  /** Returns the row of the same reserve that holds its peak. */
  public int fullest(int row) {
    return witness[row] >= 0 ? row : row ^ (directions - 1);
  }

  /** Returns a failure in which a row holds its reserve's peak, or -1. */
  public int witness(int row) {
    return witness[row];
  }

  /** Returns whether taking load from a row in these failures might lower its reserve's peak. */
  public boolean peaksIn(int row, int[] failures) {
    int column = witness[row];
    for (int k : failures) {
      if (k == column) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns what a row's peak would be with less load in some failures, and changes no cell. It is
   * only for a problem of one way and one period.
   */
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

  /**
   * Sets, for each row of a request's graph, by how much its peak would rise under that request.
   * Where a request draws both ways, the first row has all of its reserve's rise.
   */
  public void rises(PathRequest request, double[] sizes, double[] rise) {
    int from = request.routingGraph().firstRow();
    int to = request.routingGraph().endRow();
    int[] failures = request.failures();
    double[] most = highest;
    double[] s = peak;
    Arrays.fill(rise, from, to, 0);
    for (int h = 0; h < sizes.length; h++) {
      int first = h * failureCount;
      System.arraycopy(columns[first + failures[failures.length - 1]], from, most, from, to - from);
      for (int i = 0; i + 1 < failures.length; i += 2) {
        double[] a = columns[first + failures[i]];
        double[] b = columns[first + failures[i + 1]];
        for (int e = from; e < to; e++) {
          most[e] = Math.max(most[e], Math.max(a[e], b[e]));
        }
      }
      double size = sizes[h];
      for (int e = from; e < to; e++) {
        rise[e] = Math.max(rise[e], most[e] + size - s[e]);
      }
    }
    request.routingGraph().mergeDirections(rise, Math::max);
  }

  /** Adds each period's load to a row in some failures. */
  public void add(int row, int[] failures, double[] sizes) {
    for (int h = 0; h < sizes.length; h++) {
      for (int k : failures) {
        double cell = shift(row, h * failureCount + k, sizes[h]);
        if (cell > peak[row]) {
          setPeak(row, cell, k);
        }
      }
    }
  }

  /** Takes each period's load from a row in some failures. */
  public void remove(int row, int[] failures, double[] sizes) {
    for (int h = 0; h < sizes.length; h++) {
      for (int k : failures) {
        shift(row, h * failureCount + k, -sizes[h]);
      }
    }
    if (!peaksIn(row, failures)) {
      return;
    }
    setPeak(row, 0, -1);
    for (int e = row & -directions, end = e + directions; e < end; e++) {
      double[] cells = rows[e];
      double most = peak[e];
      int column = -1;
      for (int c = 0; c < cells.length; c++) {
        if (cells[c] > most) {
          most = cells[c];
          column = c;
        }
      }
      if (column >= 0) {
        setPeak(e, most, column % failureCount);
      }
    }
  }

  private void setPeak(int row, double value, int failure) {
    int twin = row ^ (directions - 1);
    peak[twin] = value;
    witness[twin] = -1;
    peak[row] = value;
    witness[row] = failure;
  }
}
