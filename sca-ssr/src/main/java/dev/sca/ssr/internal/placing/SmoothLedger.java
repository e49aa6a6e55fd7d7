package dev.sca.ssr.internal.placing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.FastMath;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ledger that prices a load by the rise of the {@link SmoothMax}, or by its slope alone. */
public final class SmoothLedger implements Ledger {
  /**
   * Past this volume over τ, a price is taken to grow in proportion, since no weight is smaller
   * than e to minus this.
   */
  private static final double STEEPEST = -FastMath.LEAST_EXPONENT / 2;

  private final SmoothMax smooth;
  private final Goal goal;
  private final boolean marginal;
  private final boolean guided;
  private final double[][] own;
  private final double[] gains;
  private final double[] factors;
  private double tau = 1;

  /**
   * Makes an empty ledger.
   *
   * @param marginal whether a price is that of a very small share of the load, times the whole
   */
  public SmoothLedger(Design design, Goal goal, boolean marginal, double memoryFloor) {
    this.goal = goal;
    this.marginal = marginal;
    guided = goal.hasFree() && !marginal;
    int rows = goal.charges().rate().length;
    smooth =
        new SmoothMax(
            rows,
            design.directions(),
            design.periodCount(),
            design.failureCount(),
            goal.hasFree(),
            memoryFloor);
    own = new double[design.periodCount()][rows];
    gains = new double[own.length];
    factors = new double[own.length];
  }

  public SmoothMax smooth() {
    return smooth;
  }

  /** Starts from some placements, with no memory. */
  public void start(List<Commodity> commodities, Placement[] placements, double temperature) {
    smooth.clear();
    goal.reset();
    for (int c = 0; c < placements.length; c++) {
      Option option = placements[c].option();
      for (int arc : option.working()) {
        for (int e : option.routingGraph().rowsOf(arc)) {
          for (int h = 0; h < own.length; h++) {
            smooth.preloadWorking(e, h, commodities.get(c).volumes()[h]);
          }
        }
      }
      for (StubRelease release : option.releases()) {
        smooth.preload(
            release.routingGraph(),
            release.links(),
            new int[] {release.failure()},
            release.volumes(),
            -1);
      }
      for (int i = 0; i < placements[c].backups().length; i++) {
        PathRequest request = option.requests().get(i);
        smooth.preload(
            request.routingGraph(),
            placements[c].backups()[i],
            request.failures(),
            request.volumes(),
            1);
      }
    }
    refresh(temperature, 0, 0);
  }

  /** Measures the true peaks, and moves to a new temperature. */
  public void refresh(double temperature, double memoryStep, double progress) {
    tau = temperature;
    smooth.measure();
    if (goal.hasFree()) {
      goal.charges().shareOutFree(smooth);
    }
    smooth.refresh(tau, memoryStep);
    goal.update(smooth, tau, memoryStep, progress);
  }

  @Override
  public boolean isAdditive() {
    return marginal;
  }

  @Override
  public void priceWorking(RoutingGraph graph, double[] volumes, double[] price) {
    for (int h = 0; h < own.length; h++) {
      System.arraycopy(
          smooth.sum()[h],
          graph.firstRow(),
          own[h],
          graph.firstRow(),
          graph.endRow() - graph.firstRow());
    }
    price(graph, volumes, price, 1);
  }

  @Override
  public void priceBackup(PathRequest request, double[] price) {
    smooth.weigh(request.routingGraph(), request.failures(), own);
    // A backup takes about a fifth of the capacity that a working path does, since it shares.
    price(request.routingGraph(), request.volumes(), price, 0.2);
  }

  /** Prices each row from the weights in {@link #own}. */
  private void price(RoutingGraph graph, double[] volumes, double[] price, double guidance) {
    int from = graph.firstRow();
    int to = graph.endRow();
    double stretch = setGains(volumes);
    for (int h = 0; h < own.length; h++) {
      double[] weight = own[h];
      double[] scale = smooth.scale()[h];
      for (int e = from; e < to; e++) {
        // Rounding can leave a sum of weights a trifle below 0.
        weight[e] = Math.max(0, weight[e] * scale[e]);
      }
      graph.mergeDirections(weight, Double::sum);
    }
    FastMath.blend(own, gains, price, from, to);
    double[] total = smooth.total();
    for (int e = from; e < to; e++) {
      price[e] /= total[e];
    }
    if (!marginal) {
      FastMath.log1pAll(price, from, to, Doubles.max(gains));
    }
    double least = guided ? guidance * Charges.GUIDANCE * Doubles.max(volumes) / tau : 0;
    if (stretch > 1 || least > 0) {
      for (int e = from; e < to; e++) {
        price[e] = stretch * price[e] + least;
      }
    }
    goal.toObjective(price, from, to);
  }

  /**
   * Sets each period's exp(volume/τ) − 1, and returns by how much the volumes had to be shrunk for
   * that.
   */
  private double setGains(double[] volumes) {
    double stretch = marginal ? 1 : Math.max(1, Doubles.max(volumes) / (tau * STEEPEST));
    for (int h = 0; h < gains.length; h++) {
      double x = volumes[h] / (tau * stretch);
      gains[h] = marginal || x < 1e-6 ? x : FastMath.exp(x) - 1;
    }
    return stretch;
  }

  @Override
  public void blame(PathRequest request, int[] path, double[] perFailure) {
    Arrays.fill(perFailure, 0);
    setGains(request.volumes());
    for (int arc : path) {
      for (int e : request.routingGraph().rowsOf(arc)) {
        double slope = goal.slope(e);
        for (int h = 0; h < gains.length; h++) {
          double most = slope * request.volumes()[h] / tau;
          double perWeight = slope * gains[h] * smooth.scale()[h][e] / smooth.total()[e];
          for (int k = 0, c = h * smooth.stride(); k < perFailure.length; k++, c++) {
            double cost = perWeight * smooth.weight()[c][e];
            perFailure[k] += cost < most ? cost : most;
          }
        }
      }
    }
  }

  @Override
  public double addWorking(RoutingGraph graph, int[] path, double[] volumes, double multiple) {
    return add(graph, path, null, volumes, multiple);
  }

  @Override
  public double addBackup(
      RoutingGraph graph, int[] path, int[] failures, double[] volumes, double multiple) {
    return add(graph, path, failures, volumes, multiple);
  }

  private double add(
      RoutingGraph graph,
      int[] path,
      int @Nullable [] failures,
      double[] volumes,
      double multiple) {
    smooth.factors(volumes, multiple, factors);
    double rise = 0;
    for (int arc : path) {
      for (int e : graph.rowsOf(arc)) {
        double base = smooth.base(e);
        double total = smooth.total()[e];
        if (failures == null) {
          smooth.addWorking(e, volumes, multiple, factors);
        } else {
          smooth.add(e, failures, volumes, multiple, factors);
        }
        rise += goal.raise(e, smooth.riseSince(e, base, total));
      }
    }
    return rise;
  }

  /** Returns the slope of the objective in the share of a commodity that is on a placement. */
  public double slope(Placement placement, double[] volumes) {
    Option option = placement.option();
    double slope =
        slope(option.routingGraph(), option.working(), null, volumes) - slopeOfReleases(option);
    for (int i = 0; i < placement.backups().length; i++) {
      PathRequest request = option.requests().get(i);
      slope +=
          slope(
              request.routingGraph(),
              placement.backups()[i],
              request.failures(),
              request.volumes());
    }
    return slope;
  }

  @Override
  public double slopeOfReleases(Option option) {
    double slope = 0;
    for (StubRelease release : option.releases()) {
      slope +=
          slope(
              release.routingGraph(),
              release.links(),
              new int[] {release.failure()},
              release.volumes());
    }
    return slope;
  }

  private double slope(
      RoutingGraph graph, int[] path, int @Nullable [] failures, double[] volumes) {
    double slope = 0;
    for (int arc : path) {
      for (int e : graph.rowsOf(arc)) {
        double weight = 0;
        for (int h = 0; h < volumes.length; h++) {
          weight +=
              volumes[h]
                  * (failures == null
                      ? smooth.sum()[h][e] * smooth.scale()[h][e]
                      : smooth.weightOf(e, h, failures));
        }
        slope += goal.slope(e) * weight / smooth.total()[e];
      }
    }
    return slope / tau;
  }
}
