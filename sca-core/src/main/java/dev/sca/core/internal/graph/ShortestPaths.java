package dev.sca.core.internal.graph;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Shortest paths by bidirectional Dijkstra, on arrays that are allocated once. Not thread-safe.
 *
 * <p>The caller fills {@link #weights} with values of at least zero, or infinity for a barred link.
 */
public final class ShortestPaths {
  /** The weight of a barred link, and the cost of a path that was not found. */
  public static final double NONE = Double.POSITIVE_INFINITY;

  private final Graph graph;
  private final int[] improved;
  private final double[] weights;
  private final DijkstraFrontier forward;
  private final DijkstraFrontier backward;
  private final int[] path;
  private int hops;
  private double best;
  private int meeting;

  /** Makes a router for a graph. */
  public ShortestPaths(Graph graph) {
    this.graph = graph;
    improved = new int[graph.linkCount() + 1];
    weights = new double[graph.linkCount()];
    forward = new DijkstraFrontier(graph.out(), graph.nodeCount());
    backward = new DijkstraFrontier(graph.in(), graph.nodeCount());
    path = new int[2 * graph.nodeCount()];
  }

  /** Returns the weights themselves, to be filled. */
  public double[] weights() {
    return weights;
  }

  /** Sets every weight, then bars some links. */
  public void weigh(double[] perLink, int[] barred) {
    System.arraycopy(perLink, 0, weights, 0, weights.length);
    bar(barred);
  }

  /** Bars links until the weights are next set. */
  public void bar(int[] links) {
    for (int link : links) {
      weights[link] = NONE;
    }
  }

  /**
   * Finds the cheapest path that costs less than a cutoff, and returns its cost or {@link #NONE}.
   */
  public double route(int source, int target, double cutoff) {
    forward.start(source, cutoff);
    backward.start(target, cutoff);
    best = source == target ? 0 : cutoff;
    meeting = source == target ? source : -1;
    while (forward.least() + backward.least() < best) {
      if (forward.size() <= backward.size()) {
        scan(forward, backward);
      } else {
        scan(backward, forward);
      }
    }
    if (meeting < 0) {
      return NONE;
    }
    hops = 0;
    trace(forward, source);
    Ints.reverse(path, 0, hops);
    trace(backward, target);
    return best;
  }

  /** As {@link #route(int, int, double)}, among the paths within a limit. The result is exact. */
  public double route(int source, int target, double cutoff, PathLimit limit) {
    double cost = route(source, target, cutoff);
    if (cost == NONE || limit.allows(path, hops)) {
      return cost;
    }
    int[] found =
        new ConstrainedShortestPath(graph, weights, limit, target, this::distancesTo)
            .from(source, cutoff);
    if (found == null) {
      return NONE;
    }
    hops = found.length;
    System.arraycopy(found, 0, path, 0, hops);
    return Graph.sum(weights, found);
  }

  /** Returns a copy of the path that was last found. */
  public int[] path() {
    return Arrays.copyOf(path, hops);
  }

  /** Returns whether the path that was last found is this one. */
  public boolean found(int[] other) {
    return Arrays.equals(path, 0, hops, other, 0, other.length);
  }

  private void scan(DijkstraFrontier side, DijkstraFrontier other) {
    int node = side.pop();
    if (node < 0) {
      return;
    }
    int[] links = side.arcs.link();
    int[] heads = side.arcs.head();
    double[] distance = side.distance;
    double here = distance[node];
    // Whether an arc improves its head is close to a coin toss, so the arcs that do are first
    // listed without a branch: the bits of distances sort as the distances do.
    int count = 0;
    for (int a = side.arcs.first()[node], end = side.arcs.first()[node + 1]; a < end; a++) {
      improved[count] = a;
      count +=
          (int)
              ((Double.doubleToRawLongBits(here + weights[links[a]])
                      - Double.doubleToRawLongBits(distance[heads[a]]))
                  >>> 63);
    }
    double rest = other.least();
    for (int i = 0; i < count; i++) {
      int next = heads[improved[i]];
      int link = links[improved[i]];
      double d = here + weights[link];
      if (d + other.distance[next] < best) {
        best = d + other.distance[next];
        meeting = next;
        side.label(next, d, link);
      } else if (d + rest < best && d < distance[next]) {
        side.label(next, d, link);
      }
    }
  }

  private void trace(DijkstraFrontier side, int root) {
    for (int at = meeting; at != root; at = graph.across(side.via[at], at)) {
      path[hops++] = side.via[at];
    }
  }

  /** Returns every node's distance to a target under other weights, over the links not barred. */
  private double[] distancesTo(int target, IntToDoubleFunction weight) {
    return grow(backward, target, weight).clone();
  }

  /** Returns every node's distance to a target. */
  public double[] distancesTo(int target) {
    return distancesTo(target, link -> weights[link]);
  }

  /**
   * Finds the cheapest paths from a source to every node, and returns their costs until the next
   * search.
   */
  public double[] growTree(int source) {
    return grow(forward, source, link -> weights[link]);
  }

  /**
   * Returns the last link of the path to a node in the last {@linkplain #growTree tree}; -1 at its
   * source.
   */
  public int linkInto(int node) {
    return forward.via[node];
  }

  private double[] grow(DijkstraFrontier side, int root, IntToDoubleFunction weight) {
    side.start(root, NONE);
    Graph.Arcs arcs = side.arcs;
    while (side.size() > 0) {
      int node = side.pop();
      if (node < 0) {
        continue;
      }
      for (int a = arcs.first()[node]; a < arcs.first()[node + 1]; a++) {
        int link = arcs.link()[a];
        double d = side.distance[node] + weight.applyAsDouble(link);
        if (weights[link] != NONE && d < side.distance[arcs.head()[a]]) {
          side.label(arcs.head()[a], d, link);
        }
      }
    }
    return side.distance;
  }
}
