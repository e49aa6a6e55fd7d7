package dev.sca.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortestPathsTest {
  @Test
  void findsTheCheapestOfAllPathsWithinAnyLimit() {
    Random random = new Random(7);
    int found = 0;
    for (int trial = 0; trial < 3000; trial++) {
      Graph graph = graph(random);
      double[] lengths = random.ints(graph.linkCount(), 0, 9).asDoubleStream().toArray();
      PathLimit limit =
          new PathLimit(
              random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(4),
              random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextInt(20),
              lengths);
      ShortestPaths router = new ShortestPaths(graph);
      Arrays.setAll(
          router.weights(),
          l ->
              random.nextInt(8) == 0
                  ? ShortestPaths.NONE
                  : random.nextInt(3) == 0 ? 0 : random.nextDouble());
      double cutoff = random.nextBoolean() ? ShortestPaths.NONE : random.nextDouble();
      double best = cheapest(graph, router.weights(), limit, 0, new IntArrayList(), new BitSet());

      double cost = router.route(0, 1, cutoff, limit);

      if (best >= cutoff) {
        assertThat(cost).isEqualTo(ShortestPaths.NONE);
        continue;
      }
      found++;
      int[] path = router.path();
      assertThat(cost)
          .isCloseTo(best, within(1e-12))
          .isCloseTo(Graph.sum(router.weights(), path), within(1e-12));
      assertThat(graph.isPath(0, 1, path) && limit.allows(path, path.length)).isTrue();
    }
    assertThat(found).isGreaterThan(1000);
  }

  @Test
  void reachAgreesWithRouting() {
    Random random = new Random(8);
    for (int trial = 0; trial < 300; trial++) {
      Graph graph = graph(random);
      BitSet down =
          BitSet.valueOf(new long[] {random.nextLong() & ((1L << graph.linkCount()) - 1)});
      Connectivity reach = new Connectivity(graph, down);
      ShortestPaths router = new ShortestPaths(graph);
      router.bar(BitMatrix.indices(down));
      for (int a = 0; a < graph.nodeCount(); a++) {
        for (int b = 0; b < graph.nodeCount(); b++) {
          assertThat(reach.joins(a, b)).isEqualTo(router.route(a, b, ShortestPaths.NONE) == 0);
        }
      }
    }
  }

  @Test
  void loopsAreCutOut() {
    Graph graph = new Graph(5, new int[] {0, 1, 2, 3, 1}, new int[] {1, 2, 3, 1, 4}, true);
    assertThat(graph.withoutLoops(0, new int[] {0, 1, 2, 3, 4})).containsExactly(0, 4);
  }

  private static Graph graph(Random random) {
    int nodes = 4 + random.nextInt(5);
    int[] from = random.ints(2L * nodes + random.nextInt(5), 0, nodes).toArray();
    return new Graph(
        nodes,
        from,
        Arrays.stream(from).map(v -> (v + 1 + random.nextInt(nodes - 1)) % nodes).toArray(),
        random.nextBoolean());
  }

  private static double cheapest(
      Graph graph, double[] weights, PathLimit limit, int at, IntArrayList path, BitSet seen) {
    if (at == 1) {
      return path.size() <= limit.maxHops()
              && Graph.sum(limit.lengths(), path.toIntArray()) <= limit.maxLength()
          ? Graph.sum(weights, path.toIntArray())
          : ShortestPaths.NONE;
    }
    double best = ShortestPaths.NONE;
    seen.set(at);
    for (int link = 0; link < weights.length; link++) {
      if ((graph.from(link) == at || (!graph.directed() && graph.to(link) == at))
          && !seen.get(graph.across(link, at))) {
        path.push(link);
        best = Math.min(best, cheapest(graph, weights, limit, graph.across(link, at), path, seen));
        path.popInt();
      }
    }
    seen.clear(at);
    return best;
  }

  @Test
  void aTreeGivesEveryNodesDistanceAndLastLink() {
    ShortestPaths search =
        new ShortestPaths(new Graph(4, new int[] {0, 1, 0}, new int[] {1, 2, 2}, true));
    search.weigh(new double[] {1, 2, 4}, new int[0]);
    assertThat(search.growTree(0)).containsExactly(0, 1, 3, ShortestPaths.NONE);
    assertThat(search.linkInto(2)).isEqualTo(1);
    assertThat(search.linkInto(0)).isEqualTo(-1);
    assertThat(search.distancesTo(2)).containsExactly(3, 2, 0, ShortestPaths.NONE);
    search.route(0, 2, ShortestPaths.NONE);
    assertThat(search.found(new int[] {0, 1})).isTrue();
    assertThat(search.found(new int[] {2})).isFalse();
  }
}
