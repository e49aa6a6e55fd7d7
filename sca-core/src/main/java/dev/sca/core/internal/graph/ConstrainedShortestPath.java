package dev.sca.core.internal.graph;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest path within limits on hops and length, by label setting. Labels leave the queue in
 * order of cost plus cost to go, so one that has no fewer hops and no less length than an earlier
 * label of its node is dominated. The search is exact, and exponential at worst.
 */
final class ConstrainedShortestPath {
  /** Gives every node's distance to a target. */
  interface Distances {
    double[] to(int target, IntToDoubleFunction weight);
  }

  private record Label(
      int node,
      double cost,
      double estimate,
      int hops,
      double length,
      int link,
      @Nullable Label previous) {}

  private final Graph graph;
  private final double[] weights;
  private final PathLimit limit;
  private final int target;
  private final double[] costToGo;
  private final double[] hopsToGo;
  private final double[] lengthToGo;
  private final ListMultimap<Integer, Label> settled = ArrayListMultimap.create();

  ConstrainedShortestPath(
      Graph graph, double[] weights, PathLimit limit, int target, Distances distances) {
    this.graph = graph;
    this.weights = weights;
    this.limit = limit;
    this.target = target;
    double[] zeros = new double[graph.nodeCount()];
    costToGo = distances.to(target, link -> weights[link]);
    hopsToGo = limit.limitsHops() ? distances.to(target, link -> 1) : zeros;
    lengthToGo = limit.limitsLength() ? distances.to(target, link -> limit.lengths()[link]) : zeros;
  }

  /** Returns the cheapest path that costs less than a cutoff, or null. */
  int @Nullable [] from(int source, double cutoff) {
    PriorityQueue<Label> open =
        new PriorityQueue<>(
            Comparator.comparingDouble(Label::estimate).thenComparingInt(Label::hops));
    open.add(new Label(source, 0, costToGo[source], 0, 0, -1, null));
    Graph.Arcs arcs = graph.out();
    while (!open.isEmpty()) {
      Label label = open.remove();
      if (label.node == target) {
        return pathOf(label);
      }
      if (isDominated(label.node, label.hops, label.length)) {
        continue;
      }
      settled.put(label.node, label);
      for (int a = arcs.first()[label.node]; a < arcs.first()[label.node + 1]; a++) {
        int link = arcs.link()[a];
        int next = arcs.head()[a];
        double cost = label.cost + weights[link];
        int hops = label.hops + 1;
        double length = limit.limitsLength() ? label.length + limit.lengths()[link] : 0;
        if (cost + costToGo[next] < cutoff
            && hops + hopsToGo[next] <= limit.maxHops()
            && limit.allowsLength(length + lengthToGo[next])
            && !isDominated(next, hops, length)) {
          open.add(new Label(next, cost, cost + costToGo[next], hops, length, link, label));
        }
      }
    }
    return null;
  }

  private boolean isDominated(int node, int hops, double length) {
    for (Label other : settled.get(node)) {
      if ((other.hops <= hops || !limit.limitsHops()) && other.length <= length) {
        return true;
      }
    }
    return false;
  }

  private static int[] pathOf(Label last) {
    int[] path = new int[last.hops];
    for (Label at = last; at.previous != null; at = at.previous) {
      path[at.hops - 1] = at.link;
    }
    return path;
  }
}
