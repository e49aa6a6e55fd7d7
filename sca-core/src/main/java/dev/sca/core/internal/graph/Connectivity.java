package dev.sca.core.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Which nodes still reach which, once some links are down. Not thread-safe on a graph that is
 * directed or has non-transit nodes.
 */
public final class Connectivity {
  private final Graph graph;
  private final BitSet down;

  /** The strongly connected component of each node. A non-transit node is one by itself. */
  private final int[] piece;

  private final Map<Integer, BitSet> reachedFromPiece = new HashMap<>();

  /** Takes over the set of links that are down. Runs in O(nodes + links), by Kosaraju's method. */
  public Connectivity(Graph graph, BitSet down) {
    this.graph = graph;
    this.down = down;
    int n = graph.nodeCount();
    piece = new int[n];
    IntArrayList order = new IntArrayList(n);
    BitSet alone = new BitSet(n);
    for (int v = 0; v < n; v++) {
      piece[v] = v;
      if (!graph.isTransit(v)) {
        alone.set(v);
      }
    }
    BitSet seen = (BitSet) alone.clone();
    for (int v = 0; v < n; v++) {
      if (graph.directed()) {
        visit(graph.out(), v, seen, order);
      } else {
        order.add(v);
      }
    }
    seen.and(alone);
    IntArrayList members = new IntArrayList();
    for (int i = order.size() - 1; i >= 0; i--) {
      members.clear();
      visit(graph.in(), order.getInt(i), seen, members);
      for (int j = 0; j < members.size(); j++) {
        piece[members.getInt(j)] = order.getInt(i);
      }
    }
  }

  /** Appends the unseen nodes that a root reaches, in depth-first postorder. */
  private void visit(Graph.Arcs arcs, int root, BitSet seen, IntArrayList finished) {
    if (seen.get(root)) {
      return;
    }
    seen.set(root);
    IntArrayList stack = IntArrayList.of(root, arcs.first()[root]);
    while (!stack.isEmpty()) {
      int a = stack.popInt();
      int end = arcs.first()[stack.topInt() + 1];
      while (a < end && (seen.get(arcs.head()[a]) || down.get(arcs.link()[a]))) {
        a++;
      }
      if (a == end) {
        finished.add(stack.popInt());
      } else {
        int next = arcs.head()[a];
        seen.set(next);
        stack.push(a + 1);
        stack.push(next);
        stack.push(arcs.first()[graph.isTransit(next) ? next : next + 1]);
      }
    }
  }

  /** Returns a label that two transit nodes share exactly when each reaches the other. */
  public int piece(int node) {
    return piece[node];
  }

  /** Returns whether a path leads from one node to the other. */
  public boolean joins(int source, int target) {
    if (piece[source] == piece[target]) {
      return true;
    }
    return (graph.directed() || graph.hasNonTransitNodes())
        && reachedFromPiece
            .computeIfAbsent(
                piece[source],
                root -> {
                  BitSet seen = new BitSet();
                  visit(graph.out(), root, seen, new IntArrayList());
                  return seen;
                })
            .get(target);
  }
}
