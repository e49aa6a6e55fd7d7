package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.internal.matrix.LoadMatrix;
import dev.sca.ssr.internal.routing.ExactLoads;
import dev.sca.ssr.internal.routing.FlowsByFailure;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Takes out the flows that cause one row's peak, with a few that compete with them, and puts them
 * back one by one on their exact cost. This moves large flows together and empties modules, which
 * single moves cannot do. Not thread-safe.
 */
final class RuinAndRecreate {
  /** Without noise, flows would go back where they were. */
  private static final double NOISE = 0.3;

  /** The share of its rate that a link with room still costs, so that paths waste little room. */
  private static final double DETOUR = 0.03;

  /** A larger move is seldom kept, and takes long to undo. */
  private static final int MOST_REMOVED = 100;

  private static final int MOST_EXTRA = 8;

  private final SearchProblem problem;
  private final RoutingState state;
  private final ExactLoads loads;
  private final SplittableRandom random;

  private final FlowsByFailure flows;

  private final IntArrayList removed = new IntArrayList();
  private final BitSet isOut = new BitSet();

  RuinAndRecreate(SearchProblem problem, LocalSearch exact, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    state = exact.state();
    loads = exact.loads();
    flows = new FlowsByFailure(problem);
  }

  /** Sets the prices that the moves use, until a descent replaces them. */
  void prepare() {
    loads.rescale();
    loads.preferShortPaths(DETOUR);
    state.finder().setNoise(NOISE);
  }

  /** Returns how many flows the last move took out. */
  int lastSize() {
    return removed.size();
  }

  /**
   * Makes one move, and undoes it if the objective rises by more than an allowance. Returns whether
   * the move was kept.
   */
  boolean move(double allowance) {
    removed.clear();
    isOut.clear();
    double allowed = ruin() + allowance;
    int[] order = state.order(removed);
    Routing[] old = new Routing[order.length];
    Arrays.setAll(old, i -> state.routings()[order[i]]);
    double added = 0;
    int entered = 0;
    for (; entered < order.length && added <= allowed; entered++) {
      added += state.add(order[entered], state.find(order[entered], RouteFinder.TRIES + 1));
    }
    if (entered == order.length && added <= allowed) {
      return true;
    }
    for (int i = 0; i < order.length; i++) {
      if (i < entered) {
        state.set(order[i], old[i]);
      } else {
        state.add(order[i], old[i]);
      }
    }
    return false;
  }

  /** Takes flows out, and returns the fall in the objective. */
  private double ruin() {
    int row = pickRow();
    double before = loads.level(row);
    double freed = 0;
    while (removed.size() < MOST_REMOVED && loads.level(row) >= before) {
      int flow = causeOfPeak(row);
      if (flow < 0) {
        break;
      }
      freed += remove(flow);
    }
    for (int extra = random.nextInt(MOST_EXTRA + 1); extra > 0; extra--) {
      int flow =
          removed.isEmpty() || random.nextInt(3) == 0
              ? causeOfPeak(random.nextInt(problem.rows()))
              : competitorOf(removed.getInt(random.nextInt(removed.size())));
      freed += flow < 0 || isOut.get(flow) ? 0 : remove(flow);
    }
    return freed;
  }

  /** Picks a row at random, and prefers one that must be relieved or costs anything at all. */
  private int pickRow() {
    int row = random.nextInt(problem.rows());
    for (int tries = 0; tries < 32 && loads.level(row) < Double.MAX_VALUE; tries++) {
      if (loads.level(row) > 0 && loads.objective().isLinear()) {
        break;
      }
      int other = random.nextInt(problem.rows());
      row = loads.level(row) == 0 || loads.level(other) == Double.MAX_VALUE ? other : row;
    }
    return row;
  }

  /**
   * Returns a flow that is hit by the same failure as a backup, or loads the same link as a
   * permanent load; or -1.
   */
  private int competitorOf(int flow) {
    Routing routing = state.routings()[flow];
    RouteOption option = routing.option();
    if (problem.isRequest(flow) && !problem.request(flow).isPermanent()) {
      return flows.draw(pick(problem.request(flow).failures()), any -> true, random);
    }
    int arc = pick(problem.isRequest(flow) ? routing.path() : option.working());
    int row = arc < 0 ? -1 : pick(option.workingGraph().rowsOf(arc));
    return row < 0 ? -1 : causeOfPeak(row);
  }

  private int pick(int[] some) {
    return some.length == 0 ? -1 : some[random.nextInt(some.length)];
  }

  /** Returns a random flow that has a part in the peak of a row's reserve, or -1. */
  private int causeOfPeak(int either) {
    LoadMatrix matrix = loads.matrix();
    if (matrix.peak(either) == 0) {
      return -1;
    }
    int row = matrix.fullestRow(either);
    int failure = matrix.worstFailure(row);
    return flows.draw(
        failure,
        flow -> !isOut.get(flow) && FlowsByFailure.loads(state.routings()[flow], row, failure),
        random);
  }

  private double remove(int flow) {
    removed.add(flow);
    isOut.set(flow);
    return state.remove(flow);
  }
}
