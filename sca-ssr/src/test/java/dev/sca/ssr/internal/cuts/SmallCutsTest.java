package dev.sca.ssr.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.graph.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SmallCutsTest {
  private static final int NODES = 7;

  private static Graph graph(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int links = random.nextInt(5, 13);
    return new Graph(
        NODES,
        random.ints(links, 0, NODES).toArray(),
        random.ints(links, 0, NODES).toArray(),
        seed % 2 == 0);
  }

  private static BitSet leaving(Graph graph, BitSet nodes) {
    BitSet links = new BitSet();
    IntStream.range(0, graph.linkCount())
        .filter(l -> nodes.get(graph.from(l)) != nodes.get(graph.to(l)))
        .forEach(links::set);
    return links;
  }

  private static boolean isConnected(Graph graph, BitSet nodes) {
    BitSet reached = new BitSet();
    reached.set(nodes.nextSetBit(0));
    for (int pass = 0; pass < NODES; pass++) {
      leaving(graph, reached).stream()
          .forEach(l -> IntStream.of(graph.from(l), graph.to(l)).forEach(reached::set));
      reached.and(nodes);
    }
    return reached.equals(nodes);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void itListsTheCutOfEveryConnectedSetOfUpToHalfTheNodesOnce(long seed) {
    Graph graph = graph(seed);
    Set<BitSet> expected =
        LongStream.range(1, 1 << NODES)
            .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            .filter(nodes -> nodes.cardinality() <= (NODES + 1) / 2 && isConnected(graph, nodes))
            .map(nodes -> leaving(graph, nodes))
            .filter(links -> !links.isEmpty())
            .collect(Collectors.toSet());
    SmallCuts cuts = new SmallCuts(graph);

    List<BitSet> sides = new ArrayList<>(cuts.next(2));
    assertThat(sides).hasSize(2);
    sides.addAll(cuts.next(1000));

    assertThat(sides.stream().map(side -> SmallCuts.across(graph, side)))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void narrowCutsComeBeforeWideOnes() {
    // Nodes 0 to 3 are all joined, and a chain of 4 and 5 hangs on the last of them.
    Graph graph =
        new Graph(6, new int[] {0, 0, 0, 1, 1, 2, 3, 4}, new int[] {1, 2, 3, 2, 3, 3, 4, 5}, false);

    assertThat(new SmallCuts(graph).next(3))
        .extracting(side -> leaving(graph, side).cardinality())
        .containsExactlyInAnyOrder(1, 1, 2);
  }
}
