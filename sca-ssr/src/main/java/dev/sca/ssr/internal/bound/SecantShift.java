package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import org.jspecify.annotations.Nullable;

/**
 * The relaxation's move for a commodity. It shifts shares from the commodity's other routings to
 * the cheapest that a {@link RouteFinder} finds. The loads of a routing interact, so the step is
 * tried and then corrected by the secant method. Not thread-safe.
 */
final class SecantShift {
  /** The most that one step moves, over τ. */
  private static final double LARGEST_SHIFT = 0.7;

  private final SearchProblem problem;
  private final SplitRouting routing;
  private final SmoothedLoads loads;
  private final RouteFinder finder;

  /** For each commodity, a cheaper working path that the last proof found, or null. */
  private final int[] @Nullable [] hints;

  SecantShift(
      SearchProblem problem, SplitRouting routing, SmoothedLoads loads, RouteFinder finder) {
    this.problem = problem;
    this.routing = routing;
    this.loads = loads;
    this.finder = finder;
    hints = new int[problem.problem().commodities().size()][];
  }

  /** Has a commodity's next move try a working path. Different commodities may be told at once. */
  void hint(int commodity, int[] working) {
    hints[commodity] = working;
  }

  /** Moves a commodity, and returns whether it moved or is split. */
  boolean apply(int c, double tau) {
    Routing cheapest = routing.parts(c)[0];
    double least = ShortestPaths.NONE;
    for (Routing part : routing.parts(c)) {
      double slope = routing.isWhole(c) ? 0 : loads.slope(part);
      if (slope < least) {
        least = slope;
        cheapest = part;
      }
    }
    finder.setNoise(0);
    Routing found = finder.find(problem.problem(), c, cheapest, RouteFinder.TRIES, hints[c]);
    hints[c] = null;
    int best = routing.placeOf(c, found == null ? cheapest : found);
    if (routing.isWhole(c)) {
      return false;
    }
    for (int i = 0; i < routing.parts(c).length; i++) {
      if (i != best) {
        shift(c, i, best, tau);
      }
    }
    routing.dropUnused(c);
    return true;
  }

  private void shift(int c, int from, int to, double tau) {
    double before = saving(c, from, to);
    if (before > 0) {
      double moved = Math.min(routing.shares(c)[from], LARGEST_SHIFT * tau / problem.size(c));
      transfer(c, from, to, moved);
      double after = saving(c, from, to);
      if (after < 0) {
        transfer(c, to, from, moved * after / (after - before));
      }
    }
  }

  private double saving(int c, int from, int to) {
    return loads.slope(routing.parts(c)[from]) - loads.slope(routing.parts(c)[to]);
  }

  private void transfer(int c, int from, int to, double share) {
    loads.add(routing.parts(c)[from], -share);
    loads.add(routing.parts(c)[to], share);
    routing.transfer(c, from, to, share);
  }
}
