package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import java.util.IdentityHashMap;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest path in a {@link RoutingGraph} under a price for each row. Not thread-safe.
 */
public final class PathFinder {
  private static final int NOISE_OFFSETS = 1024;

  private final double[] price;
  private final IdentityHashMap<Graph, ShortestPaths> searches = new IdentityHashMap<>();
  private @Nullable Graph lastGraph;
  private @Nullable ShortestPaths lastSearch;

  /** Numbers from 0 to 1 that are the same in every instance, and look random. */
  private double[] noise = {};

  public PathFinder(int rows) {
    price = new double[rows];
  }

  /** Returns the price of each row, which the caller fills before {@link #weigh}. */
  public double[] price() {
    return price;
  }

  /** Returns this finder's search for a graph, with the weights that it last had. */
  public ShortestPaths searchOf(Graph graph) {
    if (lastSearch == null || !graph.equals(lastGraph)) {
      lastGraph = graph;
      lastSearch = searches.computeIfAbsent(graph, ShortestPaths::new);
    }
    return lastSearch;
  }

  /** Returns a search in which each link weighs the price of its rows. */
  public ShortestPaths weigh(RoutingGraph graph) {
    ShortestPaths search = searchOf(graph.graph());
    graph.sumOverLinks(price, search.weights());
    return search;
  }

  /** Raises each weight by a share of up to a spread. A random draw picks the shares. */
  public void perturb(double[] weights, double spread, int draw) {
    if (noise.length < weights.length + NOISE_OFFSETS) {
      noise = new SplittableRandom(0).doubles(weights.length + NOISE_OFFSETS).toArray();
    }
    double[] table = noise;
    int offset = draw & (NOISE_OFFSETS - 1);
    for (int link = 0; link < weights.length; link++) {
      weights[link] *= 1 + spread * table[offset + link];
    }
  }

  /**
   * Returns a request's cheapest path under a search's weights. It is the present path itself,
   * unless another is cheaper by more than a relative margin.
   */
  public static int[] cheapest(
      ShortestPaths search, PathRequest request, int[] present, double margin) {
    search.bar(request.tabu());
    double cutoff = Graph.sum(search.weights(), present) * (1 - margin);
    double cost = search.route(request.source(), request.target(), cutoff, request.limit());
    return cost == ShortestPaths.NONE ? present : search.path();
  }
}
