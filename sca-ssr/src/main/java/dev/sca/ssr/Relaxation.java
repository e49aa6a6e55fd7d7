package dev.sca.ssr;

import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Request;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Solves the linear relaxation, in which a request may split over several paths, for the sake of
 * its prices.
 *
 * <p>Each sweep shifts flow from every request's dearer paths to its shortest, by a Newton step on
 * the {@link SmoothMax}, and then updates the memory. The shares converge to the relaxation's dual
 * optimum, and {@link DualBound} turns them into a proof. Not thread-safe.
 */
final class Relaxation {

  private static final double MEMORY_STEP = 0.8;
  private static final double MEMORY_FLOOR = -10;

  /** The first and last temperature, in mean volumes. */
  private static final double HOT = 8;

  private static final double COLD = 1.2;

  /**
   * The most flow that one step moves, over τ: Newton's model of an exponential holds no further.
   */
  private static final double LARGEST_SHIFT = 1;

  private static final double BLEND = 0.2;
  private static final int SWEEPS_PER_PROOF = 8;

  /**
   * Below this distance between the relaxation's own cost and the bound, more sweeps gain nothing.
   */
  private static final double CONVERGED = 2e-4;

  private final PackedProblem packed;
  private final SplittableRandom random;
  private final int sweeps;
  private final SpareField field;
  private final SmoothMax smooth;
  private final DualBound dual;
  private final MeanShares mean;
  private final PricedBackupSearch finder;
  private final int[][][] paths;

  /** The share of each request that takes each of its paths. */
  private final double[][] flows;

  private final int[] order;
  private final double[][] own;
  private final double[] factors;
  private final int[] difference;
  private final IntArrayList touched = new IntArrayList();

  private double tau;
  private int sweep;
  private double bound;
  private boolean converged;

  Relaxation(PackedProblem packed, int sweeps, SplittableRandom random) {
    this.packed = packed;
    this.sweeps = sweeps;
    this.random = random;
    field = new SpareField(packed, MEMORY_FLOOR);
    smooth = field.smooth;
    dual = new DualBound(packed);
    mean = new MeanShares(smooth);
    finder = new PricedBackupSearch(packed);
    paths = new int[packed.requests.length][][];
    flows = new double[paths.length][];
    order = packed.movable.clone();
    own = new double[packed.periods][packed.rows];
    factors = new double[packed.periods];
    difference = new int[packed.rows];

    for (int r = 0; r < paths.length; r++) {
      paths[r] = new int[][] {packed.requests[r].start()};
      flows[r] = new double[] {1};
    }
    tau = HOT * packed.charges.meanSize;
    field.start(packed.problem.starts(), tau);
  }

  /** Returns the best bound proven so far. */
  double bound() {
    return bound;
  }

  boolean isDone() {
    return converged || sweep >= sweeps;
  }

  /** Does one sweep, and now and then a proof. Returns the work done, in sweeps. */
  int step(Control control) {
    RandomOrder.shuffle(order, random);
    for (int i = 0; i < order.length && (i % 32 != 31 || !control.stopped()); i++) {
      equalise(order[i]);
    }
    sweep++;
    mean.observe(Math.max(BLEND, 1.0 / sweep));
    tau = packed.charges.meanSize * HOT * StrictMath.pow(COLD / HOT, sweep / (double) sweeps);
    field.refresh(tau, MEMORY_STEP);
    if (sweep != 1 && (sweeps - sweep) % SWEEPS_PER_PROOF != 0) {
      return 1;
    }
    bound = Math.max(bound, dual.evaluate(mean.shares, control));
    converged =
        packed.charges.linear
            && bound >= (1 - CONVERGED) * packed.assess(new int[0][], smooth::peak).cost();
    return 2;
  }

  private void equalise(int r) {
    Request request = packed.requests[r];
    int from = request.drawGraph().firstRow();
    int to = request.drawGraph().endRow();
    smooth.weigh(request.drawGraph(), request.failures(), own);
    double[] price = finder.price;
    FastMath.blend(own, packed.sizes[r], price, from, to);
    double[] rate = packed.charges.rate;
    double[] total = smooth.total;
    for (int e = from; e < to; e++) {
      price[e] *= rate[e] / total[e];
    }
    finder.weigh(r);
    int best = 0;
    double least = ShortestPaths.NONE;
    for (int i = 0; i < paths[r].length; i++) {
      double cost = finder.weightOf(paths[r][i]);
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    int[] shortest = finder.cheapest(least * (1 - 1e-6), paths[r][best]);
    if (shortest != paths[r][best]) {
      best = paths[r].length;
      paths[r] = Arrays.copyOf(paths[r], best + 1);
      flows[r] = Arrays.copyOf(flows[r], best + 1);
      paths[r][best] = shortest;
    }
    int kept = 0;
    for (int i = 0; i < paths[r].length; i++) {
      if (i != best) {
        double moved = shift(r, paths[r][i], paths[r][best], flows[r][i]);
        flows[r][i] -= moved;
        flows[r][best] += moved;
      }
    }
    for (int i = 0; i < paths[r].length; i++) {
      if (flows[r][i] > 0) {
        paths[r][kept] = paths[r][i];
        flows[r][kept++] = flows[r][i];
      }
    }
    if (kept < paths[r].length) {
      paths[r] = Arrays.copyOf(paths[r], kept);
      flows[r] = Arrays.copyOf(flows[r], kept);
    }
  }

  /**
   * Moves a share of a request between two paths until their prices should meet, and returns it.
   */
  private double shift(int r, int[] from, int[] to, double available) {
    Request request = packed.requests[r];
    double[] sizes = packed.sizes[r];
    touched.clear();
    mark(request.drawGraph(), from, -1);
    mark(request.drawGraph(), to, 1);
    double saving = 0;
    double curvature = Double.MIN_NORMAL;
    for (int i = 0; i < touched.size(); i++) {
      int e = touched.getInt(i);
      double mean = 0;
      double square = 0;
      for (int h = 0; h < sizes.length; h++) {
        double share = Math.min(1, smooth.weightOf(e, h, request.failures()) / smooth.total[e]);
        mean += sizes[h] * share;
        square += sizes[h] * sizes[h] * share;
      }
      saving -= difference[e] * packed.charges.rate[e] * mean;
      curvature +=
          difference[e]
              * difference[e]
              * packed.charges.rate[e]
              * Math.max(0, square - mean * mean);
    }
    double moved =
        Math.max(
            0,
            Math.min(
                available, tau * Math.min(LARGEST_SHIFT / packed.size[r], saving / curvature)));
    for (int i = 0; i < touched.size(); i++) {
      int e = touched.getInt(i);
      if (difference[e] != 0 && moved > 0) {
        smooth.factors(sizes, difference[e] * moved, factors);
        smooth.add(e, request.failures(), sizes, difference[e] * moved, factors);
      }
      difference[e] = 0;
    }
    return moved;
  }

  private void mark(DrawGraph drawGraph, int[] path, int sign) {
    for (int link : path) {
      for (int e : drawGraph.draws(link)) {
        if (difference[e] == 0) {
          touched.add(e);
        }
        difference[e] += sign;
      }
    }
  }
}
