package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.matrix.LoadMatrix;
import dev.sca.ssr.internal.objective.ScaledCosts;
import java.util.Arrays;

/**
 * Prices a load by the weighted overload that it would add, when every resource may hold only a
 * given amount. Each cell has a weight, which the search raises for as long as the cell stays
 * overloaded. A small price per unit keeps paths short.
 */
public final class OverloadPricer implements LoadPricer {
  /** The price of a unit of working load on a mean link, beside 1 for a unit of overload. */
  private static final double WORKING_PRICE = 0.3;

  /** A backup shares its capacity, so it pays less. */
  private static final double BACKUP_PRICE = 0.3 * WORKING_PRICE;

  /** Takes one overloaded cell. The failure is -1 for the state with nothing down. */
  public interface CellVisitor {
    void visit(int row, int failure);
  }

  private final SearchProblem problem;
  private final ScaledCosts costs;
  private final LoadMatrix matrix;
  private final int failures;

  /** Each row's weights, period by period: the failures, and then the state with nothing down. */
  private final double[][] weight;

  /** What each row's reserve may hold. */
  private final double[] room;

  private final double[] sizes;

  /**
   * The first column that counts. Until some backup is routed, every failure has the load of the
   * state with nothing down, so that state stands for them all.
   */
  private int firstColumn;

  /** Starts with no flow routed, and every weight 1. */
  public OverloadPricer(SearchProblem problem, ScaledCosts costs) {
    this.problem = problem;
    this.costs = costs;
    failures = problem.failures();
    firstColumn = problem.problem().releases().isEmpty() ? failures : 0;
    matrix = new LoadMatrix(problem.rows(), problem.directions(), problem.periods(), failures);
    problem.addOffsets(matrix::add);
    weight = new double[problem.rows()][problem.periods() * (failures + 1)];
    room = new double[problem.rows()];
    sizes = new double[problem.periods()];
    Arrays.stream(weight).forEach(row -> Arrays.fill(row, 1));
  }

  public LoadMatrix matrix() {
    return matrix;
  }

  /** Sets what each resource may hold. A reserve gets what the others of its resource leave. */
  public void setLimits(double[] limits) {
    double[] amounts = costs.perResource(matrix::peak);
    for (int e = 0; e < room.length; e++) {
      int j = costs.resourceOf()[e];
      room[e] = Math.max(0, limits[j] - (amounts[j] - matrix.peak(e)));
    }
  }

  /** Moves every weight towards 1, so that it keeps only a share of what it has gained. */
  public void decay(double kept) {
    for (double[] row : weight) {
      for (int i = 0; i < row.length; i++) {
        row[i] = 1 + kept * (row[i] - 1);
      }
    }
  }

  /** Raises the weight of every overloaded cell, and visits it. */
  public void penalise(double increment, CellVisitor visitor) {
    for (int e = 0; e < room.length; e++) {
      for (int h = 0; h < sizes.length && matrix.peak(e) > room[e]; h++) {
        for (int k = firstColumn; k <= failures && matrix.highest(e, h) > room[e]; k++) {
          if (load(e, h, k) > room[e]) {
            weight[e][h * (failures + 1) + k] += increment;
            visitor.visit(e, k < failures ? k : -1);
          }
        }
      }
    }
  }

  private double load(int row, int period, int column) {
    return column < failures ? matrix.get(row, period, column) : matrix.permanent(period)[row];
  }

  /** Returns the weighted overload of a row if its reserve could hold some amount more, or less. */
  public double overload(int row, double extraRoom) {
    double limit = room[row] + extraRoom;
    double sum = 0;
    for (int h = 0; h < sizes.length; h++) {
      for (int k = firstColumn; k <= failures && matrix.highest(row, h) > limit; k++) {
        double over = load(row, h, k) - limit;
        sum += over > 0 ? weight[row][h * (failures + 1) + k] * over : 0;
      }
    }
    return sum;
  }

  private double unitPrice(int[] loaded) {
    return (loaded.length == 0 ? WORKING_PRICE : BACKUP_PRICE)
        * Doubles.max(sizes)
        / costs.meanRate();
  }

  @Override
  public void price(RoutingGraph graph, int[] loaded, double[] volumes, double[] price) {
    problem.units().ofLoad(volumes, sizes);
    int from = graph.firstRow();
    int to = graph.endRow();
    double unit = unitPrice(loaded);
    double[] rate = costs.rate();
    for (int e = from; e < to; e++) {
      price[e] = unit * rate[e];
    }
    for (int h = 0; h < sizes.length; h++) {
      for (int e = from; e < to; e++) {
        if (matrix.highest(e, h) + sizes[h] > room[e]) {
          price[e] += added(e, h, loaded, sizes[h]);
        }
      }
    }
  }

  /** Returns the weighted overload that some more load adds to a row in one period. */
  private double added(int row, int period, int[] loaded, double size) {
    int first = period * (failures + 1);
    double spill = matrix.permanent(period)[row] + size - room[row];
    double[] cells = matrix.backupLoads(row);
    double[] weights = weight[row];
    int offset = period * failures;
    double sum = 0;
    if (loaded.length > 0) {
      for (int k : loaded) {
        sum += weights[first + k] * within(cells[offset + k] + spill, size);
      }
      return sum;
    }
    for (int k = firstColumn; k < failures; k++) {
      sum += weights[first + k] * within(cells[offset + k] + spill, size);
    }
    return sum + weights[first + failures] * within(spill, size);
  }

  /** Returns the part of a cell's overload that is due to a load of some size. */
  private static double within(double overload, double size) {
    return overload <= 0 ? 0 : overload < size ? overload : size;
  }

  @Override
  public double add(RoutingGraph graph, int[] path, int[] loaded, double[] volumes, double sign) {
    problem.units().ofLoad(volumes, sizes);
    firstColumn = loaded.length > 0 ? 0 : firstColumn;
    double unit = unitPrice(loaded);
    double change = 0;
    for (int link : path) {
      for (int e : graph.rowsOf(link)) {
        if (sign < 0) {
          matrix.add(e, loaded, sizes, sign);
        }
        change += unit * costs.rate()[e];
        for (int h = 0; h < sizes.length; h++) {
          change += matrix.highest(e, h) + sizes[h] > room[e] ? added(e, h, loaded, sizes[h]) : 0;
        }
        if (sign > 0) {
          matrix.add(e, loaded, sizes, sign);
        }
      }
    }
    return sign * change;
  }

  @Override
  public void costByFailure(PathRequest request, int[] path, double[] cost) {
    Arrays.fill(cost, 0);
    problem.units().ofLoad(request.volumes(), sizes);
    for (int link : path) {
      for (int e : request.routingGraph().rowsOf(link)) {
        for (int h = 0; h < sizes.length; h++) {
          for (int k = 0; k < failures && matrix.highest(e, h) + sizes[h] > room[e]; k++) {
            double over = matrix.get(e, h, k) + sizes[h] - room[e];
            cost[k] += weight[e][h * (failures + 1) + k] * within(over, sizes[h]);
          }
        }
      }
    }
  }

  @Override
  public void setCosts(CostModel model) {
    costs.update(model);
  }
}
