package dev.sca.ssr;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.Router;
import dev.sca.core.internal.problem.Request;
import java.util.SplittableRandom;

/** Finds a request's cheapest path under a price per entry. Not thread-safe. */
final class PathFinder {
  private static final int NOISE_TABLE = 1024;

  /** The price of each entry, to be filled for the request's pool before {@link #weigh}. */
  final double[] price;

  private final Model model;
  private final Router[] routers;
  private Router router;
  private Request request;

  PathFinder(Model model) {
    this.model = model;
    price = new double[model.entries];
    routers = model.pools.stream().map(pool -> new Router(pool.graph())).toArray(Router[]::new);
    router = routers[0];
    request = model.requests[0];
  }

  /** Returns random factors from 1 to 1 + spread, enough for {@link #shake}. */
  static double[] noise(Model model, double spread, SplittableRandom random) {
    int links = model.pools.stream().mapToInt(pool -> pool.graph().linkCount()).max().orElse(0);
    return random.doubles(links + NOISE_TABLE).map(u -> 1 + spread * u).toArray();
  }

  /** Turns the prices into the link weights of a request. */
  void weigh(int r) {
    request = model.requests[r];
    router = routers[model.poolOf[r]];
    request.pool().sumOverLinks(price, router.weights());
    router.bar(request.tabu());
  }

  /** Multiplies the link weights by a random stretch of a table of noise. */
  void shake(double[] noise, SplittableRandom random) {
    double[] weights = router.weights();
    int offset = random.nextInt(NOISE_TABLE);
    for (int link = 0; link < weights.length; link++) {
      weights[link] *= noise[offset + link];
    }
  }

  double weightOf(int[] path) {
    return Graph.sum(router.weights(), path);
  }

  /** Returns the weight of the cheapest path below a cutoff, or {@link Router#NONE}. */
  double search(double cutoff) {
    return router.route(request.source(), request.target(), cutoff, request.limit());
  }

  /**
   * Returns the cheapest path below a cutoff. It is the fallback itself if there is none, or if
   * they are equal.
   */
  int[] cheapest(double cutoff, int[] fallback) {
    return search(cutoff) == Router.NONE || router.found(fallback) ? fallback : router.path();
  }
}
