package dev.sca.multilayer.internal.igp;

import dev.sca.core.internal.graph.Graph;
import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import java.util.Arrays;
import java.util.BitSet;

/**
 * All shortest paths to one destination, found by Dijkstra's algorithm. One object serves many
 * searches. Not thread-safe.
 *
 * <p>Arc 2l crosses link l from its first end to its second, and arc 2l + 1 crosses it back.
 */
final class ShortestPathDag {
  /** Sums of the same metrics in another order differ by less than this share. */
  private static final double TIE = 1e-13;

  private static final int UNREACHED = Integer.MAX_VALUE;

  private final Graph graph;

  private final double[] metric;

  /** The arc of each entry in the graph's lists of entering and of leaving links. */
  private final int[] entering;

  private final int[] leaving;

  private final double[] distance;
  private final DoubleHeapIndirectPriorityQueue frontier;

  /** The nodes that are reached, nearest first, and each node's place among them. */
  private final int[] order;

  private final int[] rank;
  private int reached;
  private BitSet down = new BitSet();

  /**
   * Prepares searches in a graph.
   *
   * @param metric the metric of each arc, above 0
   */
  ShortestPathDag(Graph graph, double[] metric) {
    this.graph = graph;
    this.metric = metric;

    entering = new int[graph.in().link().length];
    leaving = new int[graph.out().link().length];
    Graph.Arcs in = graph.in();
    Graph.Arcs out = graph.out();
    Arrays.setAll(
        entering, i -> 2 * in.link()[i] + (graph.from(in.link()[i]) == in.head()[i] ? 0 : 1));
    Arrays.setAll(
        leaving, i -> 2 * out.link()[i] + (graph.to(out.link()[i]) == out.head()[i] ? 0 : 1));
    distance = new double[graph.nodeCount()];
    frontier = new DoubleHeapIndirectPriorityQueue(distance);
    order = new int[distance.length];
    rank = new int[distance.length];
  }

  /** Finds the shortest paths to the nearest of some nodes, without the links that are down. */
  void search(int[] targets, BitSet linksDown) {
    down = linksDown;
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(rank, UNREACHED);
    reached = 0;
    for (int target : targets) {
      distance[target] = 0;
      frontier.enqueue(target);
    }
    int[] first = graph.in().first();
    int[] tail = graph.in().head();
    while (!frontier.isEmpty()) {
      int node = frontier.dequeue();
      rank[node] = reached;
      order[reached++] = node;
      for (int i = first[node]; i < first[node + 1] && accepts(node); i++) {
        double through = distance[node] + metric[entering[i]];
        int before = tail[i];
        if (through < distance[before] && !down.get(entering[i] >> 1)) {
          boolean queued = distance[before] < Double.POSITIVE_INFINITY;
          distance[before] = through;
          if (queued) {
            frontier.changed(before);
          } else {
            frontier.enqueue(before);
          }
        }
      }
    }
  }

  /** Returns whether a node takes traffic from a neighbour, to forward or to deliver. */
  private boolean accepts(int node) {
    return graph.isTransit(node) || distance[node] == 0;
  }

  /** Returns how many nodes have a path. */
  int reached() {
    return reached;
  }

  /** Returns the i-th nearest node. All next hops of a node come before it. */
  int node(int i) {
    return order[i];
  }

  /** Returns the node at which an arc ends. */
  int head(int arc) {
    return (arc & 1) == 0 ? graph.to(arc >> 1) : graph.from(arc >> 1);
  }

  /** Puts the arcs that leave a node on shortest paths into an array, and returns their number. */
  int nextHops(int node, int[] arcs) {
    Graph.Arcs out = graph.out();
    double most = distance[node] * (1 + TIE);
    int count = 0;
    for (int i = out.first()[node]; i < out.first()[node + 1]; i++) {
      int next = out.head()[i];
      if (distance[next] + metric[leaving[i]] <= most
          && rank[next] < rank[node]
          && accepts(next)
          && !down.get(leaving[i] >> 1)) {
        arcs[count++] = leaving[i];
      }
    }
    return count;
  }

  /** Puts the nearest of some nodes into an array, and returns their number: 0 with no path. */
  int nearest(int[] nodes, int[] found) {
    double least = Double.POSITIVE_INFINITY;
    for (int node : nodes) {
      least = Math.min(least, distance[node]);
    }
    int count = 0;
    for (int node : nodes) {
      if (rank[node] != UNREACHED && distance[node] <= least * (1 + TIE)) {
        found[count++] = node;
      }
    }
    return count;
  }
}
