package dev.sca.core.internal.problem;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.graph.PathLimit;
import java.util.Arrays;

/**
 * One backup path to choose.
 *
 * @param volumes what it carries in each period
 * @param failures the columns of G in which it draws, ascending: its row of the paper's U
 * @param tabu the links that it may not use, ascending: its row of T
 * @param start a path that it may take, so that a valid plan exists at every moment
 */
public record PathRequest(
    RoutingGraph routingGraph,
    int source,
    int target,
    double[] volumes,
    int[] failures,
    int[] tabu,
    PathLimit limit,
    int[] start,
    Origin origin) {
  /** Where the starting path came from. */
  public enum Origin {
    /** It is the cheapest path with no sharing. */
    FRESH,
    /** It is from the search over working paths, and is only a start. */
    PROPOSED,
    /** It is from an earlier plan, and is preferred at equal cost. */
    WARM,
    /** It is from an earlier plan or from the policy, and must stay. */
    PINNED
  }

  /** Returns the largest volume of any period. */
  public double volume() {
    return Doubles.max(volumes);
  }

  public boolean isPinned() {
    return origin == Origin.PINNED;
  }

  /** Returns whether the request may take a path. */
  public boolean allows(int[] path) {
    for (int link : path) {
      if (Arrays.binarySearch(tabu, link) >= 0) {
        return false;
      }
    }
    return routingGraph.graph().isPath(source, target, path) && limit.allows(path, path.length);
  }

  /** Returns a copy that starts from another path. */
  public PathRequest startingFrom(int[] path, Origin from) {
    return new PathRequest(
        routingGraph, source, target, volumes, failures, tabu, limit, path, from);
  }

  PathRequest in(RoutingGraph other, double[] kept, int[] columns) {
    return new PathRequest(other, source, target, kept, columns, tabu, limit, start, origin);
  }
}
