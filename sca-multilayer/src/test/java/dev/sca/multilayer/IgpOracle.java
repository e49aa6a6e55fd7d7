package dev.sca.multilayer;

import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * ECMP from its definition, in one failure: it lists every path from a router, keeps the shortest,
 * and splits each demand over their first links. Metrics must be whole numbers.
 */
final class IgpOracle {
  record Hop(String link, boolean backward, String to, double metric) {}

  private final Network network;
  private final Layer layer;
  private final Set<String> nodesDown = new HashSet<>();
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, List<Hop>> hops = new HashMap<>();

  IgpOracle(Network network, Failure failure) {
    this.network = network;
    boolean layered = network.top().isPresent();
    layer = network.top().orElse(network.bottom());
    Set<String> cut = new HashSet<>(failure.links());
    for (Link fibre : network.bottom().links()) {
      if (failure.nodes().contains(fibre.from()) || failure.nodes().contains(fibre.to())) {
        cut.add(fibre.id());
      }
    }
    for (Node node : layer.nodes()) {
      nodes.put(node.id(), node);
      hops.put(node.id(), new ArrayList<>());
      if (failure.nodes().contains(node.site()) || failure.routers().contains(node.id())) {
        nodesDown.add(node.id());
      }
    }
    for (Link link : layer.links()) {
      if (Collections.disjoint(cut, layered ? link.route().orElseThrow() : List.of(link.id()))
          && !failure.topLinks().contains(link.id())
          && Collections.disjoint(nodesDown, List.of(link.from(), link.to()))) {
        double metric = link.metric().orElse(1);
        hops.get(link.from()).add(new Hop(link.id(), false, link.to(), metric));
        if (!network.isDirected()) {
          hops.get(link.to())
              .add(new Hop(link.id(), true, link.from(), link.reverseMetric().orElse(metric)));
        }
      }
    }
  }

  private List<String> routersUp(String end) {
    return layer.nodes().stream()
        .filter(node -> nodes.containsKey(end) ? node.id().equals(end) : node.site().equals(end))
        .map(Node::id)
        .filter(id -> !nodesDown.contains(id))
        .toList();
  }

  /** Returns why a demand is lost, or null. */
  LossCause loss(Demand demand) {
    List<String> targets = routersUp(demand.to());
    if (targets.isEmpty() || routersUp(demand.from()).isEmpty()) {
      return LossCause.END_DOWN;
    }
    return routersUp(demand.from()).stream()
            .anyMatch(from -> Double.isFinite(shortest(from, targets)))
        ? null
        : LossCause.DISCONNECTED;
  }

  /** Returns a demand's share on each link: by its name, and whether it is the way back. */
  Map<List<Object>, Double> shares(Demand demand) {
    Map<List<Object>, Double> shares = new HashMap<>();
    if (loss(demand) == null) {
      List<String> targets = routersUp(demand.to());
      List<String> sources = routersUp(demand.from());
      double least =
          sources.stream().mapToDouble(from -> shortest(from, targets)).min().orElseThrow();
      List<String> nearest =
          sources.stream().filter(from -> shortest(from, targets) == least).toList();
      nearest.forEach(from -> push(from, targets, 1.0 / nearest.size(), shares));
    }
    return shares;
  }

  private void push(
      String at, List<String> targets, double share, Map<List<Object>, Double> shares) {
    double least = shortest(at, targets);
    List<Hop> next =
        hops.get(at).stream().filter(hop -> by(hop, targets, 1L << index(at)) == least).toList();
    for (Hop hop : next) {
      shares.merge(
          List.of(hop.link, hop.backward && network.isDuplex()), share / next.size(), Double::sum);
      push(hop.to, targets, share / next.size(), shares);
    }
  }

  private double shortest(String from, List<String> targets) {
    return shortest(from, targets, 0);
  }

  private double shortest(String from, List<String> targets, long visited) {
    double least = targets.contains(from) ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < hops.get(from).size() && least > 0; i++) {
      least = Math.min(least, by(hops.get(from).get(i), targets, visited | 1L << index(from)));
    }
    return least;
  }

  private double by(Hop hop, List<String> targets, long visited) {
    boolean open =
        (visited >> index(hop.to) & 1) == 0
            && (targets.contains(hop.to) || nodes.get(hop.to).isTransit());
    return open ? hop.metric + shortest(hop.to, targets, visited) : Double.POSITIVE_INFINITY;
  }

  /** Nodes are named by a letter and a digit. */
  private static int index(String node) {
    return node.charAt(1) - '0';
  }
}
