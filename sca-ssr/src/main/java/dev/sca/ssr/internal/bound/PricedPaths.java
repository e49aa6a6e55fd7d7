package dev.sca.ssr.internal.bound;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteChoices;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.ssr.internal.matrix.FastMath;
import dev.sca.ssr.internal.routing.PathFinder;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Finds cheapest paths under fixed {@link CellPrices}. Not thread-safe. */
final class PricedPaths {
  private final SearchProblem problem;
  private final CellPrices prices;
  private final PathFinder finder;
  private final double[][] own;
  private final IdentityHashMap<WorkingGraph, double[][]> inducedPrices = new IdentityHashMap<>();
  private final IdentityHashMap<WorkingGraph, PerFailureBound> perFailure = new IdentityHashMap<>();

  /** By period and arc, the price of the arc's bypass for one unit. */
  private final Map<List<Object>, double[][]> bypassPrices = new HashMap<>();

  /** The last result of {@link #distances}, and the graph and source that it is for. */
  private double[][] distances = {};

  private List<Object> distancesKey = List.of();

  PricedPaths(SearchProblem problem, CellPrices prices) {
    this.problem = problem;
    this.prices = prices;
    finder = new PathFinder(problem.rows());
    own = new double[problem.periods()][problem.rows()];
  }

  RouteChoices choices() {
    return requireNonNull(problem.problem().choices());
  }

  ShortestPaths searchOf(Graph graph) {
    return finder.searchOf(graph);
  }

  /** Returns a search whose weights are the price of some volumes in some columns, or in all. */
  ShortestPaths weigh(RoutingGraph graph, int[] columns, double[] volumes) {
    int from = graph.firstRow();
    int to = graph.endRow();
    for (int h = 0; h < own.length && columns.length > 0; h++) {
      FastMath.sumColumns(prices.cells(), h * prices.stride(), columns, own[h], from, to);
    }
    FastMath.blend(
        columns.length == 0 ? prices.permanent() : own, volumes, finder.price(), from, to);
    return finder.weigh(graph);
  }

  /** Returns the price of the cheapest path of a request that has a starting path. */
  double cheapest(PathRequest request, List<TierTerm> tiers) {
    ShortestPaths search = weigh(request.routingGraph(), request.failures(), request.volumes());
    for (TierTerm term : tiers) {
      search.weights()[term.link()] +=
          problem.units().toVolume(term.size()) * prices.cells()[term.column()][term.row()];
    }
    double start = Graph.sum(search.weights(), request.start());
    return Math.min(start, route(search, request, start));
  }

  /** Returns the price of a request's cheapest path for some volumes, or infinity past a cutoff. */
  private double cheapest(PathRequest request, double[] volumes, double cutoff) {
    return route(weigh(request.routingGraph(), request.failures(), volumes), request, cutoff);
  }

  private static double route(ShortestPaths search, PathRequest request, double cutoff) {
    if (request.isPinned()) {
      return Graph.sum(search.weights(), request.start());
    }
    search.bar(request.tabu());
    return search.route(request.source(), request.target(), cutoff, request.limit());
  }

  /**
   * Returns the price of each arc for a commodity's working path, with its induced backups.
   *
   * @param idleOnly whether to count only the state with nothing down, in which no stub is released
   */
  double[] workingWeights(int c, boolean idleOnly) {
    double[] volumes = choices().commodities().get(c).volumes();
    WorkingGraph graph = choices().workingGraph(c);
    double[][] induced = inducedPrices.computeIfAbsent(graph, key -> inducedPrices(c));
    int[] columns = idleOnly ? new int[] {prices.stride() - 1} : PathRequest.PERMANENT;
    double[] weights = weigh(graph.rows(), columns, volumes).weights().clone();
    for (int h = 0; h < volumes.length; h++) {
      for (int arc = 0; arc < weights.length; arc++) {
        weights[arc] += volumes[h] * induced[h][arc];
      }
    }
    return weights;
  }

  /** Prices one unit's induced backups on each arc. Each period may take its own paths. */
  private double[][] inducedPrices(int c) {
    double[][] induced = new double[own.length][choices().workingGraph(c).graph().linkCount()];
    for (int h = 0; h < induced.length; h++) {
      for (int arc = 0; arc < induced[h].length; arc++) {
        for (PathRequest request : choices().inducedBackups(c, arc)) {
          double[] volumes = new double[own.length];
          volumes[h] = request.volumes()[h];
          induced[h][arc] += cheapest(request, volumes, ShortestPaths.NONE);
        }
      }
    }
    return induced;
  }

  /**
   * Returns the least price of each arc's bypass for a commodity that has one on every arc. It is
   * infinite for an arc with no bypass. Each period may take its own path.
   */
  double[] bypassWeights(int c) {
    Commodity commodity = choices().commodities().get(c);
    WorkingGraph graph = choices().workingGraph(c);
    RoutingGraph rows = commodity.requirement().graph();
    double[][] unit =
        bypassPrices.computeIfAbsent(
            List.of(graph, rows, IntArrayList.wrap(commodity.fatal())),
            key -> bypassPrices(graph, commodity));
    double[] weights = new double[graph.graph().linkCount()];
    for (int h = 0; h < unit.length; h++) {
      double volume = commodity.requirement().share() * commodity.volumes()[h];
      for (int arc = 0; arc < weights.length && volume > 0; arc++) {
        weights[arc] += volume * unit[h][arc];
      }
    }
    return weights;
  }

  private double[][] bypassPrices(WorkingGraph graph, Commodity commodity) {
    double[][] unit = new double[own.length][graph.graph().linkCount()];
    for (int arc = 0; arc < graph.graph().linkCount(); arc++) {
      int[] failures =
          Arrays.stream(graph.failuresOn()[arc]).filter(k -> !commodity.isFatal(k)).toArray();
      for (int h = 0; h < unit.length && failures.length > 0; h++) {
        double[] volumes = new double[own.length];
        volumes[h] = 1;
        ShortestPaths search = weigh(commodity.requirement().graph(), failures, volumes);
        Arrays.stream(failures).forEach(k -> search.bar(graph.downIn()[k]));
        unit[h][arc] =
            search.route(graph.graph().from(arc), graph.graph().to(arc), ShortestPaths.NONE);
      }
    }
    return unit;
  }

  /** Returns the least price of an option's own backups less its releases, or at least a cutoff. */
  double backups(RouteOption option, double cutoff) {
    double cost = 0;
    for (StubRelease release : option.releases()) {
      int[] failure = {release.failure()};
      double[] weights = weigh(release.routingGraph(), failure, release.volumes()).weights();
      cost -= Graph.sum(weights, release.links());
    }
    for (int i = 0; i < option.relaxed().size() && cost < cutoff; i++) {
      PathRequest request = option.relaxed().get(i);
      cost += cheapest(request, request.volumes(), cutoff - cost);
    }
    return cost;
  }

  /**
   * Returns what a commodity that is restored in full costs if it may take another path in every
   * column. No routing can cost less.
   */
  double onAnyRouting(int c) {
    return Arrays.stream(pathByColumn(c, choices().workingGraph(c).rows())).sum();
  }

  /**
   * Returns the {@link PerFailureBound} of a commodity whose every failure has a shared backup.
   *
   * @param working the working price of each arc
   * @param rest the least working price from each node to the commodity's target
   */
  double perFailure(int c, double[] working, double[] rest) {
    Commodity commodity = choices().commodities().get(c);
    double[] backup = pathByColumn(c, commodity.requirement().graph());
    Arrays.setAll(backup, k -> commodity.requirement().share() * backup[k]);
    return perFailure
        .computeIfAbsent(choices().workingGraph(c), PerFailureBound::new)
        .between(commodity.source(), commodity.target(), working, rest, backup);
  }

  /**
   * Returns the price of a commodity's cheapest path in each failure, and then with nothing down.
   * It is 0 where no path is left. Each period may take its own path.
   */
  private double[] pathByColumn(int c, RoutingGraph rows) {
    Commodity commodity = choices().commodities().get(c);
    double[][] distance = distances(choices().workingGraph(c), rows, commodity.source());
    double[] price = new double[prices.stride()];
    for (int column = 0; column < distance.length; column++) {
      double unit = distance[column][commodity.target()];
      if (unit != ShortestPaths.NONE) {
        price[column % price.length] += commodity.volumes()[column / price.length] * unit;
      }
    }
    return price;
  }

  /** Returns each node's distance from a source in each column, over the arcs that are up. */
  private double[][] distances(WorkingGraph graph, RoutingGraph rows, int source) {
    List<Object> key = List.of(graph, rows, source);
    if (!key.equals(distancesKey)) {
      ShortestPaths search = searchOf(graph.graph());
      distancesKey = key;
      distances = new double[prices.cells().length][];
      for (int column = 0; column < distances.length; column++) {
        int k = column % prices.stride();
        rows.sumOverLinks(prices.cells()[column], search.weights());
        search.bar(k < graph.downIn().length ? graph.downIn()[k] : new int[0]);
        distances[column] = search.growTree(source).clone();
      }
    }
    return distances;
  }
}
