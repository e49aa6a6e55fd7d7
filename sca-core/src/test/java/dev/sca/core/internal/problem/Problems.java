package dev.sca.core.internal.problem;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import java.util.List;
import java.util.stream.IntStream;

/** Reduced problems over parallel links between two nodes, each reserve at a price of 1. */
final class Problems {
  private Problems() {}

  /** Returns a graph with a link for each list of rows. */
  static RoutingGraph graphOn(int[]... rows) {
    int[] ones = IntStream.generate(() -> 1).limit(rows.length).toArray();
    return new RoutingGraph(new Graph(2, new int[rows.length], ones, false), rows, false);
  }

  static int[] ints(int... values) {
    return values;
  }

  static PathRequest request(RoutingGraph graph, int[] failures, double... volumes) {
    return new PathRequest(
        graph, 0, 1, volumes, failures, ints(), PathLimit.ANY, ints(0), PathRequest.Origin.FRESH);
  }

  static Problem of(
      int directions, double[][] slack, List<StubRelease> releases, PathRequest... requests) {
    int reserves = slack[0].length / directions;
    return new Problem(
        new CostModel(
            IntStream.range(0, reserves)
                .mapToObj(l -> LinkCostFunction.linear("l" + l, 1))
                .toList()),
        IntStream.range(0, reserves).toArray(),
        directions,
        slack,
        3,
        List.of(requests),
        releases);
  }
}
