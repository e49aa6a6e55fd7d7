package dev.sca.core;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.text.Text;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Implements the default methods of {@link Flow}, such as {@link Flow#shortestPath}, from the
 * flow's network alone.
 */
final class FlowLayer {
  private final Flow flow;
  private final Network network;
  private final Level level;
  private final Layer layer;

  FlowLayer(Flow flow) {
    this.flow = flow;
    network = flow.network();
    level = flow.kind().level();
    layer = network.layer(level);
  }

  List<String> workingNodes() {
    Map<String, Link> links = Maps.uniqueIndex(layer.links(), Link::id);
    List<String> starts = nodesAt(flow.from());
    List<String> nodes = new ArrayList<>();
    for (String id : flow.workingPath()) {
      Link link = requireNonNull(links.get(id));
      if (nodes.isEmpty()) {
        nodes.add(starts.contains(link.from()) ? link.from() : link.to());
      }
      nodes.add(link.from().equals(nodes.get(nodes.size() - 1)) ? link.to() : link.from());
    }
    return nodes.isEmpty() ? List.of(starts.get(0)) : List.copyOf(nodes);
  }

  List<Failure> failuresAt(String id) {
    Node node =
        layer.nodes().stream()
            .filter(n -> n.id().equals(id))
            .findFirst()
            .orElseThrow(() -> noSuchNode(id));
    return flow.failures().stream()
        .filter(
            failure ->
                level == Level.TOP
                    ? failure.routers().contains(id) || failure.nodes().contains(node.site())
                    : failure.nodes().contains(id))
        .toList();
  }

  Set<String> linksDownIn(Collection<Failure> failures) {
    Set<String> sites = union(failures, Failure::nodes);
    Set<String> fibres =
        linksDown(network.bottom(), union(failures, Failure::links), sites, Set.of());
    if (level == Level.BOTTOM) {
      return fibres;
    }
    Set<String> routers = union(failures, Failure::routers);
    layer.nodes().stream()
        .filter(router -> sites.contains(router.site()))
        .forEach(router -> routers.add(router.id()));
    return linksDown(layer, union(failures, Failure::topLinks), routers, fibres);
  }

  private static Set<String> union(
      Collection<Failure> failures, Function<Failure, List<String>> elements) {
    Set<String> all = new HashSet<>();
    failures.forEach(failure -> all.addAll(elements.apply(failure)));
    return all;
  }

  private static Set<String> linksDown(
      Layer layer, Set<String> links, Set<String> nodes, Set<String> fibres) {
    return layer.links().stream()
        .filter(
            link ->
                links.contains(link.id())
                    || nodes.contains(link.from())
                    || nodes.contains(link.to())
                    || link.route().orElse(List.of()).stream().anyMatch(fibres::contains))
        .map(Link::id)
        .collect(toImmutableSet());
  }

  Optional<List<String>> shortestPath(String from, String to, Collection<Failure> avoiding) {
    List<String> sources = nodesAt(from);
    List<String> targets = nodesAt(to);
    if (!Collections.disjoint(sources, targets)) {
      return Optional.of(List.of());
    }
    // All the sources are node 0 and all the targets node 1. Other nodes need transit to have one.
    Object2IntMap<String> numbers = new Object2IntOpenHashMap<>();
    layer.nodes().stream()
        .filter(Node::isTransit)
        .forEach(node -> numbers.put(node.id(), numbers.size() + 2));
    sources.forEach(node -> numbers.put(node, 0));
    targets.forEach(node -> numbers.put(node, 1));
    Set<String> down = linksDownIn(avoiding);
    List<Link> usable =
        layer.links().stream()
            .filter(link -> !down.contains(link.id()))
            .filter(link -> numbers.containsKey(link.from()) && numbers.containsKey(link.to()))
            .toList();
    ShortestPaths search =
        new ShortestPaths(
            new Graph(
                layer.nodes().size() + 2,
                usable.stream().mapToInt(link -> numbers.getInt(link.from())).toArray(),
                usable.stream().mapToInt(link -> numbers.getInt(link.to())).toArray(),
                network.isDirected()));
    search.weigh(weights(usable), new int[0]);
    return search.route(0, 1, ShortestPaths.NONE) == ShortestPaths.NONE
        ? Optional.empty()
        : Optional.of(Arrays.stream(search.path()).mapToObj(l -> usable.get(l).id()).toList());
  }

  /** Returns each link's cost, raised so little that the number of links only breaks ties. */
  private double[] weights(List<Link> links) {
    Map<String, Link> fibres = Maps.uniqueIndex(network.bottom().links(), Link::id);
    double[] costs =
        links.stream()
            .map(link -> level == Level.TOP ? link.route().orElseThrow() : List.of(link.id()))
            .mapToDouble(
                route ->
                    route.stream().mapToDouble(id -> requireNonNull(fibres.get(id)).cost()).sum())
            .toArray();
    double perLink = 1e-9 * Arrays.stream(costs).filter(cost -> cost > 0).min().orElse(1);
    return Arrays.stream(costs).map(cost -> cost + perLink).toArray();
  }

  private List<String> nodesAt(String end) {
    List<String> nodes =
        level == Level.TOP
            ? network.routersAt(end)
            : layer.nodes().stream().map(Node::id).filter(end::equals).toList();
    if (nodes.isEmpty()) {
      throw noSuchNode(end);
    }
    return nodes;
  }

  private InvalidInputException noSuchNode(String id) {
    return new InvalidInputException(
        "There is no "
            + Text.key(level)
            + " node "
            + Text.quote(id)
            + ". Name a node of the flow's own layer."
            + Text.suggestion(id, Lists.transform(layer.nodes(), Node::id)));
  }
}
