package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.matrix.FastMath;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.objective.Objective;
import dev.sca.ssr.internal.objective.ScaledCosts;
import dev.sca.ssr.internal.objective.Score;
import java.util.Arrays;

/**
 * The {@link LoadPricer} of annealing. It keeps a {@link SmoothMax}, and prices a load by how much
 * it would raise the smoothed objective. For the linear relaxation it gives marginal prices
 * instead: the slope, times the whole load.
 */
public final class SmoothedLoads implements LoadPricer {
  private static final int[] NO_PATH = {};

  /** A backup takes about a fifth of the capacity that a working path does, since it shares. */
  private static final double BACKUP_SHARE = 0.2;

  private final SearchProblem problem;
  private final Objective objective;
  private final SmoothMax smooth;
  private final boolean hasFree;

  /** For each period and row, the weight of the cells that the last priced load is in. */
  private final double[][] own;

  private final double[] sizes;
  private final double[] factors;
  private final double[] gains;
  private boolean marginal;
  private boolean stale;

  /** Makes empty loads, whose cells' memory may fall a given distance below the largest. */
  public SmoothedLoads(SearchProblem problem, Objective objective, double memoryFloor) {
    this(
        problem,
        objective,
        new SmoothMax(
            problem.rows(),
            problem.directions(),
            problem.periods(),
            problem.failures(),
            objective.hasFreeCapacity(),
            memoryFloor));
  }

  private SmoothedLoads(SearchProblem problem, Objective objective, SmoothMax smooth) {
    this.problem = problem;
    this.objective = objective;
    this.smooth = smooth;
    hasFree = objective.hasFreeCapacity();
    own = new double[problem.periods()][problem.rows()];
    sizes = new double[own.length];
    factors = new double[own.length];
    gains = new double[own.length];
  }

  /** Returns loads on a {@linkplain SmoothMax#follower copy}, for another thread. */
  SmoothedLoads follower() {
    return new SmoothedLoads(problem, objective, smooth.follower());
  }

  public SmoothMax smooth() {
    return smooth;
  }

  public Objective objective() {
    return objective;
  }

  /** Returns the true value of the loads at the last refresh. */
  public Score score() {
    return objective.score(smooth::peak);
  }

  /** Returns, for each period and row, the weight of the load that was last priced marginally. */
  public double[][] lastWeights() {
    return own;
  }

  /** Returns the size in each period of the load that was last priced. */
  public double[] lastSizes() {
    return sizes;
  }

  public void setMarginal(boolean marginal) {
    this.marginal = marginal;
  }

  @Override
  public boolean isMarginal() {
    return marginal;
  }

  @Override
  public void setCosts(CostModel costs) {
    objective.setCosts(costs);
  }

  /** Starts from some routings, with no memory. */
  public void start(Routing[] routings, double tau) {
    smooth.clear();
    objective.reset();
    problem.addOffsets(smooth::preload);
    stale = true;
    for (Routing routing : routings) {
      add(routing, 1);
    }
    stale = false;
    refresh(tau, 0, 0);
  }

  /**
   * Measures the true peaks, adds a step of the loads to the memory, and sets a new temperature.
   *
   * @param progress the share of the annealing that is done
   */
  public void refresh(double tau, double memoryStep, double progress) {
    smooth.measure();
    if (hasFree) {
      objective.costs().shareOutFree(smooth);
    }
    smooth.refresh(tau, memoryStep);
    objective.update(smooth, tau, memoryStep, progress);
  }

  @Override
  public void price(RoutingGraph graph, int[] failures, double[] volumes, double[] price) {
    price(graph, failures, volumes, NO_PATH, price);
  }

  /**
   * Prices a load that is on a path now as if it were not. Most loads stay where they are, so this
   * saves taking them out and putting them back. The objective must be the cost.
   */
  public void price(
      RoutingGraph graph, int[] failures, double[] volumes, int[] held, double[] price) {
    int from = graph.firstRow();
    int to = graph.endRow();
    problem.units().ofLoad(volumes, sizes);
    if (marginal) {
      smooth.weigh(graph, failures, own);
      shares(sizes, price, from, to);
    } else {
      setGains();
      if (Double.isNaN(Doubles.max(factors))) {
        steepRises(graph, failures, held, price);
      } else {
        rises(graph, failures, held, price);
      }
      if (hasFree) {
        double size = smooth.overTau(Doubles.max(sizes));
        double least = ScaledCosts.GUIDANCE * (failures.length == 0 ? size : BACKUP_SHARE * size);
        for (int e = from; e < to; e++) {
          price[e] += least;
        }
      }
    }
    objective.price(price, from, to);
  }

  /** Sets each period's exp(size/τ), and that less 1. */
  private void setGains() {
    smooth.factors(sizes, 1, factors);
    for (int h = 0; h < gains.length; h++) {
      double x = smooth.overTau(sizes[h]);
      gains[h] = x < 1e-6 ? x : Double.isNaN(factors[h]) ? 1e9 : factors[h] - 1;
    }
  }

  private void shares(double[] perPeriod, double[] share, int from, int to) {
    FastMath.blend(own, perPeriod, share, from, to);
    double[] total = smooth.total();
    for (int e = from; e < to; e++) {
      share[e] /= total[e];
    }
  }

  /** Sets each row's rise, over τ, to log(1 + Σ (exp(size/τ) − 1) · share) over the periods. */
  private void rises(RoutingGraph graph, int[] failures, int[] held, double[] rise) {
    smooth.weigh(graph, failures, own);
    for (double[] period : own) {
      graph.mergeDirections(period, Double::sum);
    }
    shares(gains, rise, graph.firstRow(), graph.endRow());
    for (int link : held) {
      for (int e : graph.rowsOf(link)) {
        double with = 0;
        double without = 0;
        double added = 0;
        for (int h = 0; h < own.length; h++) {
          double weight = own[h][e] / factors[h];
          with += own[h][e];
          without += weight;
          added += weight * gains[h];
        }
        rise[e] = added / (Math.max(0, smooth.total()[e] - with) + without);
      }
    }
    FastMath.log1pAll(rise, graph.firstRow(), graph.endRow(), Doubles.max(gains));
  }

  /** Sets the rises for a load so far above τ that only the largest cell of a reserve matters. */
  private void steepRises(RoutingGraph graph, int[] failures, int[] held, double[] rise) {
    for (int e = graph.firstRow(); e < graph.endRow(); e++) {
      rise[e] = smooth.steepRise(e, failures, sizes);
    }
    for (int link : held) {
      for (int e : graph.rowsOf(link)) {
        rise[e] = smooth.steepFall(e, failures, sizes, graph.loadsBothDirections());
      }
    }
    graph.mergeDirections(rise, Math::max);
  }

  @Override
  public void costByFailure(PathRequest request, int[] path, double[] cost) {
    Arrays.fill(cost, 0);
    problem.units().ofLoad(request.volumes(), sizes);
    setGains();
    double[][] weight = smooth.weight();
    for (int link : path) {
      for (int e : request.routingGraph().rowsOf(link)) {
        double slope = objective.slope(e);
        for (int h = 0; h < sizes.length; h++) {
          double unshared = slope * (marginal ? sizes[h] : smooth.overTau(sizes[h]));
          double perWeight =
              slope * (marginal ? sizes[h] : gains[h]) * smooth.scale()[h][e] / smooth.total()[e];
          for (int k = 0, c = h * smooth.stride(); k < cost.length; k++, c++) {
            double rise = perWeight * weight[c][e];
            cost[k] += rise < unshared ? rise : unshared;
          }
        }
      }
    }
  }

  @Override
  public double add(
      RoutingGraph graph, int[] path, int[] failures, double[] volumes, double multiple) {
    smooth.factors(problem.units().ofLoad(volumes, sizes), multiple, factors);
    double rise = 0;
    for (int link : path) {
      for (int e : graph.rowsOf(link)) {
        if (stale) {
          smooth.preload(e, failures, sizes, multiple);
        } else if (marginal) {
          smooth.add(e, failures, sizes, multiple, factors);
        } else {
          double base = smooth.base(e);
          double total = smooth.total()[e];
          smooth.add(e, failures, sizes, multiple, factors);
          rise += objective.raise(e, smooth.riseSince(e, base, total));
        }
      }
    }
    return rise;
  }

  /** Adds multiples of a request's load to some rows. The objective must be the cost. */
  void add(PathRequest request, int[] rows, double[] multiples) {
    problem.units().ofLoad(request.volumes(), sizes);
    double last = 0;
    for (int i = 0; i < rows.length; i++) {
      if (multiples[i] != 0) {
        if (multiples[i] != last) {
          last = multiples[i];
          smooth.factors(sizes, last, factors);
        }
        smooth.add(rows[i], request.failures(), sizes, last, factors);
      }
    }
  }

  /** Returns the marginal price of all the loads of a routing. */
  public double slope(Routing routing) {
    RouteOption option = routing.option();
    double slope =
        slope(option.workingGraph(), option.working(), PathRequest.PERMANENT, option.volumes())
            - releaseSaving(option);
    for (int i = 0; i < routing.backups().length; i++) {
      PathRequest r = option.requests().get(i);
      slope += slope(r.routingGraph(), routing.backups()[i], r.failures(), r.volumes());
    }
    return slope;
  }

  @Override
  public double releaseSaving(RouteOption option) {
    double saving = 0;
    for (StubRelease release : option.releases()) {
      int[] failure = {release.failure()};
      saving += slope(release.routingGraph(), release.links(), failure, release.volumes());
    }
    return saving;
  }

  private double slope(RoutingGraph graph, int[] path, int[] failures, double[] volumes) {
    problem.units().ofLoad(volumes, sizes);
    double slope = 0;
    for (int link : path) {
      for (int e : graph.rowsOf(link)) {
        double weight = 0;
        for (int h = 0; h < sizes.length; h++) {
          weight += sizes[h] * smooth.weightOf(e, h, failures);
        }
        slope += objective.slope(e) * weight / smooth.total()[e];
      }
    }
    return slope;
  }
}
