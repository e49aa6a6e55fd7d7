package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.SpareMatrix;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Backup paths with their exact G, and SSR's move: reroute one request on incremental spare
 * capacity. It allocates nothing but the array of a path that it proposes. Not thread-safe.
 */
public final class RoutingState {
  /** Among paths that add the same spare, prefers the one that would cost least unshared. */
  private static final double TIE_BREAK = 1e-9;

  private static final int[] UNROUTED = new int[0];

  private final PackedProblem packed;
  private final SpareMatrix g;
  private final int[][] paths;
  private final PricedBackupSearch finder;
  private final double[] spare;
  private final double[] charge;
  private final int[] crossings;
  private final double[] regained;

  /** Starts with no request routed. */
  public RoutingState(PackedProblem packed) {
    this.packed = packed;
    g = new SpareMatrix(packed.problem(), packed.units());
    paths = new int[packed.requests().length][];
    Arrays.fill(paths, UNROUTED);
    finder = new PricedBackupSearch(packed);
    spare = new double[packed.charges().tariffs().length];
    charge = new double[spare.length];
    crossings = new int[packed.rows()];
    regained = new double[packed.rows()];
    Arrays.setAll(charge, j -> packed.charges().charge(j, 0));
  }

  public SpareMatrix matrix() {
    return g;
  }

  public int[] path(int r) {
    return paths[r];
  }

  /** Returns the spare that a resource needs. Only kept where the cost is not linear. */
  public double spareOn(int resource) {
    return spare[resource];
  }

  /** Returns the present paths, not copied, with their cost. */
  public Candidate view() {
    return packed.assess(paths, g::peak);
  }

  /** Puts every request on the given path. */
  public void load(int[][] wanted) {
    for (int r = 0; r < paths.length; r++) {
      if (paths[r] != wanted[r]) {
        remove(r);
        add(r, wanted[r]);
      }
    }
  }

  /** Routes an unrouted request on a path, and returns the rise in the objective. */
  public double add(int r, int[] path) {
    PathRequest request = packed.requests()[r];
    paths[r] = path;
    double change = 0;
    for (int link : path) {
      for (int e : request.routingGraph().rowsOf(link)) {
        double before = g.peak(e);
        g.add(e, request.failures(), packed.sizes()[r]);
        change += settle(e, g.peak(e) - before);
      }
    }
    return change;
  }

  /** Unroutes a request, and returns the fall in the objective. */
  public double remove(int r) {
    PathRequest request = packed.requests()[r];
    double change = 0;
    for (int link : paths[r]) {
      for (int e : request.routingGraph().rowsOf(link)) {
        double before = g.peak(e);
        g.remove(e, request.failures(), packed.sizes()[r]);
        change -= settle(e, g.peak(e) - before);
      }
    }
    paths[r] = UNROUTED;
    return change;
  }

  private double settle(int e, double rise) {
    if (packed.charges().linear() || rise == 0) {
      return packed.charges().rate()[e] * rise;
    }
    int j = packed.charges().resourceOf()[e];
    double before = charge[j];
    spare[j] += rise;
    charge[j] = packed.charges().charge(j, spare[j]);
    return charge[j] - before;
  }

  /**
   * Weighs the links for an unrouted request by SSR's metric, the cost that it would add, plus a
   * share of what it would cost with no sharing.
   */
  public PricedBackupSearch weigh(int r, double unsharedShare) {
    RoutingGraph routingGraph = packed.requests()[r].routingGraph();
    double[] price = finder.price();
    double[] rate = packed.charges().rate();
    double unshared = unsharedShare * packed.size()[r];
    g.rises(packed.requests()[r], packed.sizes()[r], price);
    if (packed.charges().linear()) {
      for (int e = routingGraph.firstRow(), end = routingGraph.endRow(); e < end; e++) {
        price[e] = rate[e] * (price[e] + unshared);
      }
    } else {
      for (int e = routingGraph.firstRow(); e < routingGraph.endRow(); e++) {
        int j = packed.charges().resourceOf()[e];
        price[e] =
            rate[e] * unshared
                + (price[e] > 0
                    ? Math.max(0, packed.charges().charge(j, spare[j] + price[e]) - charge[j])
                    : 0);
      }
    }
    finder.weigh(r);
    return finder;
  }

  /** Reroutes one request if that lowers the objective, and returns whether it did. */
  boolean improve(int r) {
    if (!holdsAPeak(r)
        || (packed.charges().linear()
            && packed.directions() * packed.periods() == 1
            && !hasCheaperPath(r))) {
      return false;
    }
    int[] old = paths[r];
    double gain = remove(r) * (1 - 1e-10);
    int[] path = gain > 0 ? weigh(r, TIE_BREAK).cheapest(gain, old) : old;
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

  /** Asks SSR's question without touching G, since the answer is nearly always no. */
  private boolean hasCheaperPath(int r) {
    PathRequest request = packed.requests()[r];
    RoutingGraph routingGraph = request.routingGraph();
    double size = packed.size()[r];
    double[] price = finder.price();
    for (int link : paths[r]) {
      for (int e : routingGraph.rowsOf(link)) {
        crossings[e]++;
      }
    }
    double gain = 0;
    for (int link : paths[r]) {
      for (int e : routingGraph.rowsOf(link)) {
        if (crossings[e] > 0) {
          double held = crossings[e] * size;
          double lower = g.peakWithout(e, request.failures(), held);
          gain += packed.charges().rate()[e] * (g.peak(e) - lower);
          regained[e] = lower < g.peak(e) ? Math.max(0, g.peak(e) - held + size - lower) : 0;
          crossings[e] = 0;
        }
      }
    }
    if (gain == 0) {
      return false;
    }
    g.rises(request, packed.sizes()[r], price);
    for (int link : paths[r]) {
      for (int e : routingGraph.rowsOf(link)) {
        price[e] = regained[e];
      }
    }
    double[] rate = packed.charges().rate();
    for (int e = routingGraph.firstRow(), end = routingGraph.endRow(); e < end; e++) {
      price[e] *= rate[e];
    }
    finder.weigh(r);
    return finder.search(gain * (1 - 1e-10)) != ShortestPaths.NONE;
  }

  private boolean holdsAPeak(int r) {
    PathRequest request = packed.requests()[r];
    for (int link : paths[r]) {
      for (int e : request.routingGraph().rowsOf(link)) {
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
  public void construct(int[] order, SolveControl control) {
    for (int r = 0; r < paths.length; r++) {
      remove(r);
      if (packed.requests()[r].origin() != PathRequest.Origin.FRESH) {
        add(r, packed.requests()[r].start());
      }
    }
    for (int r : order) {
      PathRequest request = packed.requests()[r];
      if (request.origin() == PathRequest.Origin.FRESH) {
        add(
            r,
            control.stopped()
                ? request.start()
                : weigh(r, TIE_BREAK).cheapest(ShortestPaths.NONE, request.start()));
      }
    }
  }

  /** Goes round the requests until a whole pass changes nothing, or some passes are done. */
  public void descend(int[] order, int passes, SolveControl control) {
    int unchanged = 0;
    for (long i = 0; unchanged < order.length && i < (long) passes * order.length; i++) {
      if (i % 32 == 0 && control.stopped()) {
        return;
      }
      unchanged = improve(order[(int) (i % order.length)]) ? 0 : unchanged + 1;
    }
  }

  /**
   * Tidies a finished plan at no cost. The search is blind to the length of a backup that rides on
   * others' spare, so each moves to the shortest that is free; or, where it has one, back to its
   * path in an earlier plan.
   */
  public void tidy(SolveControl control) {
    for (int r : packed.movable()) {
      PathRequest request = packed.requests()[r];
      boolean isBack =
          request.origin() == PathRequest.Origin.WARM && Arrays.equals(paths[r], request.start());
      if (!isBack && !control.stopped()) {
        moveIfFree(r, () -> weigh(r, TIE_BREAK).cheapest(ShortestPaths.NONE, request.start()));
      }
    }
    for (boolean moved = true; moved && !control.stopped(); ) {
      moved = false;
      for (int r : packed.movable()) {
        PathRequest request = packed.requests()[r];
        if (request.origin() == PathRequest.Origin.WARM
            && !Arrays.equals(paths[r], request.start())) {
          moved |= moveIfFree(r, request::start);
        }
      }
    }
  }

  private boolean moveIfFree(int r, Supplier<int[]> proposal) {
    int[] old = paths[r];
    // Under equipment the objective holds guidance, so only the true cost can tell.
    Candidate before = packed.charges().linear() ? null : view();
    double freed = remove(r);
    double added = add(r, proposal.get());
    if (before == null ? added <= freed * (1 + 1e-13) : !before.beats(view())) {
      return true;
    }
    remove(r);
    add(r, old);
    return false;
  }
}
