package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import java.util.SplittableRandom;

/** Finds a request's cheapest path under a price per row. Not thread-safe. */
public final class PricedBackupSearch {
  private static final int NOISE_TABLE = 1024;

  private final double[] price;
  private final PackedProblem packed;
  private final ShortestPaths[] searches;
  private ShortestPaths shortest;
  private PathRequest request;

  public PricedBackupSearch(PackedProblem packed) {
    this.packed = packed;
    price = new double[packed.rows()];
    searches =
        packed.routingGraphs().stream()
            .map(routingGraph -> new ShortestPaths(routingGraph.graph()))
            .toArray(ShortestPaths[]::new);
    shortest = searches[0];
    request = packed.requests()[0];
  }

  /** Returns the price of each row, to be filled for the request's pool before {@link #weigh}. */
  public double[] price() {
    return price;
  }

  /** Returns random factors from 1 to 1 + spread, enough for {@link #shake}. */
  public static double[] noise(PackedProblem packed, double spread, SplittableRandom random) {
    int links =
        packed.routingGraphs().stream()
            .mapToInt(routingGraph -> routingGraph.graph().linkCount())
            .max()
            .orElse(0);
    return random.doubles(links + NOISE_TABLE).map(u -> 1 + spread * u).toArray();
  }

  /** Turns the prices into the link weights of a request. */
  public void weigh(int r) {
    request = packed.requests()[r];
    shortest = searches[packed.drawGraphOf()[r]];
    request.routingGraph().sumOverLinks(price, shortest.weights());
    shortest.bar(request.tabu());
  }

  /** Multiplies the link weights by the stretch of a table of noise that a random number picks. */
  public void shake(double[] noise, int draw) {
    double[] weights = shortest.weights();
    int offset = draw & (NOISE_TABLE - 1);
    for (int link = 0; link < weights.length; link++) {
      weights[link] *= noise[offset + link];
    }
  }

  public void addWeight(int link, double weight) {
    shortest.weights()[link] += weight;
  }

  public double weightOf(int[] path) {
    return Graph.sum(shortest.weights(), path);
  }

  /** Returns the weight of the cheapest path below a cutoff, or {@link ShortestPaths#NONE}. */
  public double search(double cutoff) {
    return shortest.route(request.source(), request.target(), cutoff, request.limit());
  }

  /**
   * Returns the cheapest path below a cutoff. It is the fallback itself if there is none, or if
   * they are equal.
   */
  public int[] cheapest(double cutoff, int[] fallback) {
    return search(cutoff) == ShortestPaths.NONE || shortest.found(fallback)
        ? fallback
        : shortest.path();
  }
}
