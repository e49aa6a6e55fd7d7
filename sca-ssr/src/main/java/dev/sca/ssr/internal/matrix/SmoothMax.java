package dev.sca.ssr.internal.matrix;

import dev.sca.core.internal.problem.RoutingGraph;
import java.util.Arrays;
import java.util.List;

/**
 * A smooth approximation of each reserve's greatest load, by the exponential method of multipliers.
 *
 * <p>A cell weighs exp(load/τ + μ), where τ is the temperature and μ the cell's multiplier, called
 * its memory here. The weights of a reserve are scaled by a common base. A cell's share of their
 * total says how much it decides the size of that reserve. Each period has a column for each
 * failure and one for the state with nothing down. A last column may stand for capacity that costs
 * nothing. Everything is stored column by column, so that pricing all rows for one request is a few
 * unit-stride loops. Not thread-safe.
 */
public final class SmoothMax {
  /** Above this amount over τ, a weight cannot be divided back out of its reserve's total. */
  private static final double STEEP = 20;

  // Outside this range of a total or a scale, rounding would swamp the small weights.
  private static final double LEAST_TOTAL = 1e-3;
  private static final double MOST_TOTAL = 1e6;
  private static final double LOG_OF_LEAST_TOTAL = StrictMath.log(LEAST_TOTAL);

  private final int periods;

  private final int stride;
  private final double[][] weight;
  private final double[][] scale;
  private final double[][] sum;
  private final double[] total;
  private final int directions;
  private final double[][] load;
  private final double[][] working;
  private final double[][] memory;
  private final double[] peak;
  private final double[] base;

  private double memoryFloor;
  private double inverseTau = 1;

  /** Whether a permanent load has changed since the last refresh, so that some scale is not 1. */
  private boolean scaled;

  public SmoothMax(
      int rows, int directions, int periods, int failures, boolean hasFree, double memoryFloor) {
    this(
        directions,
        periods,
        failures + 1,
        new double[periods * (failures + 1) + (hasFree ? 1 : 0)][rows],
        memoryFloor);
  }

  private SmoothMax(
      int directions, int periods, int stride, double[][] memory, double memoryFloor) {
    int rows = memory[0].length;
    boolean hasFree = memory.length > periods * stride;
    this.directions = directions;
    this.periods = periods;
    this.memoryFloor = memoryFloor;
    this.stride = stride;
    this.memory = memory;
    load = new double[memory.length][rows];
    weight = new double[load.length][rows];
    // The column of free capacity counts as a period of its own, with no working load.
    working = new double[periods + (hasFree ? 1 : 0)][rows];
    scale = new double[working.length][rows];
    sum = new double[working.length][rows];
    total = new double[rows];
    peak = new double[rows];
    base = new double[rows];
  }

  /** Returns the columns of one period: its failures, then the state with nothing down. */
  public int stride() {
    return stride;
  }

  public double[][] weight() {
    return weight;
  }

  /**
   * Returns, for each period and row, what working paths have multiplied its weights by since a
   * refresh.
   */
  public double[][] scale() {
    return scale;
  }

  /** Returns the total of each row's reserve. */
  public double[] total() {
    return total;
  }

  /** Returns another that shares this one's memory, and must never be refreshed itself. */
  public SmoothMax follower() {
    return new SmoothMax(directions, periods, stride, memory, memoryFloor);
  }

  /** Takes over the loads and weights of the one whose {@link #follower} this is. */
  public void follow(SmoothMax leader) {
    inverseTau = leader.inverseTau;
    scaled = leader.scaled;
    List<double[][]> own = state();
    List<double[][]> theirs = leader.state();
    for (int m = 0; m < own.size(); m++) {
      for (int c = 0; c < own.get(m).length; c++) {
        System.arraycopy(theirs.get(m)[c], 0, own.get(m)[c], 0, total.length);
      }
    }
  }

  private List<double[][]> state() {
    return List.of(load, weight, working, scale, sum, new double[][] {total, base});
  }

  /** Forgets every load and the memory. Call {@link #refresh} before pricing. */
  public void clear() {
    for (double[][] matrix : List.of(load, memory, working)) {
      for (double[] column : matrix) {
        Arrays.fill(column, 0);
      }
    }
  }

  /**
   * Adds a multiple of each period's amount to a row, and leaves the weights stale.
   *
   * @param failures those that get the load, or none for a permanent load
   */
  public void preload(int e, int[] failures, double[] amounts, double multiple) {
    for (int h = 0; h < periods; h++) {
      working[h][e] += failures.length == 0 ? multiple * amounts[h] : 0;
      for (int k : failures) {
        load[h * stride + k][e] += multiple * amounts[h];
      }
    }
  }

  /** Sets the load up to which a row's reserve costs nothing, from the next refresh on. */
  public void setFree(int e, double level) {
    load[periods * stride][e] = level;
  }

  /** Finds each reserve's true maximum, for {@link #peak}. */
  public void measure() {
    Arrays.fill(peak, 0);
    for (int h = 0; h < periods; h++) {
      Arrays.fill(base, 0);
      for (int k = 0; k < stride - 1; k++) {
        raise(base, load[h * stride + k]);
      }
      addScaled(base, base, working[h], 1);
      raise(peak, base);
    }
    shareMaximum(peak);
  }

  /** Returns what a row's reserve needed when it was last measured. */
  public double peak(int e) {
    return peak[e];
  }

  /**
   * Sets the temperature, adds a step of the present loads to the memory, and recomputes every
   * weight.
   */
  public void refresh(double tau, double step) {
    inverseTau = 1 / tau;
    scaled = false;
    Arrays.fill(total, Double.NEGATIVE_INFINITY);
    for (int c = 0; c < load.length; c++) {
      addScaled(weight[c], load[c], working[c / stride], 1);
      addScaled(memory[c], memory[c], weight[c], step * inverseTau);
      raise(total, memory[c]);
    }
    shareMaximum(total);
    Arrays.fill(base, Double.NEGATIVE_INFINITY);
    for (int c = 0; c < load.length; c++) {
      shift(memory[c], total, memoryFloor);
      addScaled(weight[c], memory[c], weight[c], inverseTau);
      raise(base, weight[c]);
    }
    shareMaximum(base);
    for (int h = 0; h < sum.length; h++) {
      Arrays.fill(sum[h], 0);
      Arrays.fill(scale[h], 1);
    }
    for (int c = 0; c < load.length; c++) {
      shift(weight[c], base, FastMath.LEAST_EXPONENT);
      FastMath.expAll(weight[c]);
      addScaled(sum[c / stride], sum[c / stride], weight[c], 1);
    }
    Arrays.fill(total, 0);
    for (double[] period : sum) {
      addScaled(total, total, period, 1);
    }
    for (int e = 0; e < total.length && directions == 2; e += 2) {
      setTotal(e, total[e] + total[e + 1]);
    }
  }

  private void shareMaximum(double[] perRow) {
    for (int e = 0; e < perRow.length && directions == 2; e += 2) {
      perRow[e] = Math.max(perRow[e], perRow[e + 1]);
      perRow[e + 1] = perRow[e];
    }
  }

  private void setTotal(int e, double value) {
    total[e] = value;
    total[e ^ (directions - 1)] = value;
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

  /** Returns the load that a row has in all the columns of a period. */
  public double permanentLoad(int e, int period) {
    return working[period][e];
  }

  public double overTau(double amount) {
    return amount * inverseTau;
  }

  /** Sets each period's exp(multiple × amount/τ), or NaN where that is too steep to trust. */
  public void factors(double[] amounts, double multiple, double[] factors) {
    for (int h = 0; h < periods; h++) {
      double x = multiple * amounts[h] * inverseTau;
      factors[h] = Math.abs(x) > STEEP ? Double.NaN : FastMath.exp(x);
    }
  }

  /** As {@link #preload}, but it updates the weights by the amounts' {@link #factors}. */
  public void add(int e, int[] failures, double[] amounts, double multiple, double[] factors) {
    if (failures.length == 0) {
      addPermanent(e, amounts, multiple, factors);
      return;
    }
    double all = total[e];
    for (int h = 0; h < periods; h++) {
      double amount = multiple * amounts[h];
      double factor = factors[h];
      double before = 0;
      for (int k : failures) {
        int c = h * stride + k;
        load[c][e] += amount;
        before += weight[c][e];
        weight[c][e] *= factor;
      }
      sum[h][e] += before * (factor - 1);
      all += before * (factor - 1) * scale[h][e];
    }
    settle(e, all, true);
  }

  private void addPermanent(int e, double[] amounts, double multiple, double[] factors) {
    scaled = true;
    double all = total[e];
    boolean sound = true;
    for (int h = 0; h < periods; h++) {
      working[h][e] += multiple * amounts[h];
      all += sum[h][e] * scale[h][e] * (factors[h] - 1);
      scale[h][e] *= factors[h];
      sound &= scale[h][e] < MOST_TOTAL;
    }
    settle(e, all, sound);
  }

  private void settle(int e, double all, boolean sound) {
    if (sound && all > LEAST_TOTAL && all < MOST_TOTAL) {
      setTotal(e, all);
    } else {
      rebase(e & -directions);
    }
  }

  private double exponent(int c, int e) {
    return (load[c][e] + working[c / stride][e]) * inverseTau + memory[c][e];
  }

  /** Recomputes one reserve's weights from its loads. */
  private void rebase(int first) {
    double[] cells = new double[load.length * directions];
    double most = Double.NEGATIVE_INFINITY;
    for (int way = 0, i = 0; way < directions; way++) {
      for (int c = 0; c < load.length; c++, i++) {
        cells[i] = exponent(c, first + way);
        most = Math.max(most, cells[i]);
      }
    }
    for (int i = 0; i < cells.length; i++) {
      cells[i] -= most;
    }
    FastMath.expAll(cells);
    double all = 0;
    for (int e = first, i = 0; e < first + directions; e++) {
      base[e] = most;
      for (int h = 0; h < sum.length; h++) {
        double row = 0;
        for (int c = h * stride; c < Math.min(load.length, (h + 1) * stride); c++, i++) {
          weight[c][e] = cells[i];
          row += cells[i];
        }
        sum[h][e] = row;
        scale[h][e] = 1;
        all += row;
      }
    }
    setTotal(first, all);
  }

  /** Sets, for each period and each row of a graph, the weight of the cells that a load is in. */
  public void weigh(RoutingGraph graph, int[] failures, double[][] own) {
    int from = graph.firstRow();
    int to = graph.endRow();
    for (int h = 0; h < periods; h++) {
      double[] out = own[h];
      if (failures.length == 0) {
        // Rounding can leave a running sum slightly below 0.
        for (int e = from; e < to; e++) {
          out[e] = Math.max(0, sum[h][e]);
        }
      } else {
        FastMath.sumColumns(weight, h * stride, failures, out, from, to);
      }
      if (scaled) {
        double[] factor = scale[h];
        for (int e = from; e < to; e++) {
          out[e] *= factor[e];
        }
      }
    }
  }

  /** Returns the weight of the cells that a load is in, for one row and period. */
  public double weightOf(int e, int period, int[] failures) {
    double own = failures.length == 0 ? sum[period][e] : 0;
    for (int k : failures) {
      own += weight[period * stride + k][e];
    }
    return own * scale[period][e];
  }

  /**
   * Returns by how much the smooth maximum of a row's reserve, over τ, has risen since it had a
   * base and a total.
   */
  public double riseSince(int e, double oldBase, double oldTotal) {
    return base[e]
        - oldBase
        + (total[e] > oldTotal
            ? FastMath.log1p(total[e] / oldTotal - 1)
            : -FastMath.log1p(oldTotal / total[e] - 1));
  }

  public double base(int e) {
    return base[e];
  }

  /** Returns the smooth maximum of a row's reserve, over τ. */
  double level(int e) {
    return base[e] + FastMath.log1p(total[e] * (1 / LEAST_TOTAL)) + LOG_OF_LEAST_TOTAL;
  }

  /**
   * Returns the rise of a reserve's smooth maximum, over τ, under amounts so far above τ that only
   * the largest cell matters.
   */
  public double steepRise(int e, int[] failures, double[] amounts) {
    double most = Double.NEGATIVE_INFINITY;
    for (int h = 0; h < periods; h++) {
      for (int i = 0; i < (failures.length == 0 ? stride : failures.length); i++) {
        int c = h * stride + (failures.length == 0 ? i : failures[i]);
        most = Math.max(most, exponent(c, e) + amounts[h] * inverseTau);
      }
    }
    return Math.max(0, most - level(e));
  }

  /**
   * As {@link #steepRise}, for amounts that a row holds already, or both rows of its reserve: by
   * how much they raised it.
   */
  public double steepFall(int e, int[] failures, double[] amounts, boolean bothWays) {
    double with = Double.NEGATIVE_INFINITY;
    double without = with;
    for (int row = e & -directions, end = row + directions; row < end; row++) {
      for (int c = 0; c < load.length; c++) {
        boolean own =
            (bothWays || row == e)
                && c < periods * stride
                && (failures.length == 0 || Arrays.binarySearch(failures, c % stride) >= 0);
        with = Math.max(with, exponent(c, row));
        without =
            Math.max(without, exponent(c, row) - (own ? amounts[c / stride] * inverseTau : 0));
      }
    }
    return with - without;
  }

  /** Adds load to one cell. */
  public void addToCell(int e, int c, double amount) {
    double x = amount * inverseTau;
    double rise = weight[c][e] * (Math.abs(x) > STEEP ? Double.NaN : FastMath.exp(x) - 1);
    load[c][e] += amount;
    weight[c][e] += rise;
    sum[c / stride][e] += rise;
    settle(e, total[e] + rise * scale[c / stride][e], true);
  }

  /** Gives one cell a load and half the memory of the floor, and leaves its weight stale. */
  public void resetCell(int e, int c, double amount) {
    load[c][e] = amount;
    memory[c][e] = memoryFloor / 2;
  }

  /**
   * Sets how far a cell's memory may fall below its reserve's largest, from the next refresh on.
   */
  public void setFloor(double floor) {
    this.memoryFloor = floor;
  }
}
