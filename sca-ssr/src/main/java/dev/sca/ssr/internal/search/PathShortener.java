package dev.sca.ssr.internal.search;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.ExactLoads;
import dev.sca.ssr.internal.routing.PathFinder;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves each path of a finished plan to the shortest that costs no more, working paths first. A
 * search does not see the length of a path that fits in capacity which is there anyway. A backup
 * from an earlier plan returns to its earlier path instead, if that costs no more. Not thread-safe.
 */
final class PathShortener {
  /** The weight of a link of mean length, as a share of what a mean flow pays on a mean link. */
  private static final double TIE_BREAK = 1e-7;

  /** One path that moves can make room for another, but few do so after this many passes. */
  private static final int PASSES = 3;

  private final SearchProblem problem;
  private final ExactLoads loads;
  private final RoutingState state;
  private final PathFinder finder;
  private final SolveControl control;

  PathShortener(SearchProblem problem, ExactLoads loads, RoutingState state, SolveControl control) {
    this.problem = problem;
    this.loads = loads;
    this.state = state;
    this.control = control;
    finder = new PathFinder(problem.rows());
  }

  void run() {
    int[] flows = problem.movable().clone();
    problem.sortLargestFirst(flows);
    // A large problem has few sweeps in all, and its ties are few.
    int passes = flows.length < 2000 ? PASSES : 1;
    repeat(passes, flows, this::shortenWorking);
    repeat(passes, flows, this::shortenBackups);
    repeat(Integer.MAX_VALUE, flows, this::returnToEarlierPath);
  }

  private void repeat(int passes, int[] flows, IntPredicate move) {
    boolean moved = true;
    for (int pass = 0; pass < passes && moved; pass++) {
      moved = false;
      for (int i = 0; i < flows.length && !control.stopped(); i++) {
        moved |= move.test(flows[i]);
      }
    }
  }

  private boolean shortenWorking(int flow) {
    if (problem.isRequest(flow)) {
      return false;
    }
    RouteChoices choices = requireNonNull(state.layout().choices());
    Commodity commodity = choices.commodities().get(flow);
    if (commodity.isFixed()) {
      return false;
    }
    Routing old = state.routings()[flow];
    RoutingGraph graph = choices.workingGraph(flow).rows();
    PathRule rule = choices.rule(flow);
    double present = graph.length(old.option().working());
    // The shortest path may leave its backups no room, so those that avoid one of its arcs follow.
    state.remove(flow);
    ShortestPaths search = weigh(graph, PathRequest.PERMANENT, commodity.volumes());
    search.bar(rule.barred());
    double[] weights = search.weights().clone();
    List<int[]> paths = new ArrayList<>(List.of(old.backups()).subList(0, old.option().ownCount()));
    double cutoff = Graph.sum(weights, old.option().working());
    if (search.route(commodity.source(), commodity.target(), cutoff, rule.limit())
        != ShortestPaths.NONE) {
      paths.add(search.path());
      for (int arc : search.path()) {
        search.weigh(weights, new int[] {arc});
        if (search.route(commodity.source(), commodity.target(), cutoff, rule.limit())
            != ShortestPaths.NONE) {
          paths.add(search.path());
        }
      }
    }
    state.add(flow, old);
    paths.removeIf(
        path ->
            !isShorter(graph.length(path), present)
                || !graph.graph().isPath(commodity.source(), commodity.target(), path));
    paths.sort((a, b) -> Double.compare(graph.length(a), graph.length(b)));
    for (int[] path : paths) {
      RouteOption option = choices.option(flow, path, old.option());
      if (option != null && moveIfFree(flow, () -> withBackups(option))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isShorter(double length, double other) {
    return length < other * (1 - 1e-12);
  }

  /** Returns an option with its cheapest backups, or null if one has no path. */
  private @Nullable Routing withBackups(RouteOption option) {
    int[][] backups = new int[option.requests().size()][];
    loads.add(option, 1);
    int routed = 0;
    for (; routed < backups.length; routed++) {
      PathRequest request = option.requests().get(routed);
      int[] path = request.isPinned() ? request.start() : cheapest(request, null);
      if (path == null) {
        break;
      }
      backups[routed] = path;
      loads.add(request, path, 1);
    }
    for (int i = 0; i < routed; i++) {
      loads.add(option.requests().get(i), backups[i], -1);
    }
    loads.add(option, -1);
    return routed == backups.length ? new Routing(option, backups) : null;
  }

  private boolean shortenBackups(int flow) {
    boolean moved = false;
    for (int i = 0; i < state.routings()[flow].backups().length; i++) {
      Routing old = state.routings()[flow];
      PathRequest request = old.option().requests().get(i);
      int[] present = old.backups()[i];
      if (request.isPinned() || (isWarm(flow) && Arrays.equals(present, request.start()))) {
        continue;
      }
      loads.add(request, present, -1);
      int[] path = cheapest(request, present);
      loads.add(request, present, 1);
      if (path != null && !Arrays.equals(path, present)) {
        int[][] backups = old.backups().clone();
        backups[i] = path;
        moved |= moveIfFree(flow, () -> new Routing(old.option(), backups));
      }
    }
    return moved;
  }

  private boolean isWarm(int flow) {
    return problem.isRequest(flow) && problem.request(flow).origin() == PathRequest.Origin.WARM;
  }

  private boolean returnToEarlierPath(int flow) {
    Routing now = state.routings()[flow];
    return isWarm(flow)
        && !Arrays.equals(now.path(), problem.request(flow).start())
        && moveIfFree(flow, () -> now.withPath(problem.request(flow).start()));
  }

  /** Returns the cheapest and then shortest path of a request, if it beats any present one. */
  private int @Nullable [] cheapest(PathRequest request, int @Nullable [] present) {
    ShortestPaths search = weigh(request.routingGraph(), request.failures(), request.volumes());
    search.bar(request.tabu());
    double cutoff =
        present == null ? ShortestPaths.NONE : Graph.sum(search.weights(), present) * (1 - 1e-14);
    return search.route(request.source(), request.target(), cutoff, request.limit())
            == ShortestPaths.NONE
        ? null
        : search.path();
  }

  private ShortestPaths weigh(RoutingGraph graph, int[] failures, double[] volumes) {
    loads.truePrice(graph, failures, volumes, finder.price());
    ShortestPaths search = finder.weigh(graph);
    double unit = TIE_BREAK * problem.costs().meanRate() * problem.meanSize();
    double[] weights = search.weights();
    for (int link = 0; link < weights.length; link++) {
      weights[link] += unit * graph.lengths()[link];
    }
    return search;
  }

  /** Takes a flow out of the loads, and puts it on a proposed routing if that costs no more. */
  private boolean moveIfFree(int flow, Supplier<@Nullable Routing> proposal) {
    Routing old = state.routings()[flow];
    // An objective that is not linear includes guidance, so only the true score can tell.
    Score before = loads.objective().isLinear() ? null : loads.score();
    double freed = state.remove(flow);
    Routing proposed = proposal.get();
    double added = state.add(flow, proposed == null ? old : proposed);
    if (proposed != null
        && (before == null ? added <= freed * (1 + 1e-13) : !before.beats(loads.score()))) {
      return true;
    }
    state.set(flow, old);
    return false;
  }
}
