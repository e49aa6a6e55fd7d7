package dev.sca.ssr.internal.placing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.Score;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ledger that prices a load at just what it would add. Volumes are rounded down to a power of
 * two, some thirteen digits below their sum, so that no cell drifts.
 */
public final class ExactLedger implements Ledger {
  private final Goal goal;
  private final Charges charges;
  private final int directions;
  private final int periods;
  private final int failureCount;
  private final double quantum;

  /** G column by column, period by period. */
  private final double[][] columns;

  /** For each period and row, its working load, and its greatest cell or 0. */
  private final double[][] working;

  private final double[][] highest;

  /** The capacity of each row's reserve. */
  private final double[] peak;

  private final double[] capacity;
  private final double[] charge;
  private final double[] most;
  private double unsharedShare;

  public ExactLedger(Design design, Goal goal) {
    this.goal = goal;
    charges = goal.charges();
    directions = design.directions();
    periods = design.periodCount();
    failureCount = design.failureCount();
    quantum =
        Math.scalb(1.0, Math.getExponent(charges.meanSize() * design.commodities().size()) - 44);
    int rows = charges.rate().length;
    columns = new double[periods * failureCount][rows];
    working = new double[periods][rows];
    highest = new double[periods][rows];
    peak = new double[rows];
    most = new double[rows];
    capacity = new double[charges.tariffs().length];
    charge = new double[capacity.length];
  }

  /** Starts from some placements, and aims the goal below them. */
  public void start(List<Commodity> commodities, Placement[] placements) {
    for (double[][] matrix : List.of(columns, working, highest, new double[][] {peak, capacity})) {
      for (double[] values : matrix) {
        Arrays.fill(values, 0);
      }
    }
    for (int c = 0; c < placements.length; c++) {
      add(placements[c], commodities.get(c).volumes(), 1);
    }
    aim();
  }

  /** Aims the goal below the present loads. */
  public void aim() {
    goal.aimBelow(score());
    Arrays.setAll(charge, j -> goal.charge(j, capacity[j]));
  }

  /** Sets the share of what a path would cost with no sharing that its price includes. */
  public void preferShortPaths(double share) {
    unsharedShare = share;
  }

  public Score score() {
    return goal.score(e -> peak[e]);
  }

  /** Returns the {@link Goal#bill} of a row's resource. */
  public double bill(int row) {
    return goal.bill(charges.resourceOf()[row], capacity[charges.resourceOf()[row]]);
  }

  /**
   * Returns whether some load on a row has a part in its reserve's capacity; with no failures,
   * working load.
   */
  public boolean isAtPeak(int e, int @Nullable [] failures) {
    for (int h = 0; h < periods; h++) {
      if (working[h][e] + highest[h][e] == peak[e]
          && (failures == null || holdsHighest(e, h, failures))) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsHighest(int e, int h, int[] failures) {
    for (int k : failures) {
      if (columns[h * failureCount + k][e] == highest[h][e]) {
        return true;
      }
    }
    return false;
  }

  private double size(double volume) {
    return Math.floor(volume / quantum) * quantum;
  }

  @Override
  public boolean isAdditive() {
    return false;
  }

  @Override
  public void priceWorking(RoutingGraph graph, double[] volumes, double[] price) {
    Arrays.fill(price, graph.firstRow(), graph.endRow(), 0);
    for (int h = 0; h < periods; h++) {
      raise(graph, h, highest[h], size(volumes[h]), price);
    }
    toObjective(graph, volumes, price);
  }

  @Override
  public void priceBackup(PathRequest request, double[] price) {
    RoutingGraph graph = request.routingGraph();
    int from = graph.firstRow();
    int to = graph.endRow();
    Arrays.fill(price, from, to, 0);
    for (int h = 0; h < periods; h++) {
      Arrays.fill(most, from, to, Double.NEGATIVE_INFINITY);
      for (int k : request.failures()) {
        double[] column = columns[h * failureCount + k];
        for (int e = from; e < to; e++) {
          most[e] = Math.max(most[e], column[e]);
        }
      }
      raise(graph, h, most, size(request.volumes()[h]), price);
    }
    toObjective(graph, request.volumes(), price);
  }

  private void raise(RoutingGraph graph, int h, double[] cells, double size, double[] rise) {
    double[] w = working[h];
    for (int e = graph.firstRow(), end = graph.endRow(); e < end; e++) {
      rise[e] = Math.max(rise[e], w[e] + cells[e] + size - peak[e]);
    }
  }

  private void toObjective(RoutingGraph graph, double[] volumes, double[] price) {
    graph.mergeDirections(price, Math::max);
    double unshared =
        unsharedShare
            * goal.step()
            * Doubles.max(volumes)
            / (charges.meanSize() * charges.meanRate());
    for (int e = graph.firstRow(), end = graph.endRow(); e < end; e++) {
      price[e] = costOfRise(e, price[e]) + unshared * charges.rate()[e];
    }
  }

  private double costOfRise(int e, double rise) {
    if (goal.isLinear() || rise == 0) {
      return charges.rate()[e] * rise;
    }
    int j = charges.resourceOf()[e];
    return Math.max(0, goal.charge(j, capacity[j] + rise) - charge[j]);
  }

  @Override
  public void blame(PathRequest request, int[] path, double[] perFailure) {
    Arrays.fill(perFailure, 0);
    for (int arc : path) {
      for (int e : request.routingGraph().rowsOf(arc)) {
        for (int h = 0; h < periods; h++) {
          double room = peak[e] - working[h][e] - size(request.volumes()[h]);
          for (int k = 0; k < failureCount && room < highest[h][e]; k++) {
            double rise = columns[h * failureCount + k][e] - room;
            if (rise > 0) {
              perFailure[k] += costOfRise(e, rise);
            }
          }
        }
      }
    }
  }

  @Override
  public double addWorking(RoutingGraph graph, int[] path, double[] volumes, double multiple) {
    double rise = 0;
    for (int arc : path) {
      for (int e : graph.rowsOf(arc)) {
        for (int h = 0; h < periods; h++) {
          working[h][e] += multiple * size(volumes[h]);
        }
        rise += settle(e);
      }
    }
    return rise;
  }

  @Override
  public double addBackup(
      RoutingGraph graph, int[] path, int[] failures, double[] volumes, double multiple) {
    double rise = 0;
    for (int arc : path) {
      for (int e : graph.rowsOf(arc)) {
        for (int h = 0; h < periods; h++) {
          shift(e, h, failures, multiple * size(volumes[h]));
        }
        rise += settle(e);
      }
    }
    return rise;
  }

  private void shift(int e, int h, int[] failures, double amount) {
    double top = highest[h][e];
    boolean falls = amount < 0 && top > 0 && holdsHighest(e, h, failures);
    for (int k : failures) {
      double cell = columns[h * failureCount + k][e] + amount;
      columns[h * failureCount + k][e] = cell;
      top = cell > top ? cell : top;
    }
    if (falls) {
      top = 0;
      for (int c = h * failureCount, end = c + failureCount; c < end; c++) {
        top = columns[c][e] > top ? columns[c][e] : top;
      }
    }
    highest[h][e] = top;
  }

  /** Finds a reserve's capacity again, and returns the rise in the objective. */
  private double settle(int row) {
    int first = row & -directions;
    double now = 0;
    for (int h = 0; h < periods; h++) {
      for (int e = first; e < first + directions; e++) {
        now = Math.max(now, working[h][e] + highest[h][e]);
      }
    }
    double rise = now - peak[row];
    if (rise == 0) {
      return 0;
    }
    Arrays.fill(peak, first, first + directions, now);
    int j = charges.resourceOf()[row];
    capacity[j] += rise;
    if (goal.isLinear()) {
      return charges.rate()[row] * rise;
    }
    double before = charge[j];
    charge[j] = goal.charge(j, capacity[j]);
    return charge[j] - before;
  }
}
