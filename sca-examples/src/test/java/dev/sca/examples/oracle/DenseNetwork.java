package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.multilayer.FlowPlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A network in which every top link has its route, read with plain loops: what a failure takes
 * down, and every path that there is.
 */
final class DenseNetwork {
  /** A link as a path crosses it. */
  record Step(String link, boolean backward) {}

  private final Network network;
  private final Map<Level, Map<String, Link>> links;
  private final Map<String, String> sites = new HashMap<>();

  DenseNetwork(Network network) {
    this.network = network;
    links =
        Maps.toMap(
            EnumSet.allOf(Level.class),
            level -> Maps.uniqueIndex(network.layer(level).links(), Link::id));
    network.layer(Level.TOP).nodes().forEach(router -> sites.put(router.id(), router.site()));
  }

  Network network() {
    return network;
  }

  Link link(Level level, String id) {
    return links.get(level).get(id);
  }

  /** Returns a flow's demand; for a lightpath, one of no volume between its sites. */
  Demand demandOf(FlowKind kind, String id) {
    if (kind == FlowKind.LIGHTPATH) {
      Link link = link(Level.TOP, id);
      return Demand.of(id, sites.get(link.from()), sites.get(link.to()), 0);
    }
    return network.layer(kind.level()).demands().stream()
        .filter(d -> d.id().equals(id))
        .findFirst()
        .orElseThrow();
  }

  /** Returns the nodes that an end stands for: itself, or the routers at that site. */
  private List<String> nodesAt(Level level, String end) {
    return level == Level.BOTTOM || sites.containsKey(end)
        ? List.of(end)
        : sites.keySet().stream().filter(router -> sites.get(router).equals(end)).sorted().toList();
  }

  List<String> fibres(Level level, String id) {
    return level == Level.TOP ? link(level, id).route().orElseThrow() : List.of(id);
  }

  double unitCost(Level level, String id) {
    return fibres(level, id).stream().mapToDouble(f -> link(Level.BOTTOM, f).cost()).sum();
  }

  double length(Level level, List<String> path) {
    return path.stream()
        .flatMap(id -> fibres(level, id).stream())
        .mapToDouble(id -> link(Level.BOTTOM, id).length().orElse(0))
        .sum();
  }

  boolean isDown(Level level, String id, Failure failure) {
    Link link = link(level, id);
    if (level == Level.BOTTOM) {
      return failure.links().contains(id)
          || failure.nodes().contains(link.from())
          || failure.nodes().contains(link.to());
    }
    return isDownItself(id, failure) || cuts(Level.BOTTOM, fibres(level, id), failure);
  }

  /** Returns whether a top link is down whatever its fibres do. */
  boolean isDownItself(String id, Failure failure) {
    Link link = link(Level.TOP, id);
    return failure.topLinks().contains(id)
        || Stream.of(link.from(), link.to())
            .anyMatch(
                end -> failure.routers().contains(end) || failure.nodes().contains(sites.get(end)));
  }

  boolean cuts(Level level, List<String> path, Failure failure) {
    return path.stream().anyMatch(link -> isDown(level, link, failure));
  }

  /** Counts the pairs of one diverse group and the failures that hit both, a common end's aside. */
  long conflicts(List<FlowPlan> flows, List<Failure> failures) {
    long count = 0;
    for (int i = 0; i < flows.size(); i++) {
      FlowPlan a = flows.get(i);
      Optional<String> group = demandOf(a.kind(), a.id()).diverseGroup();
      for (FlowPlan b : flows.subList(0, i)) {
        if (group.isPresent() && group.equals(demandOf(b.kind(), b.id()).diverseGroup())) {
          count +=
              failures.stream()
                  .filter(
                      f ->
                          cuts(a.kind().level(), a.workingPath(), f)
                              && cuts(b.kind().level(), b.workingPath(), f))
                  .filter(f -> Collections.disjoint(sitesOfEndsDown(a, f), sitesOfEndsDown(b, f)))
                  .count();
        }
      }
    }
    return count;
  }

  private List<String> sitesOfEndsDown(FlowPlan flow, Failure failure) {
    Demand demand = demandOf(flow.kind(), flow.id());
    boolean isTop = flow.kind() == FlowKind.TOP;
    List<String> down = new ArrayList<>();
    for (String end : List.of(demand.from(), demand.to())) {
      String site = isTop ? sites.getOrDefault(end, end) : end;
      if (failure.nodes().contains(site)
          || (isTop && failure.routers().containsAll(nodesAt(Level.TOP, end)))) {
        down.add(site);
      }
    }
    return down;
  }

  /** Returns the direction in which a path from some end crosses each of its links. */
  List<Step> walk(Level level, String from, List<String> path) {
    List<Step> steps = new ArrayList<>();
    List<String> at = nodesAt(level, from);
    for (String id : path) {
      Link link = link(level, id);
      boolean backward = !at.contains(link.from());
      steps.add(new Step(id, backward));
      at = List.of(backward ? link.from() : link.to());
    }
    return steps;
  }

  /** Returns the steps over fibres under a step over a top link. */
  List<Step> under(Step step) {
    Link link = link(Level.TOP, step.link);
    return walk(Level.BOTTOM, sites.get(link.from()), link.route().orElseThrow()).stream()
        .map(fibre -> new Step(fibre.link, fibre.backward != step.backward))
        .toList();
  }

  /** Lists every route over fibres that a top link could have. */
  List<List<String>> routes(String topLink) {
    return paths(Level.BOTTOM, demandOf(FlowKind.LIGHTPATH, topLink), List.of());
  }

  /** Lists a demand's given route, or else every path within its working limits. */
  List<List<String>> workingPaths(Level level, Demand demand) {
    if (demand.route().isPresent()) {
      return List.of(demand.route().get());
    }
    double shortest =
        paths(level, demand, List.of()).stream()
            .mapToDouble(path -> length(level, path))
            .min()
            .orElseThrow();
    return within(
        level, demand, List.of(), network.workingLimits().and(demand.workingLimits()), shortest);
  }

  /** Lists every backup of a flow that survives some failures within some limits. */
  List<List<String>> backups(
      FlowKind kind, String id, List<String> working, List<Failure> survived, BackupLimits limits) {
    return within(
        kind.level(), demandOf(kind, id), survived, limits, length(kind.level(), working));
  }

  /** Returns the nodes of a flow's working path. */
  List<String> nodes(FlowPlan flow) {
    Level level = flow.kind().level();
    List<String> nodes = new ArrayList<>();
    for (Step step : walk(level, demandOf(flow.kind(), flow.id()).from(), flow.workingPath())) {
      Link link = link(level, step.link);
      if (nodes.isEmpty()) {
        nodes.add(step.backward ? link.to() : link.from());
      }
      nodes.add(step.backward ? link.from() : link.to());
    }
    return nodes;
  }

  /** Returns whether a failure takes a node down. */
  boolean isNodeDown(Level level, String node, Failure failure) {
    return level == Level.TOP
        ? failure.routers().contains(node) || failure.nodes().contains(sites.get(node))
        : failure.nodes().contains(node);
  }

  /** Lists every bypass between two nodes of a working path, or the sites at its ends. */
  List<List<String>> bypasses(
      FlowPlan flow, String from, String to, List<Failure> survived, BackupLimits limits) {
    List<String> nodes = nodes(flow);
    List<String> replaced =
        flow.workingPath()
            .subList(
                Math.max(0, nodes.indexOf(from)),
                nodes.contains(to) ? nodes.indexOf(to) : nodes.size() - 1);
    Level level = flow.kind().level();
    return within(
        level, Demand.of("bypass", from, to, 0), survived, limits, length(level, replaced));
  }

  /** A stretch is one of lengths here, so it needs a network that has them. */
  private List<List<String>> within(
      Level level, Demand demand, List<Failure> survived, BackupLimits limits, double reference) {
    List<String> ends = List.of(demand.from(), demand.to());
    List<String> endSites =
        ends.stream().map(end -> level == Level.TOP ? sites.getOrDefault(end, end) : end).toList();
    Failure barred =
        Failure.named("barred")
            .withLinks(List.copyOf(limits.avoidedLinks()))
            .withTopLinks(List.copyOf(limits.avoidedTopLinks()))
            .withNodes(limits.avoidedNodes().stream().filter(n -> !endSites.contains(n)).toList())
            .withRouters(limits.avoidedRouters().stream().filter(r -> !ends.contains(r)).toList());
    double longest =
        Math.min(
            limits.maxLength().orElse(1e99),
            limits.maxStretch().isPresent() ? limits.maxStretch().getAsDouble() * reference : 1e99);
    return paths(level, demand, Stream.concat(survived.stream(), Stream.of(barred)).toList())
        .stream()
        .filter(
            path -> path.size() <= limits.maxHops().orElse(99) && length(level, path) <= longest)
        .toList();
  }

  /**
   * Lists the loopless paths that touch only one router of each end; any other holds one of them.
   */
  List<List<String>> paths(Level level, Demand demand, List<Failure> survived) {
    List<Link> usable =
        network.layer(level).links().stream()
            .filter(l -> survived.stream().noneMatch(f -> isDown(level, l.id(), f)))
            .toList();
    List<String> sources = nodesAt(level, demand.from());
    List<String> targets = nodesAt(level, demand.to());
    List<List<String>> found = new ArrayList<>();
    for (String source : sources) {
      Set<String> closed = new HashSet<>(sources);
      network.layer(level).nodes().stream()
          .filter(node -> !node.isTransit() && !targets.contains(node.id()))
          .forEach(node -> closed.add(node.id()));
      extend(usable, source, closed, targets, new ArrayList<>(), found);
    }
    return found;
  }

  private void extend(
      List<Link> usable,
      String at,
      Set<String> visited,
      List<String> targets,
      List<String> path,
      List<List<String>> found) {
    if (targets.contains(at)) {
      found.add(List.copyOf(path));
      return;
    }
    for (Link link : usable) {
      String next = link.from().equals(at) ? link.to() : link.from();
      if ((link.from().equals(at) || (!network.isDirected() && link.to().equals(at)))
          && visited.add(next)) {
        path.add(link.id());
        extend(usable, next, visited, targets, path, found);
        path.remove(path.size() - 1);
        visited.remove(next);
      }
    }
  }
}
