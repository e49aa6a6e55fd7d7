package dev.sca.ssr;

import dev.sca.core.internal.problem.Release;
import dev.sca.core.internal.problem.Request;
import java.util.Arrays;

/**
 * A smooth stand-in for the row maxima of G, with a memory: the exponential method of multipliers.
 *
 * <p>Cell (e, k) weighs exp(g/τ + μ), scaled per row. One more column stands for the spare that
 * costs nothing, which is 0 unless capacity is installed. A cell's share of its row's total is how
 * much it is to blame for that row's spare. Everything is stored failure by failure, so that
 * pricing all rows for one request is a few unit-stride loops. Not thread-safe.
 */
final class SmoothMax {
  /** Outside this range of a row's total, rounding would swamp its small weights. */
  private static final double LEAST_TOTAL = 1e-3;

  private static final double MOST_TOTAL = 1e6;

  final double[][] weight;
  final double[] total;
  private final PackedProblem packed;
  private final double[][] load;
  private final double[][] memory;
  private final double[] peak;
  private final double[] base;
  private final double[] free;
  private final double[] rowBuffer;
  private final double memoryFloor;
  private double inverseTau = 1;

  SmoothMax(PackedProblem packed, double memoryFloor) {
    this.packed = packed;
    this.memoryFloor = memoryFloor;
    load = new double[packed.failures + 1][packed.rows];
    memory = new double[load.length][packed.rows];
    weight = new double[load.length][packed.rows];
    total = new double[packed.rows];
    peak = new double[packed.rows];
    base = new double[packed.rows];
    rowBuffer = new double[load.length];
    free =
        Arrays.stream(packed.tariffs).mapToDouble(t -> packed.units.fromVolume(t.free())).toArray();
  }

  /** Forgets every path and the memory. Call {@link #refresh} before pricing. */
  void clear() {
    for (int k = 0; k < load.length; k++) {
      Arrays.fill(load[k], 0);
      Arrays.fill(memory[k], 0);
    }
    for (Release release : packed.problem.releases()) {
      for (int link : release.links()) {
        for (int e : release.drawGraph().draws(link)) {
          load[release.failure()][e] -= packed.units.of(release);
        }
      }
    }
  }

  /** Adds load along a path and leaves the weights stale. */
  void preload(Request request, int[] path, double amount) {
    for (int link : path) {
      for (int e : request.drawGraph().draws(link)) {
        for (int k : request.failures()) {
          load[k][e] += amount;
        }
      }
    }
  }

  /** Returns the spare that a row needed at the last refresh. */
  double peak(int row) {
    return peak[row];
  }

  /**
   * Sets the temperature, adds a step of the present loads to the memory, and recomputes every
   * weight.
   */
  void refresh(double tau, double step) {
    inverseTau = 1 / tau;
    Arrays.fill(peak, 0);
    for (int k = 0; k < packed.failures; k++) {
      raise(peak, load[k]);
    }
    if (!packed.linear) {
      double[] spare = packed.sparePerResource(e -> peak[e]);
      Arrays.setAll(
          load[packed.failures],
          e -> Math.max(0, free[packed.resourceOf[e]] - spare[packed.resourceOf[e]] + peak[e]));
    }
    Arrays.fill(total, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < load.length; k++) {
      addScaled(memory[k], memory[k], load[k], step * inverseTau);
      raise(total, memory[k]);
    }
    Arrays.fill(base, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < load.length; k++) {
      shift(memory[k], total, memoryFloor);
      addScaled(weight[k], memory[k], load[k], inverseTau);
      raise(base, weight[k]);
    }
    Arrays.fill(total, 0);
    for (double[] column : weight) {
      shift(column, base, FastMath.LEAST_EXPONENT);
      FastMath.expAll(column);
      addScaled(total, total, column, 1);
    }
  }

  private static void raise(double[] most, double[] values) {
    for (int e = 0; e < most.length; e++) {
      most[e] = Math.max(most[e], values[e]);
    }
  }

  private static void shift(double[] values, double[] by, double floor) {
    for (int e = 0; e < values.length; e++) {
      values[e] = Math.max(values[e] - by[e], floor);
    }
  }

  private static void addScaled(double[] out, double[] a, double[] b, double scale) {
    for (int e = 0; e < out.length; e++) {
      out[e] = a[e] + scale * b[e];
    }
  }

  /**
   * Adds load to a row in some failures, and returns their new weight. The factor is exp(amount/τ),
   * or NaN where that is too large to trust.
   */
  double add(int e, int[] failures, double amount, double factor) {
    double before = 0;
    for (int k : failures) {
      load[k][e] += amount;
      before += weight[k][e];
      weight[k][e] *= factor;
    }
    total[e] += before * (factor - 1);
    if (total[e] > LEAST_TOTAL && total[e] < MOST_TOTAL) {
      return before * factor;
    }
    rebase(e);
    double after = 0;
    for (int k : failures) {
      after += weight[k][e];
    }
    return after;
  }

  /** Adds load along a path, as {@link #add}. */
  void add(Request request, int[] path, double amount, double factor) {
    for (int link : path) {
      for (int e : request.drawGraph().draws(link)) {
        add(e, request.failures(), amount, factor);
      }
    }
  }

  private void rebase(int e) {
    double most = Double.NEGATIVE_INFINITY;
    double[] cells = rowBuffer;
    for (int k = 0; k < cells.length; k++) {
      cells[k] = load[k][e] * inverseTau + memory[k][e];
      if (cells[k] > most) {
        most = cells[k];
      }
    }
    for (int k = 0; k < cells.length; k++) {
      cells[k] -= most;
    }
    FastMath.expAll(cells);
    base[e] = most;
    total[e] = 0;
    for (int k = 0; k < cells.length; k++) {
      weight[k][e] = cells[k];
      total[e] += cells[k];
    }
  }

  /**
   * Returns the rise of a row's smooth maximum, over τ, under an amount so far above τ that only
   * the largest cell matters.
   */
  double steepRise(int e, int[] failures, double amount) {
    double most = Double.NEGATIVE_INFINITY;
    for (int k : failures) {
      most = Math.max(most, load[k][e] * inverseTau + memory[k][e]);
    }
    return Math.max(
        0,
        most
            + amount * inverseTau
            - base[e]
            - FastMath.log1p(total[e] * (1 / LEAST_TOTAL))
            - StrictMath.log(LEAST_TOTAL));
  }
}
