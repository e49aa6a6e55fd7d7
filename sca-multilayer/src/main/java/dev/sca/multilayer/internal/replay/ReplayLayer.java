package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One layer as a numbered graph, with path checks and searches. It is separate from the planner's
 * graphs, so that a fault in those cannot hide itself.
 */
final class ReplayLayer {
  /** An end of a flow: one node, or all the routers of a dual-homed site. */
  record End(String name, BitSet nodes) {}

  private final List<Link> links;
  private final boolean directed;
  private final Map<String, Integer> nodeNumbers = new HashMap<>();
  private final Map<String, Integer> linkNumbers = new HashMap<>();
  private final List<IntArrayList> touching = new ArrayList<>();
  private final List<Node> nodes;
  private final int[] from;
  private final int[] to;

  ReplayLayer(Layer layer, boolean directed) {
    this.directed = directed;
    links = layer.links();
    nodes = layer.nodes();
    for (Node node : layer.nodes()) {
      nodeNumbers.put(node.id(), nodeNumbers.size());
      touching.add(new IntArrayList());
    }
    from = links.stream().mapToInt(link -> node(link.from())).toArray();
    to = links.stream().mapToInt(link -> node(link.to())).toArray();
    for (int l = 0; l < from.length; l++) {
      linkNumbers.put(links.get(l).id(), l);
      touching.get(from[l]).add(l);
      touching.get(to[l]).add(l);
    }
  }

  List<Link> links() {
    return links;
  }

  boolean hasNode(String id) {
    return nodeNumbers.containsKey(id);
  }

  int node(String id) {
    return requireNonNull(nodeNumbers.get(id));
  }

  /** Returns a link's number, or -1. */
  int link(String id) {
    return linkNumbers.getOrDefault(id, -1);
  }

  List<String> names(BitSet chosen) {
    return chosen.stream().mapToObj(l -> links.get(l).id()).toList();
  }

  void markLinksAt(String node, BitSet marks) {
    touching.get(node(node)).forEach((int link) -> marks.set(link));
  }

  /** Returns where a link leads from a node, or -1 if it cannot be taken from there. */
  private int follow(int link, int node) {
    return from[link] == node ? to[link] : to[link] == node && !directed ? from[link] : -1;
  }

  /** Resolves link names to a route from source to target, or reports its flaw and returns null. */
  @Nullable Route walk(List<String> names, End source, End target, Consumer<String> flaw) {
    Route route = new Route(names.stream().mapToInt(this::link).toArray(), new BitSet());
    int at = source.nodes().nextSetBit(0);
    if (!names.isEmpty() && route.links()[0] >= 0) {
      int first = route.links()[0];
      if (source.nodes().get(from[first]) && source.nodes().get(to[first])) {
        flaw.accept(
            "link " + Text.quote(names.get(0)) + " joins two routers at which it may start");
        return null;
      }
      at =
          source.nodes().get(from[first])
              ? from[first]
              : source.nodes().get(to[first]) ? to[first] : at;
    }
    BitSet seen = new BitSet();
    for (int i = 0; i < names.size(); i++) {
      int link = route.links()[i];
      if (i > 0 && !nodes.get(at).isTransit()) {
        flaw.accept(
            "it passes through " + Text.quote(nodes.get(at).id()) + ", whose transit is false");
        return null;
      }
      seen.set(at);
      route.backward().set(i, link >= 0 && from[link] != at);
      at = link < 0 ? -1 : follow(link, at);
      if (at < 0 || seen.get(at)) {
        flaw.accept(
            "link "
                + Text.quote(names.get(i))
                + (link < 0 ? " is unknown" : at < 0 ? " does not continue it" : " closes a loop"));
        return null;
      }
    }
    if (target.nodes().get(at)) {
      return route;
    }
    flaw.accept("it does not end at " + Text.quote(target.name()));
    return null;
  }

  /** Returns the names of the nodes that a route visits: none if it is empty. */
  List<String> nodesOf(Route route) {
    List<String> nodes = new ArrayList<>();
    for (int i = 0; i < route.links().length; i++) {
      Link link = links.get(route.links()[i]);
      boolean backward = route.backward().get(i);
      if (i == 0) {
        nodes.add(backward ? link.to() : link.from());
      }
      nodes.add(backward ? link.from() : link.to());
    }
    return List.copyOf(nodes);
  }

  /** Returns the nodes that one reaches over the links that are up. */
  BitSet reachedFrom(End source, BitSet down) {
    BitSet seen = (BitSet) source.nodes().clone();
    IntArrayList stack = new IntArrayList(seen.stream().toArray());
    while (!stack.isEmpty()) {
      int at = stack.popInt();
      IntArrayList around = touching.get(at);
      for (int i = 0; i < around.size(); i++) {
        int next = follow(around.getInt(i), at);
        if (next >= 0 && !down.get(around.getInt(i)) && !seen.get(next)) {
          seen.set(next);
          if (nodes.get(next).isTransit()) {
            stack.push(next);
          }
        }
      }
    }
    return seen;
  }

  private boolean mayLeave(int node, End source) {
    return nodes.get(node).isTransit() || source.nodes().get(node);
  }

  /** Returns the least length of a path of at most some hops, by Bellman-Ford. */
  double leastLength(End source, End target, BitSet down, int hops, double[] length) {
    double[] best = new double[touching.size()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int node : source.nodes().stream().toArray()) {
      best[node] = 0;
    }
    for (int round = 0; round < hops; round++) {
      double[] next = best.clone();
      for (int l = down.nextClearBit(0); l < from.length; l = down.nextClearBit(l + 1)) {
        if (mayLeave(from[l], source)) {
          next[to[l]] = Math.min(next[to[l]], best[from[l]] + length[l]);
        }
        if (!directed && mayLeave(to[l], source)) {
          next[from[l]] = Math.min(next[from[l]], best[to[l]] + length[l]);
        }
      }
      if (Arrays.equals(next, best)) {
        break;
      }
      best = next;
    }
    double[] least = best;
    return target.nodes().stream().mapToDouble(node -> least[node]).min().orElseThrow();
  }
}
