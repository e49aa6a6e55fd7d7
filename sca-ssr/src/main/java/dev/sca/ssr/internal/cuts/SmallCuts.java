package dev.sca.ssr.internal.cuts;

import dev.sca.core.internal.graph.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/** Lists the cuts around connected sets of a graph's nodes, those with the fewest links first. */
final class SmallCuts {
  /** Some nodes, with the number of links between them and the rest. */
  private record Side(BitSet nodes, int width, int number) {}

  private final Graph graph;
  private final Set<BitSet> seen = new HashSet<>();
  private final Set<BitSet> listed = new HashSet<>();
  private final PriorityQueue<Side> open =
      new PriorityQueue<>(
          // Each node counts for a part of a link, or a ring's arcs would crowd out all else.
          Comparator.<Side>comparingDouble(side -> side.width + 0.25 * side.nodes.cardinality())
              .thenComparingInt(Side::number));

  SmallCuts(Graph graph) {
    this.graph = graph;
    for (int node = 0; node < graph.nodeCount(); node++) {
      offer(new BitSet(), node);
    }
  }

  /** Returns up to some more sets, no two of which are left by the same links. */
  List<BitSet> next(int count) {
    List<BitSet> sides = new ArrayList<>();
    while (sides.size() < count && !open.isEmpty()) {
      BitSet nodes = open.remove().nodes;
      BitSet links = across(graph, nodes);
      if (!links.isEmpty() && listed.add(links)) {
        sides.add(nodes);
      }
      if (2 * nodes.cardinality() < graph.nodeCount()) {
        links.stream()
            .forEach(l -> offer(nodes, nodes.get(graph.from(l)) ? graph.to(l) : graph.from(l)));
      }
    }
    return sides;
  }

  /** Returns the links with one end among some nodes. */
  static BitSet across(Graph graph, BitSet nodes) {
    BitSet links = new BitSet();
    nodes.stream().forEach(node -> graph.addLinksAt(node, links));
    for (int l = links.nextSetBit(0); l >= 0; l = links.nextSetBit(l + 1)) {
      links.set(l, nodes.get(graph.from(l)) != nodes.get(graph.to(l)));
    }
    return links;
  }

  private void offer(BitSet nodes, int added) {
    BitSet more = (BitSet) nodes.clone();
    more.set(added);
    if (seen.add(more)) {
      open.add(new Side(more, across(graph, more).cardinality(), seen.size()));
    }
  }
}
