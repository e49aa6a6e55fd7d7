package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Option;
import dev.sca.core.internal.design.Plane;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.smooth.FastMath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Cheapest paths of a {@link Design} under fixed {@link CellPrices}. Not thread-safe. */
final class PricedPaths {
  private final Design design;
  private final CellPrices prices;
  private final double[][] own;
  private final double[] price;
  private final Map<Graph, ShortestPaths> searches = new HashMap<>();
  private final Map<List<Object>, double[][]> riderPrices = new HashMap<>();
  private final Map<List<Object>, double[][]> anyRouting = new HashMap<>();

  PricedPaths(Design design, CellPrices prices) {
    this.design = design;
    this.prices = prices;
    price = new double[prices.working()[0].length];
    own = new double[design.periodCount()][price.length];
  }

  ShortestPaths searchOf(Graph graph) {
    return searches.computeIfAbsent(graph, ShortestPaths::new);
  }

  /** Returns a search whose weights are the price of some volumes in some columns. */
  ShortestPaths weigh(RoutingGraph graph, int[] columns, double[] volumes) {
    for (int h = 0; h < own.length; h++) {
      FastMath.sumColumns(
          prices.cells(), h * prices.stride(), columns, own[h], graph.firstRow(), graph.endRow());
    }
    return weigh(graph, own, volumes);
  }

  private ShortestPaths weigh(RoutingGraph graph, double[][] perPeriod, double[] volumes) {
    ShortestPaths search = searchOf(graph.graph());
    FastMath.blend(perPeriod, volumes, price, graph.firstRow(), graph.endRow());
    graph.sumOverLinks(price, search.weights());
    return search;
  }

  /**
   * Returns the price of each arc for a commodity's working path, with that of its riders.
   *
   * @param always whether to count only the state with nothing down, in which no stub is released
   */
  double[] workingWeights(int c, boolean always) {
    double[] volumes = design.commodities().get(c).volumes();
    double[][] riders = riderPrices.computeIfAbsent(List.of(design.plane(c)), key -> riders(c));
    double[] weights =
        weigh(design.plane(c).working(), always ? prices.idle() : prices.working(), volumes)
            .weights()
            .clone();
    for (int h = 0; h < volumes.length; h++) {
      for (int arc = 0; arc < weights.length; arc++) {
        weights[arc] += volumes[h] * riders[h][arc];
      }
    }
    return weights;
  }

  /**
   * Prices a unit's riders on each arc. Each period gets its own paths, which can only cost less.
   */
  private double[][] riders(int c) {
    double[][] riders = new double[own.length][design.plane(c).graph().linkCount()];
    for (int h = 0; h < riders.length; h++) {
      for (int arc = 0; arc < riders[h].length; arc++) {
        for (PathRequest rider : design.riders(c, arc)) {
          double[] volumes = new double[own.length];
          volumes[h] = rider.volumes()[h];
          riders[h][arc] += cheapest(rider, volumes, ShortestPaths.NONE);
        }
      }
    }
    return riders;
  }

  private double cheapest(PathRequest request, double[] volumes, double cutoff) {
    ShortestPaths search = weigh(request.routingGraph(), request.failures(), volumes);
    if (request.isPinned()) {
      return Graph.sum(search.weights(), request.start());
    }
    search.bar(request.tabu());
    return search.route(request.source(), request.target(), cutoff, request.limit());
  }

  /**
   * Returns the least price of an option's own backups, less its releases, or at least a cutoff.
   */
  double backups(Option option, double cutoff) {
    double cost = 0;
    for (StubRelease release : option.releases()) {
      cost -=
          Graph.sum(
              weigh(release.routingGraph(), new int[] {release.failure()}, release.volumes())
                  .weights(),
              release.links());
    }
    for (int i = 0; i < option.relaxed().size() && cost < cutoff; i++) {
      PathRequest request = option.relaxed().get(i);
      cost += cheapest(request, request.volumes(), cutoff - cost);
    }
    return cost;
  }

  /**
   * Returns what a commodity that is restored in full costs if it may take its own path in every
   * column, which no routing can beat.
   */
  double onAnyRouting(int c) {
    Commodity commodity = design.commodities().get(c);
    Plane plane = design.plane(c);
    double[][] sums =
        anyRouting.computeIfAbsent(
            List.of(plane, commodity.source()), key -> sumOverColumns(plane, commodity.source()));
    return IntStream.range(0, sums.length)
        .mapToDouble(h -> commodity.volumes()[h] * sums[h][commodity.target()])
        .sum();
  }

  private double[][] sumOverColumns(Plane plane, int source) {
    ShortestPaths search = searchOf(plane.graph());
    double[][] sums = new double[own.length][plane.graph().nodeCount()];
    for (int column = 0; column < prices.cells().length; column++) {
      int k = column % prices.stride();
      plane.working().sumOverLinks(prices.cells()[column], search.weights());
      search.bar(k < plane.downIn().length ? plane.downIn()[k] : new int[0]);
      double[] distance = search.growTree(source);
      double[] sum = sums[column / prices.stride()];
      for (int node = 0; node < sum.length; node++) {
        sum[node] += distance[node] == ShortestPaths.NONE ? 0 : distance[node];
      }
    }
    return sums;
  }
}
