package dev.sca.core;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The elements of a network that are out of service: those that are named, and those that cannot
 * work without them. It removes their names from whatever refers to them.
 */
final class OutageElements {
  final Set<String> links = new LinkedHashSet<>();
  final Set<String> nodes = new LinkedHashSet<>();
  final Set<String> topLinks = new LinkedHashSet<>();
  final Set<String> routers = new LinkedHashSet<>();

  OutageElements(Network network, Collection<String> names) {
    for (Failure failure : resolve(network, names)) {
      links.addAll(failure.links());
      nodes.addAll(failure.nodes());
      topLinks.addAll(failure.topLinks());
      routers.addAll(failure.routers());
    }
    Layer top = network.layer(Level.TOP);
    network.bottom().links().stream()
        .filter(l -> touches(l, nodes))
        .forEach(l -> links.add(l.id()));
    top.nodes().stream().filter(n -> nodes.contains(n.site())).forEach(n -> routers.add(n.id()));
    top.links().stream()
        .filter(
            l -> touches(l, routers) || !Collections.disjoint(l.route().orElse(List.of()), links))
        .forEach(l -> topLinks.add(l.id()));
  }

  private static boolean touches(Link link, Set<String> ends) {
    return ends.contains(link.from()) || ends.contains(link.to());
  }

  private static List<Failure> resolve(Network network, Collection<String> names) {
    if (names.isEmpty()) {
      return List.of();
    }
    Map<String, Failure> known = Maps.uniqueIndex(Failures.elements().in(network), Failure::id);
    List<String> problems =
        names.stream()
            .filter(name -> !known.containsKey(name))
            .map(name -> unknown(name, known.keySet()))
            .toList();
    if (!problems.isEmpty()) {
      throw new InvalidInputException(problems);
    }
    return names.stream().map(name -> requireNonNull(known.get(name))).toList();
  }

  private static String unknown(String name, Set<String> known) {
    String id = name.substring(name.indexOf(':') + 1);
    List<String> ofOtherKinds =
        known.stream().filter(k -> k.substring(k.indexOf(':') + 1).equals(id)).toList();
    return "The network has no "
        + Text.quote(name)
        + " to take out of service. Write link:ID or node:ID for the bottom layer, top-link:ID or"
        + " router:ID for the top layer, or group:ID."
        + (ofOtherKinds.isEmpty()
            ? Text.suggestion(name, known)
            : ofOtherKinds.stream()
                .map(Text::quote)
                .collect(joining(" or ", " Did you mean ", "?")));
  }

  Set<String> links(Level level) {
    return level == Level.TOP ? topLinks : links;
  }

  Set<String> nodes(Level level) {
    return level == Level.TOP ? routers : nodes;
  }

  Failure removeFrom(Failure failure) {
    return new Failure(
        failure.id(),
        rest(failure.links(), links),
        rest(failure.nodes(), nodes),
        rest(failure.topLinks(), topLinks),
        rest(failure.routers(), routers));
  }

  /** Returns what is left of a group, unless the outage takes all its members. */
  Optional<RiskGroup> removeFrom(RiskGroup group) {
    RiskGroup left =
        RiskGroup.of(group.id(), rest(group.links(), links))
            .withNodes(rest(group.nodes(), nodes))
            .withTopLinks(rest(group.topLinks(), topLinks))
            .withRouters(rest(group.routers(), routers))
            .withReliability(group.reliability());
    boolean isEmpty =
        Stream.of(left.links(), left.nodes(), left.topLinks(), left.routers())
            .allMatch(List::isEmpty);
    return isEmpty && !left.equals(group) ? Optional.empty() : Optional.of(left);
  }

  BackupLimits removeFrom(BackupLimits limits) {
    return limits.isNone() ? limits : limits.notAvoiding(links, nodes, topLinks, routers);
  }

  static List<String> rest(Collection<String> names, Set<String> removed) {
    return names.stream().filter(name -> !removed.contains(name)).toList();
  }
}
