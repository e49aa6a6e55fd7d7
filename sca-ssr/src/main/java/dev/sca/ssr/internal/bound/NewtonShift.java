package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.routing.PathFinder;
import dev.sca.ssr.internal.routing.RowChanges;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.Workspace;

/**
 * The relaxation's move for a request. It shifts shares from the request's other paths to its
 * shortest one, by a Newton step on the smooth maximum. It changes no loads itself, so different
 * requests may move at once, unless there are {@link TierInequalities}.
 */
final class NewtonShift {
  /** The most that one step moves, over τ. Newton's model of an exponential holds no further. */
  private static final double LARGEST_SHIFT = 1;

  private final SearchProblem problem;
  private final SplitRouting routing;
  private final TierInequalities tiers;
  private final double[] rate;

  NewtonShift(SearchProblem problem, SplitRouting routing, TierInequalities tiers) {
    this.problem = problem;
    this.routing = routing;
    this.tiers = tiers;
    rate = problem.costs().rate();
  }

  /** Moves a request as a {@link Sweeper.Move} does, and returns whether it moved or is split. */
  boolean apply(int flow, double tau, Workspace workspace) {
    PathRequest request = problem.request(flow);
    PathFinder paths = workspace.paths();
    workspace
        .loads()
        .price(request.routingGraph(), request.failures(), request.volumes(), paths.price());
    ShortestPaths search = paths.weigh(request.routingGraph());
    for (TierTerm term : tiers.of(flow)) {
      search.weights()[term.link()] += rate[term.row()] * term.size() * tiers.share(term);
    }
    Routing cheapest = routing.parts(flow)[0];
    double least = ShortestPaths.NONE;
    for (Routing part : routing.parts(flow)) {
      double cost = Graph.sum(search.weights(), part.path());
      if (cost < least) {
        least = cost;
        cheapest = part;
      }
    }
    int[] shortest = PathFinder.cheapest(search, request, cheapest.path(), 1e-6);
    int best = routing.placeOf(flow, cheapest.withPath(shortest));
    if (routing.isWhole(flow)) {
      return false;
    }
    for (int i = 0; i < routing.parts(flow).length; i++) {
      if (i != best) {
        int[] from = routing.parts(flow)[i].path();
        double moved = shift(flow, from, shortest, routing.shares(flow)[i], tau, workspace);
        routing.transfer(flow, i, best, moved);
      }
    }
    routing.dropUnused(flow);
    return true;
  }

  /** Moves a share between two paths until their prices should meet, and returns it. */
  private double shift(
      int flow, int[] from, int[] to, double available, double tau, Workspace workspace) {
    RoutingGraph graph = problem.request(flow).routingGraph();
    SmoothedLoads loads = workspace.loads();
    double[] sizes = loads.lastSizes();
    RowChanges difference = workspace.difference();
    difference.clear();
    difference.add(graph, from, -1);
    difference.add(graph, to, 1);
    double saving = 0;
    double curvature = Double.MIN_NORMAL;
    for (int i = 0; i < difference.size(); i++) {
      int e = difference.row(i);
      double times = difference.multiple(i);
      double mean = slope(e, loads);
      double square = 0;
      for (int h = 0; h < sizes.length; h++) {
        square += sizes[h] * sizes[h] * share(e, h, loads);
      }
      double bend = rate[e] * Math.max(0, square - mean * mean);
      // The loads do not show this request's earlier shifts yet.
      saving -= times * (rate[e] * mean + bend * workspace.changes().multipleOn(e) / tau);
      curvature += times * times * bend;
      // A move between the two directions of one reserve closes the difference from both sides.
      double crossing = problem.directions() == 2 ? times * difference.multipleOn(e ^ 1) : 0;
      if (crossing < 0) {
        curvature -= crossing * rate[e] * mean * slope(e ^ 1, loads);
      }
    }
    for (TierTerm term : tiers.of(flow)) {
      int times =
          (Ints.contains(to, term.link()) ? 1 : 0) - (Ints.contains(from, term.link()) ? 1 : 0);
      double share = Math.min(1, tiers.share(term));
      double price = times * rate[term.row()] * term.size() * share;
      saving -= price;
      curvature += price * times * term.size() * (1 - share);
    }
    double step = tau * Math.min(LARGEST_SHIFT / problem.size(flow), saving / curvature);
    double moved = Math.max(0, Math.min(available, step));
    if (moved > 0) {
      for (int i = 0; i < difference.size(); i++) {
        workspace.changes().add(difference.row(i), moved * difference.multiple(i));
      }
      tiers.add(flow, from, -moved);
      tiers.add(flow, to, moved);
    }
    return moved;
  }

  /** Returns the slope of a reserve's smooth maximum in the share of the request on one row. */
  private static double slope(int e, SmoothedLoads loads) {
    double[] sizes = loads.lastSizes();
    double slope = 0;
    for (int h = 0; h < sizes.length; h++) {
      slope += sizes[h] * share(e, h, loads);
    }
    return slope;
  }

  private static double share(int e, int period, SmoothedLoads loads) {
    return Math.min(1, loads.lastWeights()[period][e] / loads.smooth().total()[e]);
  }
}
