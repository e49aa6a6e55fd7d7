package dev.sca.core.internal.graph;

import com.google.common.primitives.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/** A frozen multigraph whose nodes and links are ints. A path is an array of links, in order. */
public final class Graph {
  /** Arcs grouped by node: those of node v are {@code first[v]} up to {@code first[v + 1]}. */
  public record Arcs(int[] first, int[] link, int[] head) {}

  private final int nodeCount;
  private final int[] from;
  private final int[] to;
  private final boolean directed;
  private final Arcs out;
  private final Arcs in;

  /** Takes over the two arrays, which give each link's ends. */
  public Graph(int nodeCount, int[] from, int[] to, boolean directed) {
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

  /** Returns whether the links lead from one node to the other without a loop. */
  public boolean isPath(int source, int target, int[] path) {
    BitSet seen = new BitSet();
    int at = source;
    for (int link : path) {
      seen.set(at);
      if (from[link] != at && (directed || to[link] != at)) {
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
