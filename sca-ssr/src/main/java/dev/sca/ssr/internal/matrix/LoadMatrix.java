package dev.sca.ssr.internal.matrix;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import java.util.Arrays;

/**
 * The exact load on every row in every period and failure, and the capacity that each reserve needs
 * for it. These are the spare provision matrix G and the vector s of equations 2 and 3.
 *
 * <p>A cell's load has two parts. The permanent part, such as working traffic, is the same in all
 * the failures of a period. The rest is backup traffic less released stubs. Amounts must be whole
 * numbers, so that sums are exact. Not thread-safe.
 */
public final class LoadMatrix {
  private final int directions;
  private final int failureCount;

  /** Each row's backup load, period by period. */
  private final double[][] rows;

  /** The same cells column by column, so that pricing all rows is a few unit-stride loops. */
  private final double[][] columns;

  private final double[][] permanent;

  /** For each period and row, its greatest backup load, or 0 if none is positive. */
  private final double[][] highest;

  /** A failure that has the {@link #highest} load, or -1 if that is 0. */
  private final int[][] worstFailure;

  /** The capacity that each row's reserve needs. */
  private final double[] peak;

  private final double[] scratch;

  /** Makes an empty matrix. */
  public LoadMatrix(int rowCount, int directions, int periods, int failureCount) {
    this.directions = directions;
    this.failureCount = failureCount;
    rows = new double[rowCount][periods * failureCount];
    columns = new double[periods * failureCount][rowCount];
    permanent = new double[periods][rowCount];
    highest = new double[periods][rowCount];
    worstFailure = new int[periods][rowCount];
    Arrays.stream(worstFailure).forEach(period -> Arrays.fill(period, -1));
    peak = new double[rowCount];
    scratch = new double[rowCount];
  }

  /** Returns the load of one cell. */
  public double get(int row, int period, int failure) {
    return permanent[period][row] + rows[row][period * failureCount + failure];
  }

  /** Returns the permanent load of every row in a period. It must not be changed. */
  public double[] permanent(int period) {
    return permanent[period];
  }

  /** Returns a row's backup load in each failure, period by period. It must not be changed. */
  public double[] backupLoads(int row) {
    return rows[row];
  }

  /** Returns a row's greatest load in one period. */
  public double highest(int row, int period) {
    return permanent[period][row] + highest[period][row];
  }

  /** Returns the capacity that a row's reserve needs. */
  public double peak(int row) {
    return peak[row];
  }

  /** Returns a row of the same reserve that is at its peak, if the peak is above 0. */
  public int fullestRow(int row) {
    return holdsPeak(row, PathRequest.PERMANENT) ? row : row ^ (directions - 1);
  }

  /** Returns a failure in which a row is at its peak, or -1 if it is so with nothing down. */
  public int worstFailure(int row) {
    for (int h = 0; h < highest.length; h++) {
      if (isAtPeak(row, h)) {
        return worstFailure[h][row];
      }
    }
    return -1;
  }

  private boolean isAtPeak(int row, int period) {
    return peak[row] > 0 && permanent[period][row] + highest[period][row] == peak[row];
  }

  /** Returns whether taking load from a row in some failures might lower its reserve's peak. */
  public boolean holdsPeak(int row, int[] failures) {
    for (int h = 0; h < highest.length; h++) {
      if (isAtPeak(row, h)
          && (failures.length == 0 || Ints.contains(failures, worstFailure[h][row]))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sets, for each row of a graph, how much its reserve's peak would rise under some more load. If
   * the graph loads both directions, the first row of a reserve gets all of the rise.
   */
  public void rises(RoutingGraph graph, int[] failures, double[] sizes, double[] rise) {
    int from = graph.firstRow();
    int to = graph.endRow();
    double[] s = peak;
    Arrays.fill(rise, from, to, 0);
    for (int h = 0; h < sizes.length; h++) {
      double[] most = failures.length == 0 ? highest[h] : highestIn(h, failures, from, to);
      double[] always = permanent[h];
      double size = sizes[h];
      for (int e = from; e < to; e++) {
        rise[e] = Math.max(rise[e], most[e] + always[e] + size - s[e]);
      }
    }
    graph.mergeDirections(rise, Math::max);
  }

  private double[] highestIn(int period, int[] failures, int from, int to) {
    double[] most = scratch;
    int first = period * failureCount;
    System.arraycopy(columns[first + failures[failures.length - 1]], from, most, from, to - from);
    for (int i = 0; i + 1 < failures.length; i += 2) {
      double[] a = columns[first + failures[i]];
      double[] b = columns[first + failures[i + 1]];
      for (int e = from; e < to; e++) {
        most[e] = Math.max(most[e], Math.max(a[e], b[e]));
      }
    }
    return most;
  }

  /**
   * Adds a multiple of each period's size to a row, and returns the rise of its reserve's peak.
   *
   * @param failures those that get the load, or none for a permanent load
   */
  public double add(int row, int[] failures, double[] sizes, double multiple) {
    for (int h = 0; h < sizes.length; h++) {
      if (failures.length == 0) {
        permanent[h][row] += multiple * sizes[h];
      } else {
        addBackupLoad(row, h, failures, multiple * sizes[h]);
      }
    }
    int first = row & -directions;
    int last = first + directions - 1;
    double now = 0;
    for (int h = 0; h < sizes.length; h++) {
      double forward = permanent[h][first] + highest[h][first];
      double backward = permanent[h][last] + highest[h][last];
      now = forward > now ? forward : now;
      now = backward > now ? backward : now;
    }
    double rise = now - peak[row];
    peak[first] = now;
    peak[last] = now;
    return rise;
  }

  private void addBackupLoad(int row, int period, int[] failures, double amount) {
    double[] cells = rows[row];
    int first = period * failureCount;
    double most = highest[period][row];
    int worst = worstFailure[period][row];
    boolean falls = false;
    for (int k : failures) {
      double cell = cells[first + k] + amount;
      cells[first + k] = cell;
      columns[first + k][row] = cell;
      falls |= k == worst;
      if (cell > most) {
        most = cell;
        worst = k;
      }
    }
    if (falls && amount < 0) {
      most = 0;
      worst = -1;
      for (int k = 0; k < failureCount; k++) {
        if (cells[first + k] > most) {
          most = cells[first + k];
          worst = k;
        }
      }
    }
    highest[period][row] = most;
    worstFailure[period][row] = worst;
  }
}
