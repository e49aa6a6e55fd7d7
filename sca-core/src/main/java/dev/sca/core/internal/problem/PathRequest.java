package dev.sca.core.internal.problem;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.graph.PathLimit;
import java.util.Arrays;

/**
 * A backup whose path is to be chosen: its ends, its load and the paths that it may take.
 *
 * @param volumes what it carries in each period
 * @param failures the failures in which it carries traffic, ascending; or {@link #PERMANENT}
 * @param tabu the links that it may not use, ascending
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
  /** Stands for the failures of a load that is always there, such as a dedicated backup. */
  public static final int[] PERMANENT = {};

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

  /** Returns whether it carries traffic in every failure and with nothing down. */
  public boolean isPermanent() {
    return failures.length == 0;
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

  /** Returns a copy that puts another load on the same paths. */
  public PathRequest loading(RoutingGraph rows, double[] amounts, int[] columns) {
    return new PathRequest(rows, source, target, amounts, columns, tabu, limit, start, origin);
  }
}
