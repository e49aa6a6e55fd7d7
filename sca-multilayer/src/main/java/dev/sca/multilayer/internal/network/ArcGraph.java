package dev.sca.multilayer.internal.network;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.sca.core.Network;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The graph in which a layer's flows are routed. Solvers know only its arcs.
 *
 * <p>It is the layer's own graph, unless directions matter, a demand ends at a site or a node
 * carries no transit. Then each two-way link is two arcs. Such a site has a node that only leads to
 * its routers and one that is only led to from them, by arcs that stand for no link, so no path can
 * pass through it. For the same reason, the arcs into a non-transit node lead to a copy of it,
 * which no link leaves.
 */
public final class ArcGraph {
  private final IndexedLayer layer;
  private final int arcsPerLink;
  private final int linkArcs;
  private final Map<String, Integer> sites = new LinkedHashMap<>();

  /** The layer's non-transit nodes, ascending. Their copies come after the nodes of the sites. */
  private final int[] nonTransit;

  private final int firstCopy;
  private final Graph graph;

  ArcGraph(Network network, IndexedLayer layer) {
    this.layer = layer;
    layer.layer().demands().stream()
        .flatMap(demand -> Stream.of(demand.from(), demand.to()))
        .filter(end -> !layer.hasNode(end))
        .forEach(site -> sites.putIfAbsent(site, layer.graph().nodeCount() + 2 * sites.size()));
    nonTransit =
        IntStream.range(0, layer.graph().nodeCount())
            .filter(v -> !layer.graph().isTransit(v))
            .toArray();
    firstCopy = layer.graph().nodeCount() + 2 * sites.size();
    boolean plain = !network.isDuplex() && sites.isEmpty() && nonTransit.length == 0;
    arcsPerLink = plain || network.isDirected() ? 1 : 2;
    linkArcs = arcsPerLink * layer.linkCount();
    graph = plain ? layer.graph() : arcs();
  }

  private Graph arcs() {
    Graph links = layer.graph();
    IntArrayList tails = new IntArrayList();
    IntArrayList heads = new IntArrayList();
    for (int arc = 0; arc < linkArcs; arc++) {
      int tail = isBackward(arc) ? links.to(link(arc)) : links.from(link(arc));
      tails.add(tail);
      heads.add(arrival(links.across(link(arc), tail)));
    }
    for (int router = 0; router < links.nodeCount(); router++) {
      Integer site = sites.get(layer.layer().nodes().get(router).site());
      if (site != null) {
        tails.addAll(IntArrayList.of(site, arrival(router)));
        heads.addAll(IntArrayList.of(router, site + 1));
      }
    }
    return new Graph(firstCopy + nonTransit.length, tails.toIntArray(), heads.toIntArray(), true);
  }

  public Graph graph() {
    return graph;
  }

  public int arcCount() {
    return graph.linkCount();
  }

  /** Returns the link that an arc crosses, or -1 for an arc within a site. */
  public int link(int arc) {
    return arc < linkArcs ? arc / arcsPerLink : -1;
  }

  /**
   * Returns whether an arc crosses its link from its second end. It is false where that is not told
   * apart.
   */
  public boolean isBackward(int arc) {
    return arc % arcsPerLink == 1;
  }

  /** Returns the node at which the flows from a router, site or bottom node start. */
  public int source(String end) {
    return layer.hasNode(end) ? layer.node(end) : requireNonNull(sites.get(end));
  }

  /** Returns the node at which the flows to a router, site or bottom node end. */
  public int target(String end) {
    return layer.hasNode(end) ? arrival(layer.node(end)) : source(end) + 1;
  }

  /** Returns the node at which paths arrive at one of the layer's nodes. */
  public int arrival(int node) {
    return layer.graph().isTransit(node) ? node : firstCopy + Arrays.binarySearch(nonTransit, node);
  }

  /** Returns the layer's node that a node other than a site stands for. */
  public int layerNode(int node) {
    return node < firstCopy ? node : nonTransit[node - firstCopy];
  }

  public boolean isSite(int node) {
    return node >= layer.graph().nodeCount() && node < firstCopy;
  }

  /** Returns the layer's nodes that a source or a target stands for. */
  public int[] nodesAt(int end) {
    return Arrays.stream(endsOf(end)).map(this::layerNode).toArray();
  }

  /** Returns the nodes of this graph at which the links of a path start or end. */
  private int[] endsOf(int end) {
    if (!isSite(end)) {
      return new int[] {end};
    }
    Graph.Arcs arcs = (end - layer.graph().nodeCount()) % 2 == 0 ? graph.out() : graph.in();
    return Arrays.copyOfRange(arcs.head(), arcs.first()[end], arcs.first()[end + 1]);
  }

  /** Returns the links that a path crosses. */
  public int[] links(int[] path) {
    return arcsPerLink == 1 && sites.isEmpty()
        ? path
        : Arrays.stream(path).map(this::link).filter(link -> link >= 0).toArray();
  }

  public List<String> names(int[] path) {
    return layer.names(links(path));
  }

  /** Returns the names of the layer's nodes on a path, in order. */
  public List<String> nodeNames(int source, int[] path) {
    ImmutableList.Builder<String> names = ImmutableList.builderWithExpectedSize(path.length + 1);
    for (int node : graph.nodesOf(source, path)) {
      if (!isSite(node)) {
        names.add(layer.layer().nodes().get(layerNode(node)).id());
      }
    }
    return names.build();
  }

  /**
   * Returns the path of some named links, if they are all there and lead from one end to the other.
   */
  public Optional<int[]> path(List<String> route, int source, int target) {
    return layer.linksIfKnown(route).flatMap(links -> path(links, source, target));
  }

  /** Returns the path of some links, if they lead from one end to the other. */
  public Optional<int[]> path(int[] route, int source, int target) {
    Graph links = layer.graph();
    IntArrayList path = new IntArrayList(route.length + 2);
    int at = source;
    if (isSite(source) && route.length > 0) {
      int forward = arcBetween(source, links.from(route[0]));
      int backward = arcBetween(source, links.to(route[0]));
      if ((forward < 0) == (backward < 0)) {
        return Optional.empty();
      }
      path.add(Math.max(forward, backward));
      at = graph.to(path.topInt());
    }
    for (int link : route) {
      if (links.from(link) != at && links.to(link) != at) {
        return Optional.empty();
      }
      path.add(link * arcsPerLink + (links.from(link) == at ? 0 : arcsPerLink - 1));
      at = links.across(link, at);
    }
    if (isSite(target) && arcBetween(arrival(at), target) >= 0) {
      path.add(arcBetween(arrival(at), target));
    }
    return Optional.of(path.toIntArray()).filter(arcs -> graph.isPath(source, target, arcs));
  }

  private int arcBetween(int tail, int head) {
    Graph.Arcs out = graph.out();
    for (int a = out.first()[tail]; a < out.first()[tail + 1]; a++) {
      if (out.head()[a] == head) {
        return out.link()[a];
      }
    }
    return -1;
  }

  /**
   * Returns a walk without its loops, from the last router of its source to the first of its
   * target.
   */
  public int[] shortcut(int[] walk, int source, int target) {
    int[] path = graph.withoutLoops(source, walk);
    if (!isSite(source) && !isSite(target)) {
      return path;
    }
    int[] nodes = graph.nodesOf(source, path);
    int first = Arrays.stream(endsOf(source)).map(v -> Ints.indexOf(nodes, v)).max().orElseThrow();
    int last = first;
    while (!Ints.contains(endsOf(target), nodes[last])) {
      last++;
    }
    return path(links(Arrays.copyOfRange(path, first, last)), source, target).orElseThrow();
  }

  /** Returns whether a path is its own {@link #shortcut}. */
  public boolean leavesItsEnds(int[] path, int source, int target) {
    return (!isSite(source) && !isSite(target))
        || shortcut(path, source, target).length == path.length;
  }

  public boolean crosses(int[] path, int link) {
    for (int arc : path) {
      if (arc >= link * arcsPerLink && arc < (link + 1) * arcsPerLink) {
        return true;
      }
    }
    return false;
  }

  /** Returns the arcs of some links. */
  public BitSet arcsOf(BitSet links) {
    if (arcsPerLink == 1) {
      return links;
    }
    BitSet arcs = new BitSet();
    links.stream().forEach(link -> arcs.set(2 * link, 2 * link + 2));
    return arcs;
  }

  /** Returns a matrix with a column per link as one with a column per arc. */
  public BitMatrix perArc(BitMatrix perLink) {
    return graph == layer.graph()
        ? perLink
        : BitMatrix.of(
            perLink.rowCount(), arcCount(), k -> BitMatrix.indices(arcsOf(perLink.row(k))));
  }

  /** Returns a value per link as one per arc, which is 0 within a site. */
  public double[] perArc(double[] perLink) {
    return IntStream.range(0, arcCount())
        .mapToDouble(arc -> arc < linkArcs ? perLink[link(arc)] : 0)
        .toArray();
  }
}
