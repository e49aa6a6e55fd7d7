package dev.sca.ssr;

import dev.sca.core.internal.graph.Router;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Pool;
import dev.sca.core.internal.problem.Request;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sweeps the requests in random order and reroutes each on the rise of the {@link SoftMax}, while
 * the temperature falls. Not thread-safe.
 */
final class Annealer {
  /** Above this volume over τ, a weight cannot be divided back out of its row's total. */
  private static final double STEEP = 20;

  private static final double MEMORY_STEP = T.d("eta", 0.3);
  private static final double MEMORY_FLOOR = -T.d("floor", 8);
  private static final double NOISE = T.d("noise", 0.1);
  private static final int NOISE_TABLE = 1024;

  private final Model model;
  private final SplittableRandom random;
  private final SoftMax field;
  private final Slopes slopes;
  private final Router[] routers;
  private final int[][] paths;
  private final int[] order;
  private final double[] share;
  private final double[] noise;
  private final int[] held;
  private double tau;
  private Request priced;
  private double gain;
  private double shrink;
  private double steepSize;
  private int noiseAt;

  Annealer(Model model, SplittableRandom random) {
    this.model = model;
    this.random = random;
    field = new SoftMax(model, MEMORY_FLOOR);
    slopes = new Slopes(model);
    routers =
        model.pools.stream()
            .map(pool -> new Router(pool.graph(), this::price))
            .toArray(Router[]::new);
    paths = new int[model.requests.length][];
    order = model.movable.clone();
    share = new double[model.entries];
    held = new int[model.entries];
    int links = model.pools.stream().mapToInt(pool -> pool.graph().linkCount()).max().orElse(0);
    noise = random.doubles(links + NOISE_TABLE).map(u -> 1 + NOISE * u).toArray();
    priced = model.requests[0];
  }

  /** Starts a run from some paths, with no memory. */
  void start(int[][] from, double temperature) {
    field.clear();
    slopes.reset();
    for (int r = 0; r < paths.length; r++) {
      paths[r] = from[r];
      field.preload(model.requests[r], from[r], model.size[r]);
    }
    tau = temperature;
    field.refresh(tau, 0);
  }

  /**
   * Reroutes every request once, then moves to a new temperature. Returns the paths, not copied.
   */
  Candidate sweep(double nextTemperature, double progress, Control control) {
    Orders.shuffle(order, random);
    for (int i = 0; i < order.length && (i % 32 != 31 || !control.stopped()); i++) {
      reroute(order[i]);
    }
    tau = nextTemperature;
    field.refresh(tau, MEMORY_STEP);
    slopes.update(field, progress);
    return model.assess(paths, field::peak);
  }

  private void reroute(int r) {
    Request request = model.requests[r];
    double size = model.size[r];
    int[] old = paths[r];
    boolean steep = size > STEEP * tau;
    double factor = steep ? Double.NaN : StrictMath.exp(size / tau);
    priced = request;
    steepSize = steep ? size : 0;
    gain = factor - 1;
    shrink = 1 / factor;
    noiseAt = random.nextInt(NOISE_TABLE);
    // Most requests stay where they are, so one is priced as if removed, and removed only to move.
    if (steep) {
      field.add(request, old, -size, Double.NaN);
    } else {
      FastMath.sumColumns(
          field.weight,
          request.failures(),
          share,
          request.pool().firstEntry(),
          request.pool().endEntry());
      hold(old, 1);
    }
    Router router = routers[model.poolOf[r]];
    double[] weights = router.weights();
    Arrays.fill(weights, -1);
    router.bar(request.tabu());
    double present = 0;
    for (int link : old) {
      weights[link] = price(link);
      present += weights[link];
    }
    boolean moves =
        router.route(request.source(), request.target(), present * (1 - 1e-9), request.limit())
            != Router.NONE;
    if (!steep) {
      hold(old, -1);
    }
    if (moves) {
      paths[r] = router.path();
    }
    if (moves && !steep) {
      field.add(request, old, -size, shrink);
    }
    if (moves || steep) {
      field.add(request, paths[r], size, factor);
    }
  }

  private void hold(int[] path, int times) {
    for (int link : path) {
      for (int e : priced.pool().draws(link)) {
        held[e] += times;
      }
    }
  }

  private double price(int link) {
    Pool pool = priced.pool();
    if (pool.isDirect()) {
      return entryPrice(pool.firstEntry() + link) * noise[noiseAt + link];
    }
    double price = 0;
    for (int e : pool.draws(link)) {
      price += entryPrice(e);
    }
    return price * noise[noiseAt + link];
  }

  private double entryPrice(int e) {
    if (steepSize > 0) {
      return slopes.price[e] * field.steepRise(e, priced.failures(), steepSize);
    }
    double own = share[e];
    double all = field.total[e];
    if (held[e] > 0) {
      double others = Math.max(0, all - own);
      for (int i = 0; i < held[e]; i++) {
        own *= shrink;
      }
      all = others + own;
    }
    return slopes.price[e] * FastMath.log1p(gain * own / all);
  }
}
