package dev.sca.core.internal.graph;

import java.util.Arrays;

/**
 * One direction of Dijkstra's search: its labels and its heap.
 *
 * <p>The heap holds single longs: the bits of a distance, which sort as the distance does, with the
 * node in place of the lowest ones. That can put near-equal distances out of order, so a node may
 * be scanned twice, and the result stays exact.
 */
final class DijkstraFrontier {
  final Graph.Arcs arcs;
  final double[] distance;
  final int[] via;
  private final long nodeMask;
  private long[] heap;
  private int size;

  DijkstraFrontier(Graph.Arcs arcs, int nodeCount) {
    this.arcs = arcs;
    distance = new double[nodeCount];
    via = new int[nodeCount];
    heap = new long[arcs.link().length + 4];
    nodeMask = 2L * Integer.highestOneBit(Math.max(1, nodeCount)) - 1;
  }

  /** Starts a search in which no node is labelled unless it is nearer than a cutoff. */
  void start(int root, double cutoff) {
    Arrays.fill(distance, cutoff);
    size = 0;
    label(root, 0, -1);
  }

  int size() {
    return size;
  }

  /** Returns a value that no distance in the heap is below. */
  double least() {
    return size == 0 ? Double.POSITIVE_INFINITY : Double.longBitsToDouble(heap[0] & ~nodeMask);
  }

  void label(int node, double d, int link) {
    distance[node] = d;
    via[node] = link;
    if (size + 2 >= heap.length) {
      heap = Arrays.copyOf(heap, 2 * heap.length);
    }
    siftUp(size++, key(node));
  }

  /** Removes the least entry and returns its node, or -1 if a better label has replaced it. */
  int pop() {
    long[] h = heap;
    long top = h[0];
    int n = --size;
    long last = h[n];
    h[n] = Long.MAX_VALUE;
    // The hole sinks to a leaf without a branch that depends on the keys.
    int hole = 0;
    for (int child = 1; child < n; child = 2 * hole + 1) {
      child += (int) ((h[child + 1] - h[child]) >>> 63);
      h[hole] = h[child];
      hole = child;
    }
    siftUp(hole, last);
    int node = (int) (top & nodeMask);
    return top == key(node) ? node : -1;
  }

  private long key(int node) {
    return (Double.doubleToRawLongBits(distance[node]) & ~nodeMask) | node;
  }

  private void siftUp(int from, long key) {
    long[] h = heap;
    int hole = from;
    while (hole > 0 && h[(hole - 1) >> 1] > key) {
      h[hole] = h[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    h[hole] = key;
  }
}
