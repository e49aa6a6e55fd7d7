package dev.sca.ssr;

import dev.sca.core.internal.graph.Router;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Pool;
import dev.sca.core.internal.problem.Request;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Solves the linear relaxation, in which a request may split over several paths, for the sake of
 * its prices.
 *
 * <p>Each sweep shifts flow from every request's dearer paths to its shortest, by a Newton step on
 * the {@link SoftMax}, and then updates the memory. The shares converge to the relaxation's dual
 * optimum, and {@link DualBound} turns them into a proof. Not thread-safe.
 */
final class Relaxation {
  private static final int MOST_PATHS = (int) T.d("paths", 8);
  private static final double MEMORY_STEP = T.d("beta", 0.5);
  private static final double MEMORY_FLOOR = -T.d("bfloor", 10);
  private static final double HOT = T.d("bhot", 20);
  private static final double COLD = T.d("bcold", 2);
  private static final double LARGEST_SHIFT = T.d("shift", 1);
  private static final double BLEND = T.d("bblend", 0.2);
  private static final int SWEEPS_PER_PROOF = (int) T.d("proof", 8);

  /**
   * Below this distance between the relaxation's own cost and the bound, more sweeps gain nothing.
   */
  private static final double CONVERGED = 2e-4;

  private final Model model;
  private final SplittableRandom random;
  private final int sweeps;
  private final SoftMax field;
  private final DualBound dual;
  private final Router[] routers;
  private final int[][][] paths;
  private final double[][] flows;
  private final int[] order;
  private final double[] share;
  private final int[] difference;
  private final IntArrayList touched = new IntArrayList();
  private Pool pool;
  private double tau;
  private int sweep;
  private double bound;
  private boolean converged;

  Relaxation(Model model, int sweeps, SplittableRandom random) {
    this.model = model;
    this.sweeps = sweeps;
    this.random = random;
    field = new SoftMax(model, MEMORY_FLOOR);
    dual = new DualBound(model);
    routers =
        model.pools.stream().map(p -> new Router(p.graph(), this::price)).toArray(Router[]::new);
    paths = new int[model.requests.length][][];
    flows = new double[paths.length][];
    order = model.movable.clone();
    share = new double[model.entries];
    difference = new int[model.entries];
    pool = model.pools.get(0);
    field.clear();
    for (int r = 0; r < paths.length; r++) {
      paths[r] = new int[][] {model.requests[r].start()};
      flows[r] = new double[] {model.size[r]};
      field.preload(model.requests[r], paths[r][0], model.size[r]);
    }
    tau = HOT * model.meanSize;
    field.refresh(tau, 0);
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
    Orders.shuffle(order, random);
    for (int i = 0; i < order.length && (i % 32 != 31 || !control.stopped()); i++) {
      equalise(order[i]);
    }
    sweep++;
    dual.observe(field, Math.max(BLEND, 1.0 / sweep));
    tau = model.meanSize * HOT * StrictMath.pow(COLD / HOT, sweep / (double) sweeps);
    field.refresh(tau, MEMORY_STEP);
    if (sweep != 1 && (sweeps - sweep) % SWEEPS_PER_PROOF != 0) {
      return 1;
    }
    bound = Math.max(bound, dual.evaluate(control));
    converged =
        model.linear && bound >= (1 - CONVERGED) * model.assess(new int[0][], field::peak).cost();
    if (T.d("trace", 0) > 0) {
      System.err.println(
          sweep + " bound " + bound + " primal " + model.assess(new int[0][], field::peak).cost());
    }
    return 2;
  }

  private void equalise(int r) {
    Request request = model.requests[r];
    pool = request.pool();
    FastMath.sumColumns(
        field.weight, request.failures(), share, pool.firstEntry(), pool.endEntry());
    Router router = routers[model.poolOf[r]];
    Arrays.fill(router.weights(), -1);
    router.bar(request.tabu());
    int best = 0;
    double least = Router.NONE;
    for (int i = 0; i < paths[r].length; i++) {
      double cost = 0;
      for (int link : paths[r][i]) {
        cost += price(link);
      }
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    if (paths[r].length < MOST_PATHS
        && router.route(request.source(), request.target(), least * (1 - 1e-6), request.limit())
            != Router.NONE) {
      best = paths[r].length;
      paths[r] = Arrays.copyOf(paths[r], best + 1);
      flows[r] = Arrays.copyOf(flows[r], best + 1);
      paths[r][best] = router.path();
    }
    int kept = 0;
    for (int i = 0; i < paths[r].length; i++) {
      if (i != best) {
        double moved = shift(request, paths[r][i], paths[r][best], flows[r][i]);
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

  /** Moves flow from one path to another until their prices should meet, and returns how much. */
  private double shift(Request request, int[] from, int[] to, double available) {
    touched.clear();
    mark(from, -1);
    mark(to, 1);
    double saving = 0;
    double curvature = Double.MIN_NORMAL;
    for (int i = 0; i < touched.size(); i++) {
      int e = touched.getInt(i);
      double q = Math.min(1, share[e] / field.total[e]);
      saving -= difference[e] * model.rate[e] * q;
      curvature += difference[e] * difference[e] * model.rate[e] * q * (1 - q);
    }
    double moved =
        Math.max(0, Math.min(available, tau * Math.min(LARGEST_SHIFT, saving / curvature)));
    double up = StrictMath.exp(moved / tau);
    for (int i = 0; i < touched.size(); i++) {
      int e = touched.getInt(i);
      if (difference[e] != 0 && moved > 0) {
        double factor =
            difference[e] == 1
                ? up
                : difference[e] == -1 ? 1 / up : StrictMath.pow(up, difference[e]);
        share[e] = field.add(e, request.failures(), difference[e] * moved, factor);
      }
      difference[e] = 0;
    }
    return moved;
  }

  private void mark(int[] path, int sign) {
    for (int link : path) {
      for (int e : pool.draws(link)) {
        if (difference[e] == 0) {
          touched.add(e);
        }
        difference[e] += sign;
      }
    }
  }

  private double price(int link) {
    double price = 0;
    for (int e : pool.draws(link)) {
      price += model.rate[e] * share[e] / field.total[e];
    }
    return price;
  }
}
