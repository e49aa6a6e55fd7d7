package dev.sca.core.internal.graph;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A frozen multigraph whose nodes and links are ints. A path is an array of links, in order.
 *
 * <p>Paths may only start or end at a non-transit node. {@link Connectivity} keeps to that by
 * itself; a search for a path must leave out the {@link #barredLinks}.
 */
public final class Graph {
  /** Arcs grouped by node: those of node v are {@code first[v]} up to {@code first[v + 1]}. */
  public record Arcs(int[] first, int[] link, int[] head) {}

  private final int nodeCount;
  private final int[] from;
  private final int[] to;
  private final boolean directed;
  private final BitSet nonTransit;
  private final Arcs out;
  private final Arcs in;

  /** Takes over the two arrays, which give each link's ends. */
  public Graph(int nodeCount, int[] from, int[] to, boolean directed) {
    this(nodeCount, from, to, directed, new BitSet());
  }

  /** Makes a graph with some non-transit nodes, and takes over their set too. */
  public Graph(int nodeCount, int[] from, int[] to, boolean directed, BitSet nonTransit) {
    this.nonTransit = nonTransit;
    this.nodeCount = nodeCount;
    this.from = from;
    this.to = to;
    this.directed = directed;
    this.out = arcs(from, to);
    this.in = directed ? arcs(to, from) : out;
  }

  private Arcs arcs(int[] tails, int[] heads) {
    int[] first = new int[nodeCount + 1];
    for (int l = 0; l < tails.length; l++) {
      first[tails[l] + 1]++;
      if (!directed) {
        first[heads[l] + 1]++;
      }
    }
    for (int v = 0; v < nodeCount; v++) {
      first[v + 1] += first[v];
    }
    int[] next = first.clone();
    int[] link = new int[first[nodeCount]];
    int[] head = new int[link.length];
    for (int l = 0; l < tails.length; l++) {
      link[next[tails[l]]] = l;
      head[next[tails[l]]++] = heads[l];
      if (!directed) {
        link[next[heads[l]]] = l;
        head[next[heads[l]]++] = tails[l];
      }
    }
    return new Arcs(first, link, head);
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int linkCount() {
    return from.length;
  }

  public boolean directed() {
    return directed;
  }

  /** Returns whether paths may pass through a node. */
  public boolean isTransit(int node) {
    return !nonTransit.get(node);
  }

  public boolean hasNonTransitNodes() {
    return !nonTransit.isEmpty();
  }

  /** Returns the links at the non-transit nodes other than the two ends of a path, ascending. */
  public int[] barredLinks(int source, int target) {
    BitSet links = new BitSet();
    for (int v = nonTransit.nextSetBit(0); v >= 0; v = nonTransit.nextSetBit(v + 1)) {
      if (v != source && v != target) {
        addLinksAt(v, links);
      }
    }
    return BitMatrix.indices(links);
  }

  public int from(int link) {
    return from[link];
  }

  public int to(int link) {
    return to[link];
  }

  /** Returns the end of a link that is not the given one. */
  public int across(int link, int node) {
    return from[link] ^ to[link] ^ node;
  }

  /** Returns the arcs that leave each node. */
  public Arcs out() {
    return out;
  }

  /** Returns the arcs that enter each node, reversed. */
  public Arcs in() {
    return in;
  }

  /** Adds the links that touch a node to a set. */
  public void addLinksAt(int node, BitSet links) {
    for (Arcs arcs : List.of(out, in)) {
      for (int a = arcs.first[node]; a < arcs.first[node + 1]; a++) {
        links.set(arcs.link[a]);
      }
    }
  }

  /** Returns the nodes that a path visits, both ends included. */
  public int[] nodesOf(int source, int[] path) {
    int[] nodes = new int[path.length + 1];
    nodes[0] = source;
    for (int i = 0; i < path.length; i++) {
      nodes[i + 1] = across(path[i], nodes[i]);
    }
    return nodes;
  }

  /** Returns whether the links lead from one node to the other by transit nodes, without a loop. */
  public boolean isPath(int source, int target, int[] path) {
    BitSet seen = new BitSet();
    int at = source;
    for (int link : path) {
      seen.set(at);
      if ((from[link] != at && (directed || to[link] != at))
          || (at != source && nonTransit.get(at))) {
        return false;
      }
      at = across(link, at);
      if (seen.get(at)) {
        return false;
      }
    }
    return at == target;
  }

  /** Returns a walk with its loops cut out. */
  public int[] withoutLoops(int source, int[] walk) {
    int[] nodes = nodesOf(source, walk);
    IntArrayList path = new IntArrayList(walk.length);
    int i = Ints.lastIndexOf(nodes, source);
    while (i < walk.length) {
      path.add(walk[i]);
      i = Ints.lastIndexOf(nodes, nodes[i + 1]);
    }
    return path.size() == walk.length ? walk : path.toIntArray();
  }

  /** Returns the sum of a value per link over a path. */
  public static double sum(double[] perLink, int[] path) {
    double sum = 0;
    for (int link : path) {
      sum += perLink[link];
    }
    return sum;
  }
}
