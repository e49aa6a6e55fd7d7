package dev.sca.ssr.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Minimises c·x, for c of at least 0, over a box and some {@link Inequality inequalities}, by the
 * dual simplex method. It suits few variables and many rows: it keeps as many constraints tight as
 * there are variables, with the dense inverse of their matrix.
 *
 * <p>The bound that it returns is worked out from the multipliers and the original rows. So it
 * holds whatever rounding the pivots gathered, and wherever they stopped. Not thread-safe.
 */
final class DualSimplex {
  private static final double FEASIBLE = 1e-9;
  private static final double LEAST_PIVOT = 1e-7;

  private final int n;
  private final double[] cost;
  private final List<Inequality> rows = new ArrayList<>();

  /** The tight constraints: j for a lower bound, n + j for an upper one, and 2n + i for row i. */
  private final int[] tight;

  private final double[] rightSide;

  /** The multipliers under the perturbed costs that choose the pivots, and under the true ones. */
  private final double[] multiplier;

  private final double[] trueMultiplier;

  /** By variable and tight constraint: how the variable moves when that right side rises by 1. */
  private final double[][] inverse;

  private final double[] x;
  private final double[] alpha;
  private double[] lower;
  private double[] upper;
  private long work;

  DualSimplex(double[] cost) {
    this.cost = cost;
    n = cost.length;
    tight = new int[n];
    rightSide = new double[n];
    multiplier = new double[n];
    trueMultiplier = new double[n];
    inverse = new double[n][n];
    x = new double[n];
    alpha = new double[n];
    lower = new double[n];
    upper = lower;
    restart();
  }

  private void restart() {
    for (int j = 0; j < n; j++) {
      tight[j] = j;
      // Slightly uneven costs keep ties in the ratio test from cycling.
      multiplier[j] = cost[j] * (1 - 1e-7 * (j * 0.6180339887 % 1));
      trueMultiplier[j] = cost[j];
      rightSide[j] = lower[j];
      x[j] = lower[j];
      Arrays.fill(inverse[j], 0);
      inverse[j][j] = 1;
    }
  }

  void add(Inequality normalised) {
    rows.add(normalised);
  }

  /** Removes the rows that are not tight, and returns them. */
  List<Inequality> removeSlackRows() {
    List<Inequality> kept = new ArrayList<>();
    boolean[] isTight = new boolean[rows.size()];
    for (int s = 0; s < n; s++) {
      if (tight[s] >= 2 * n) {
        isTight[tight[s] - 2 * n] = true;
        kept.add(rows.get(tight[s] - 2 * n));
        tight[s] = 2 * n + kept.size() - 1;
      }
    }
    List<Inequality> removed = new ArrayList<>();
    for (int i = 0; i < isTight.length; i++) {
      if (!isTight[i]) {
        removed.add(rows.get(i));
      }
    }
    rows.clear();
    rows.addAll(kept);
    return removed;
  }

  int rowCount() {
    return rows.size();
  }

  /** Returns the present point, which is optimal if the last solve ran to its end. */
  double[] point() {
    return x;
  }

  /** Returns the multiplications done so far. */
  long work() {
    return work;
  }

  /**
   * Returns a lower bound over a finite box. It is the optimum, unless that is above a cutoff or
   * the caller stops the pivots.
   */
  double solve(double[] low, double[] high, double cutoff, BooleanSupplier stopped) {
    lower = low;
    upper = high;
    for (int s = 0; s < n; s++) {
      double change = tight[s] < 2 * n ? boundSide(tight[s]) - rightSide[s] : 0;
      for (int j = 0; j < n && change != 0; j++) {
        x[j] += change * inverse[j][s];
      }
      rightSide[s] += change;
    }
    double bound = iterate(cutoff, stopped);
    if (bound < Math.min(cutoff, value()) - 1e-5 * cutoff && !stopped.getAsBoolean()) {
      // The inverse has drifted.
      restart();
      bound = Math.max(bound, iterate(cutoff, stopped));
    }
    return bound;
  }

  private double boundSide(int constraint) {
    return constraint < n ? lower[constraint] : -upper[constraint - n];
  }

  private double value() {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += cost[j] * x[j];
    }
    return sum;
  }

  private double iterate(double cutoff, BooleanSupplier stopped) {
    for (int pivots = 0; pivots < 100 + 50 * n && value() < cutoff * (1 + 1e-5); pivots++) {
      int entering = mostViolated();
      if (entering < 0 || stopped.getAsBoolean()) {
        break;
      }
      Inequality row = constraint(entering);
      int leaving = ratioTest(row);
      if (leaving < 0) {
        // No point is feasible, so the multipliers may go any distance along this ray.
        double step = 2 * cutoff / row.violation(x);
        double[] far = new double[n];
        Arrays.setAll(far, s -> multiplier[s] - step * alpha[s]);
        return Math.max(proven(multiplier, row, 0), proven(far, row, entering < 2 * n ? 0 : step));
      }
      pivot(entering, row, leaving);
    }
    return proven(trueMultiplier, constraint(0), 0);
  }

  private int mostViolated() {
    int chosen = -1;
    double most = FEASIBLE;
    for (int j = 0; j < n; j++) {
      double violation = Math.max(lower[j] - x[j], x[j] - upper[j]);
      if (violation > most) {
        most = violation;
        chosen = x[j] < lower[j] ? j : n + j;
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      double violation = rows.get(i).violation(x);
      work += 4L * rows.get(i).columns().length;
      if (violation > most) {
        most = violation;
        chosen = 2 * n + i;
      }
    }
    return chosen;
  }

  private Inequality constraint(int id) {
    return id >= 2 * n
        ? rows.get(id - 2 * n)
        : new Inequality(new int[] {id % n}, new double[] {id < n ? 1 : -1}, boundSide(id));
  }

  /** Writes a row in terms of the tight constraints, and returns the one to release, or -1. */
  private int ratioTest(Inequality row) {
    Arrays.fill(alpha, 0);
    for (int i = 0; i < row.columns().length; i++) {
      addScaled(alpha, inverse[row.columns()[i]], row.values()[i]);
    }
    double reach = Double.POSITIVE_INFINITY;
    for (int s = 0; s < n; s++) {
      if (alpha[s] > LEAST_PIVOT) {
        reach = Math.min(reach, (Math.max(0, multiplier[s]) * (1 + 1e-9) + 1e-300) / alpha[s]);
      }
    }
    int leaving = -1;
    for (int s = 0; s < n; s++) {
      if (alpha[s] > (leaving < 0 ? LEAST_PIVOT : alpha[leaving])
          && multiplier[s] <= reach * alpha[s]) {
        leaving = s;
      }
    }
    work += 10L * n;
    return leaving;
  }

  private void pivot(int entering, Inequality row, int leaving) {
    double violation = row.violation(x);
    double step = Math.max(0, multiplier[leaving]) / alpha[leaving];
    addScaled(multiplier, alpha, -step);
    multiplier[leaving] = step;
    double trueStep = trueMultiplier[leaving] / alpha[leaving];
    addScaled(trueMultiplier, alpha, -trueStep);
    trueMultiplier[leaving] = trueStep;
    for (int j = 0; j < n; j++) {
      double move = inverse[j][leaving] / alpha[leaving];
      inverse[j][leaving] = 0;
      if (Math.abs(move) > 1e-13) {
        addScaled(inverse[j], alpha, -move);
        inverse[j][leaving] = move;
        x[j] += violation * move;
      }
    }
    tight[leaving] = entering;
    rightSide[leaving] = row.least();
  }

  private void addScaled(double[] sum, double[] values, double scale) {
    for (int s = 0; s < sum.length; s++) {
      sum[s] += scale * values[s];
    }
    work += n;
  }

  /** Returns the Lagrangian bound of the tight rows and one more, with the box kept exactly. */
  private double proven(double[] weights, Inequality extra, double extraWeight) {
    double[] reduced = cost.clone();
    double sum = 0;
    double size = 0;
    for (int s = 0; s <= n; s++) {
      double weight = s == n ? extraWeight : tight[s] < 2 * n ? 0 : weights[s];
      if (weight > 0) {
        Inequality row = s == n ? extra : constraint(tight[s]);
        sum += weight * row.least();
        size += weight * Math.abs(row.least());
        for (int i = 0; i < row.columns().length; i++) {
          reduced[row.columns()[i]] -= weight * row.values()[i];
          size += weight * Math.abs(row.values()[i]) * upper[row.columns()[i]];
        }
      }
    }
    for (int j = 0; j < n; j++) {
      sum += reduced[j] * (reduced[j] < 0 ? upper[j] : lower[j]);
    }
    double bound = sum - 1e-14 * (size + Math.abs(sum));
    return Double.isNaN(bound) ? 0 : bound;
  }
}
