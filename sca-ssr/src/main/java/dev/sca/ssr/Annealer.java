package dev.sca.ssr;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Request;
import java.util.SplittableRandom;

/**
 * Sweeps the requests in random order and reroutes each on the rise of the {@link SmoothMax}, while
 * the temperature falls. Not thread-safe.
 */
final class Annealer {
  /** Above this volume over τ, a weight cannot be divided back out of its row's total. */
  private static final double STEEP = 20;

  /** The memory's step is this over the root of a run's sweeps: a short run must learn faster. */
  private static final double MEMORY_PACE = 5;

  private static final double MEMORY_FLOOR = -8;
  private static final double NOISE = 0.06;

  private final PackedProblem packed;
  private final SplittableRandom random;
  private final SmoothMax field;
  private final CapacityPrices prices;
  private final PricedBackupSearch finder;
  private final int[][] paths;
  private final int[] order;
  private final double[] share;
  private final double[] noise;

  private double tau;
  private double memoryStep;

  Annealer(PackedProblem packed, SplittableRandom random) {
    this.packed = packed;
    this.random = random;
    field = new SmoothMax(packed, MEMORY_FLOOR);
    prices = new CapacityPrices(packed);
    finder = new PricedBackupSearch(packed);
    paths = new int[packed.requests.length][];
    order = packed.movable.clone();
    share = new double[packed.rows];
    noise = PricedBackupSearch.noise(packed, NOISE, random);
  }

  /** Starts a run from some paths, with no memory. */
  void start(int[][] from, double temperature, int sweeps) {
    memoryStep = Math.min(1, MEMORY_PACE / Math.sqrt(sweeps));
    field.clear();
    prices.reset();
    for (int r = 0; r < paths.length; r++) {
      paths[r] = from[r];
      field.preload(packed.requests[r], from[r], packed.size[r]);
    }
    tau = temperature;
    field.refresh(tau, 0);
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
    prices.update(field, progress);
    return packed.assess(paths, field::peak);
  }

  private void reroute(int r) {
    Request request = packed.requests[r];
    double size = packed.size[r];
    int[] old = paths[r];
    boolean steep = size > STEEP * tau;
    double factor = steep ? Double.NaN : StrictMath.exp(size / tau);
    // Most requests stay where they are, so one is priced as if removed, and removed only to move.
    if (steep) {
      field.add(request, old, -size, Double.NaN);
      priceSteeply(request, size);
    } else {
      price(request, old, factor);
    }
    double[] price = finder.price;
    for (int e = request.drawGraph().firstRow(), end = request.drawGraph().endRow(); e < end; e++) {
      price[e] *= prices.price[e];
    }
    finder.weigh(r);
    finder.shake(noise, random);
    paths[r] = finder.cheapest(finder.weightOf(old) * (1 - 1e-9), old);
    if (paths[r] != old && !steep) {
      field.add(request, old, -size, 1 / factor);
    }
    if (paths[r] != old || steep) {
      field.add(request, paths[r], size, factor);
    }
  }

  private void priceSteeply(Request request, double size) {
    for (int e = request.drawGraph().firstRow(); e < request.drawGraph().endRow(); e++) {
      finder.price[e] = field.steepRise(e, request.failures(), size);
    }
  }

  /**
   * Prices each row at log(1 + (exp(volume/τ) − 1) · share), as if the request were off its path.
   */
  private void price(Request request, int[] old, double factor) {
    int from = request.drawGraph().firstRow();
    int to = request.drawGraph().endRow();
    double[] own = share;
    double[] total = field.total;
    double[] price = finder.price;
    double gain = factor - 1;
    FastMath.sumColumns(field.weight, request.failures(), own, from, to);
    for (int e = from; e < to; e++) {
      price[e] = gain * own[e] / total[e];
    }
    for (int link : old) {
      for (int e : request.drawGraph().draws(link)) {
        double without = own[e] / factor;
        price[e] = gain * without / (Math.max(0, total[e] - own[e]) + without);
      }
    }
    FastMath.log1pAll(price, from, to, gain);
  }
}
