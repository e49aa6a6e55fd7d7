package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.matrix.LoadMatrix;
import dev.sca.ssr.internal.objective.Objective;
import dev.sca.ssr.internal.objective.ScaledCosts;
import dev.sca.ssr.internal.objective.Score;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * The {@link LoadPricer} of local search. It keeps a {@link LoadMatrix}, and prices a load at just
 * what it would add to the objective.
 */
public final class ExactLoads implements LoadPricer {
  private final Objective objective;
  private final ScaledCosts costs;
  private final VolumeUnits units;
  private final LoadMatrix matrix;
  private final boolean linear;

  /** What each resource holds, and its term in the objective. */
  private final double[] amount;

  private final double[] term;
  private final double[] sizes;
  private double unsharedShare;

  /** Starts with no flow routed. */
  public ExactLoads(SearchProblem problem, Objective objective) {
    this.objective = objective;
    costs = objective.costs();
    units = problem.units();
    linear = objective.isLinear();
    matrix =
        new LoadMatrix(problem.rows(), problem.directions(), problem.periods(), problem.failures());
    problem.addOffsets(matrix::add);
    amount = costs.perResource(matrix::peak);
    term = new double[amount.length];
    sizes = new double[problem.periods()];
    updateTerms();
  }

  public LoadMatrix matrix() {
    return matrix;
  }

  public Objective objective() {
    return objective;
  }

  public Score score() {
    return objective.score(matrix::peak);
  }

  /** Rescales the objective to the present loads. */
  public void rescale() {
    if (!linear) {
      objective.startFrom(score());
      updateTerms();
    }
  }

  private void updateTerms() {
    for (int j = 0; j < term.length && !linear; j++) {
      term[j] = objective.term(j, amount[j]);
    }
  }

  @Override
  public void setCosts(CostModel model) {
    if (objective.setCosts(model)) {
      updateTerms();
    }
  }

  @Override
  public OptionalDouble coupledTotal() {
    return objective.coupledTotal(amount);
  }

  /** Makes every price include a share of what the load would cost with no sharing. */
  public void preferShortPaths(double share) {
    unsharedShare = share;
  }

  /** Returns the {@linkplain Objective#level level} of a row's resource. */
  public double level(int row) {
    int j = costs.resourceOf()[row];
    return linear ? matrix.peak(row) : objective.level(j, amount[j]);
  }

  @Override
  public void price(RoutingGraph graph, int[] failures, double[] volumes, double[] price) {
    matrix.rises(graph, failures, units.ofLoad(volumes, sizes), price);
    double[] rate = costs.rate();
    double unshared =
        unsharedShare
            * Doubles.max(sizes)
            * (objective.typicalGain() / (costs.meanSize() * costs.meanRate()));
    int from = graph.firstRow();
    int to = graph.endRow();
    if (linear) {
      for (int e = from; e < to; e++) {
        price[e] = rate[e] * (price[e] + unshared);
      }
    } else {
      for (int e = from; e < to; e++) {
        price[e] = costOfRise(e, price[e]) + rate[e] * unshared;
      }
    }
  }

  /**
   * Sets what a load would add to the price on each row of its graph, with no guidance. A row that
   * it would take further past its ceiling is dearer than any path that fits.
   */
  public void truePrice(RoutingGraph graph, int[] failures, double[] volumes, double[] price) {
    matrix.rises(graph, failures, units.ofLoad(volumes, sizes), price);
    for (int e = graph.firstRow(); e < graph.endRow(); e++) {
      int j = costs.resourceOf()[e];
      double after = amount[j] + price[e];
      price[e] =
          linear || price[e] == 0 || costs.overflow(j, after) > 0
              ? costOfRise(e, price[e])
              : costs.cost(j, after) - costs.cost(j, amount[j]);
    }
  }

  private double costOfRise(int row, double rise) {
    if (linear || rise == 0) {
      return costs.rate()[row] * rise;
    }
    int j = costs.resourceOf()[row];
    return Math.max(0, objective.term(j, amount[j] + rise) - term[j]);
  }

  @Override
  public void costByFailure(PathRequest request, int[] path, double[] cost) {
    Arrays.fill(cost, 0);
    units.ofLoad(request.volumes(), sizes);
    for (int link : path) {
      for (int e : request.routingGraph().rowsOf(link)) {
        for (int h = 0; h < sizes.length; h++) {
          if (matrix.highest(e, h) + sizes[h] <= matrix.peak(e)) {
            continue;
          }
          double room = matrix.peak(e) - sizes[h];
          for (int k = 0; k < cost.length; k++) {
            double rise = matrix.get(e, h, k) - room;
            if (rise > 0) {
              cost[k] += costOfRise(e, rise);
            }
          }
        }
      }
    }
  }

  @Override
  public double add(
      RoutingGraph graph, int[] path, int[] failures, double[] volumes, double multiple) {
    units.ofLoad(volumes, sizes);
    double change = 0;
    for (int link : path) {
      for (int e : graph.rowsOf(link)) {
        double rise = matrix.add(e, failures, sizes, multiple);
        if (linear || rise == 0) {
          change += costs.rate()[e] * rise;
        } else {
          int j = costs.resourceOf()[e];
          double before = term[j];
          amount[j] += rise;
          term[j] = objective.term(j, amount[j]);
          change += term[j] - before;
        }
      }
    }
    return change;
  }
}
