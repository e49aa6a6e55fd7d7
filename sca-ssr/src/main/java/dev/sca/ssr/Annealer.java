package dev.sca.ssr;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Request;
import java.util.SplittableRandom;

/**
 * Sweeps the requests in random order and reroutes each on the rise of the {@link SmoothMax}, while
 * the temperature falls. Not thread-safe.
 */
final class Annealer {

  /** The memory's step is this over the root of a run's sweeps: a short run must learn faster. */
  private static final double MEMORY_PACE = 5;

  private static final double MEMORY_FLOOR = -8;
  private static final double NOISE = 0.06;

  private final PackedProblem packed;
  private final SplittableRandom random;
  private final SpareField field;
  private final SmoothMax smooth;
  private final CapacityPrices prices;
  private final PricedBackupSearch finder;
  private final int[][] paths;
  private final int[] order;
  private final double[][] own;
  private final double[] factors;
  private final double[] gains;
  private final double[] noise;

  private double tau;
  private double memoryStep;

  Annealer(PackedProblem packed, SplittableRandom random) {
    this.packed = packed;
    this.random = random;
    field = new SpareField(packed, MEMORY_FLOOR);
    smooth = field.smooth;
    prices = new CapacityPrices(packed.charges);
    finder = new PricedBackupSearch(packed);
    paths = new int[packed.requests.length][];
    order = packed.movable.clone();
    own = new double[packed.periods][packed.rows];
    factors = new double[packed.periods];
    gains = new double[packed.periods];
    noise = PricedBackupSearch.noise(packed, NOISE, random);
  }

  /** Starts a run from some paths, with no memory. */
  void start(int[][] from, double temperature, int sweeps) {
    memoryStep = Math.min(1, MEMORY_PACE / Math.sqrt(sweeps));
    prices.reset();
    System.arraycopy(from, 0, paths, 0, paths.length);
    tau = temperature;
    field.start(paths, tau);
  }

  /**
   * Reroutes every request once, then moves to a new temperature. Returns the paths, not copied.
   */
  Candidate sweep(double nextTemperature, double progress, Control control) {
    RandomOrder.shuffle(order, random);
    for (int i = 0; i < order.length && (i % 32 != 31 || !control.stopped()); i++) {
      reroute(order[i]);
    }
    tau = nextTemperature;
    field.refresh(tau, memoryStep);
    prices.update(smooth, progress);
    return packed.assess(paths, smooth::peak);
  }

  private void reroute(int r) {
    Request request = packed.requests[r];
    DrawGraph graph = request.drawGraph();
    int[] old = paths[r];
    boolean steep = packed.size[r] > SmoothMax.STEEP * tau;
    // Most requests stay where they are, so one is priced as if removed, and removed only to move.
    if (steep) {
      shift(r, old, -1);
      priceSteeply(request, packed.sizes[r]);
    } else {
      price(request, packed.sizes[r], old);
    }
    double[] price = finder.price;
    for (int e = graph.firstRow(), end = graph.endRow(); e < end; e++) {
      price[e] *= prices.price[e];
    }
    finder.weigh(r);
    finder.shake(noise, random);
    paths[r] = finder.cheapest(finder.weightOf(old) * (1 - 1e-9), old);
    if (paths[r] != old && !steep) {
      shift(r, old, -1);
    }
    if (paths[r] != old || steep) {
      shift(r, paths[r], 1);
    }
  }

  private void shift(int r, int[] path, double sign) {
    Request request = packed.requests[r];
    smooth.factors(packed.sizes[r], sign, factors);
    smooth.add(request.drawGraph(), path, request.failures(), packed.sizes[r], sign, factors);
  }

  private void priceSteeply(Request request, double[] sizes) {
    DrawGraph graph = request.drawGraph();
    for (int e = graph.firstRow(); e < graph.endRow(); e++) {
      finder.price[e] = smooth.steepRise(e, request.failures(), sizes);
    }
    graph.foldWays(finder.price, Math::max);
  }

  /**
   * Prices each row at log(1 + Σ (exp(volume/τ) − 1) · share) over the periods, as if the request
   * were off its path.
   */
  private void price(Request request, double[] sizes, int[] old) {
    DrawGraph graph = request.drawGraph();
    int from = graph.firstRow();
    int to = graph.endRow();
    double[] total = smooth.total;
    double[] price = finder.price;
    smooth.factors(sizes, 1, factors);
    smooth.weigh(graph, request.failures(), own);
    for (int h = 0; h < own.length; h++) {
      graph.foldWays(own[h], Double::sum);
      gains[h] = factors[h] - 1;
    }
    FastMath.blend(own, gains, price, from, to);
    for (int e = from; e < to; e++) {
      price[e] /= total[e];
    }
    for (int link : old) {
      for (int e : graph.draws(link)) {
        double with = 0;
        double without = 0;
        for (int h = 0; h < own.length; h++) {
          with += own[h][e];
          without += own[h][e] / factors[h];
        }
        price[e] = (with - without) / (Math.max(0, total[e] - with) + without);
      }
    }
    FastMath.log1pAll(price, from, to, Doubles.max(gains));
  }
}
