package dev.sca.ssr;

import dev.sca.core.internal.graph.Router;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.SpareMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Backup paths with their exact G, and SSR's move: reroute one request on incremental spare
 * capacity. Routing allocates nothing but the array of a path that it proposes. Not thread-safe.
 */
final class Routing {
  /** Among paths that add the same spare, prefers the one that would cost least unshared. */
  private static final double TIE_BREAK = 1e-9;

  private static final int[] UNROUTED = new int[0];

  private final Model model;
  private final SpareMatrix g;
  private final int[][] paths;
  private final Router[] routers;
  private final double[] spare;
  private final double[] charge;
  private Request priced;
  private double pricedSize;
  private @Nullable SplittableRandom noise;

  /** Starts with no request routed. */
  Routing(Model model) {
    this.model = model;
    g = new SpareMatrix(model.problem, model.units);
    paths = new int[model.requests.length][];
    Arrays.fill(paths, UNROUTED);
    routers =
        model.pools.stream()
            .map(pool -> new Router(pool.graph(), this::price))
            .toArray(Router[]::new);
    spare = new double[model.tariffs.length];
    charge = new double[spare.length];
    Arrays.setAll(charge, j -> model.charge(j, 0));
    priced = model.requests[0];
  }

  SpareMatrix matrix() {
    return g;
  }

  int[] path(int r) {
    return paths[r];
  }

  /** Returns the spare that a resource needs. Only kept where the cost is not linear. */
  double spareOn(int resource) {
    return spare[resource];
  }

  /** Returns the present paths, not copied, with their cost. */
  Candidate view() {
    return model.assess(paths, g::peak);
  }

  /** Puts every request on the given path. */
  void load(int[][] wanted) {
    for (int r = 0; r < paths.length; r++) {
      if (paths[r] != wanted[r]) {
        remove(r);
        add(r, wanted[r]);
      }
    }
  }

  /** Routes an unrouted request on a path, and returns the rise in the objective. */
  double add(int r, int[] path) {
    Request request = model.requests[r];
    paths[r] = path;
    double change = 0;
    for (int link : path) {
      for (int e : request.pool().draws(link)) {
        double before = g.peak(e);
        g.add(e, request.failures(), model.size[r]);
        change += settle(e, g.peak(e) - before);
      }
    }
    return change;
  }

  /** Unroutes a request, and returns the fall in the objective. */
  double remove(int r) {
    Request request = model.requests[r];
    double change = 0;
    for (int link : paths[r]) {
      for (int e : request.pool().draws(link)) {
        double before = g.peak(e);
        g.remove(e, request.failures(), model.size[r]);
        change -= settle(e, g.peak(e) - before);
      }
    }
    paths[r] = UNROUTED;
    return change;
  }

  private double settle(int e, double rise) {
    if (model.linear || rise == 0) {
      return model.rate[e] * rise;
    }
    int j = model.resourceOf[e];
    double before = charge[j];
    spare[j] += rise;
    charge[j] = model.charge(j, spare[j]);
    return charge[j] - before;
  }

  /**
   * Returns the path that adds least for an unrouted request, or the fallback if none adds less
   * than the cutoff.
   */
  int[] cheapest(int r, double cutoff, int[] fallback, @Nullable SplittableRandom noise) {
    priced = model.requests[r];
    pricedSize = model.size[r];
    this.noise = noise;
    Router router = routers[model.poolOf[r]];
    Arrays.fill(router.weights(), -1);
    router.bar(priced.tabu());
    double cost = router.route(priced.source(), priced.target(), cutoff, priced.limit());
    return cost == Router.NONE || router.found(fallback) ? fallback : router.path();
  }

  /** The link metric of SSR, summed over a link's entries as in equation 17. */
  private double price(int link) {
    double price = 0;
    double unshared = 0;
    for (int e : priced.pool().draws(link)) {
      double rise = g.rise(e, priced.failures(), pricedSize);
      unshared += model.rate[e];
      if (model.linear) {
        price += model.rate[e] * rise;
      } else if (rise > 0) {
        int j = model.resourceOf[e];
        price += Math.max(0, model.charge(j, spare[j] + rise) - charge[j]);
      }
    }
    return noise == null
        ? price + TIE_BREAK * unshared * pricedSize
        : (price + RuinAndRecreate.DETOUR * unshared * pricedSize * noise.nextDouble())
            * (1 + RuinAndRecreate.NOISE * noise.nextDouble());
  }

  /** Reroutes one request if that lowers the objective, and returns whether it did. */
  boolean improve(int r) {
    if (!holdsAPeak(r)) {
      return false;
    }
    int[] old = paths[r];
    double gain = remove(r) * (1 - 1e-10);
    int[] path = gain > 0 ? cheapest(r, gain, old, null) : old;
    // A path that crosses one fibre twice costs more than its links do, so the exact change
    // decides.
    double cost = add(r, path);
    if (path == old) {
      return false;
    }
    if (cost < gain) {
      return true;
    }
    remove(r);
    add(r, old);
    return false;
  }

  private boolean holdsAPeak(int r) {
    Request request = model.requests[r];
    for (int link : paths[r]) {
      for (int e : request.pool().draws(link)) {
        if (g.peaksIn(e, request.failures())) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Routes every request from nothing, in order. Those with a path from an earlier plan take it
   * first, and once the control stops, the rest take their starting paths.
   */
  void construct(int[] order, Control control) {
    for (int r = 0; r < paths.length; r++) {
      remove(r);
      if (model.requests[r].origin() != Request.Origin.FRESH) {
        add(r, model.requests[r].start());
      }
    }
    for (int r : order) {
      Request request = model.requests[r];
      if (request.origin() == Request.Origin.FRESH) {
        add(
            r,
            control.stopped() ? request.start() : cheapest(r, Router.NONE, request.start(), null));
      }
    }
  }

  /** Goes round the requests until a whole pass changes nothing, or some passes are done. */
  void descend(int[] order, int passes, Control control) {
    int unchanged = 0;
    for (long i = 0; unchanged < order.length && i < (long) passes * order.length; i++) {
      if (i % 32 == 0 && control.stopped()) {
        return;
      }
      unchanged = improve(order[(int) (i % order.length)]) ? 0 : unchanged + 1;
    }
  }

  /** Moves requests back to their paths of an earlier plan wherever that costs nothing. */
  void preferEarlierPaths(Control control) {
    for (boolean moved = true; moved && !control.stopped(); ) {
      moved = false;
      for (int r : model.movable) {
        int[] now = paths[r];
        int[] earlier = model.requests[r].start();
        if (model.requests[r].origin() != Request.Origin.WARM || Arrays.equals(now, earlier)) {
          continue;
        }
        Candidate before = view();
        remove(r);
        add(r, earlier);
        if (before.beats(view())) {
          remove(r);
          add(r, now);
        } else {
          moved = true;
        }
      }
    }
  }
}
