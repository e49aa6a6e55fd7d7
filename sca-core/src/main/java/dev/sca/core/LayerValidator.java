package dev.sca.core;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.RouteValidator;
import dev.sca.core.internal.text.Text;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Checks names and routes within one layer. */
final class LayerValidator {
  /** Names an element in a message. */
  record Subject(Object element, String kind, String id) {
    @Override
    public String toString() {
      return element instanceof BackupLimits ? kind : kind + " " + Text.quote(id);
    }
  }

  final String linkKind;
  private final String nodeKind;
  private final boolean directed;
  private final BiConsumer<Subject, String> report;
  private final Map<String, Integer> nodes = new LinkedHashMap<>();
  private final Map<String, Link> links = new LinkedHashMap<>();
  private final BitSet nonTransit = new BitSet();
  private final Connectivity reach;
  private int suggestions = 100;

  LayerValidator(Layer layer, String prefix, boolean directed, BiConsumer<Subject, String> report) {
    this.linkKind = prefix + "link";
    this.nodeKind = prefix + "node";
    this.directed = directed;
    this.report = report;
    layer.nodes().forEach(node -> nodes.putIfAbsent(node.id(), nodes.size()));
    layer.nodes().forEach(node -> nonTransit.set(index(node.id()), !node.isTransit()));
    layer.links().forEach(link -> links.putIfAbsent(link.id(), link));
    List<Link> sound =
        layer.links().stream().filter(l -> hasNode(l.from()) && hasNode(l.to())).toList();
    reach =
        new Connectivity(
            new Graph(
                nodes.size(),
                sound.stream().mapToInt(l -> index(l.from())).toArray(),
                sound.stream().mapToInt(l -> index(l.to())).toArray(),
                directed,
                nonTransit),
            new BitSet());
  }

  boolean hasNode(String id) {
    return nodes.containsKey(id);
  }

  private int index(String node) {
    return requireNonNull(nodes.get(node));
  }

  /** Returns whether a path leads from any of some nodes to any of some others. */
  boolean joins(Collection<String> from, Collection<String> to) {
    return from.stream().anyMatch(a -> to.stream().anyMatch(b -> reach.joins(index(a), index(b))));
  }

  /** Returns how to join two nodes that have no path, as a sentence. */
  String adviceToJoin() {
    return "Add "
        + linkKind
        + "s that join them"
        + (nonTransit.isEmpty()
            ? ""
            : " without passing through a " + nodeKind + " whose transit is false")
        + ", or remove it.";
  }

  boolean knowsNode(Subject subject, String id) {
    return knows(subject, nodeKind, id, nodes.keySet());
  }

  String suggestNode(String id) {
    return suggestions-- > 0 ? Text.suggestion(id, nodes.keySet()) : "";
  }

  boolean knowsLink(Subject subject, String id) {
    return knows(subject, linkKind, id, links.keySet());
  }

  private boolean knows(Subject subject, String kind, String id, Set<String> known) {
    if (known.contains(id)) {
      return true;
    }
    // A suggestion scans every name, so a file full of errors gets only the first few.
    String hint = suggestions-- > 0 ? Text.suggestion(id, known) : "";
    report.accept(
        subject,
        "names an unknown "
            + kind
            + ", "
            + Text.quote(id)
            + ". Add that "
            + kind
            + ", or correct the name."
            + hint);
    return false;
  }

  /** Returns whether both ends are known and differ. */
  boolean checkEnds(Subject subject, String from, String to) {
    boolean fromKnown = knowsNode(subject, from);
    if (from.equals(to)) {
      report.accept(
          subject, "runs from " + Text.quote(from) + " to itself. Correct one end, or remove it.");
      return false;
    }
    return knowsNode(subject, to) && fromKnown;
  }

  void checkRoute(
      Subject subject, List<String> route, RouteValidator.End from, RouteValidator.End to) {
    if (!route.isEmpty() && route.stream().allMatch(id -> hasNode(id) && !links.containsKey(id))) {
      report.accept(
          subject, "has a route of nodes. List the " + linkKind + "s between them instead.");
      return;
    }
    if (route.stream().filter(id -> !knowsLink(subject, id)).count() > 0) {
      return;
    }
    List<RouteValidator.Hop> hops =
        route.stream()
            .map(links::get)
            .map(l -> new RouteValidator.Hop(l.id(), l.from(), l.to()))
            .toList();
    RouteValidator.flawOf(
            hops,
            from,
            to,
            directed,
            linkKind,
            node -> !hasNode(node) || !nonTransit.get(index(node)))
        .ifPresent(
            flaw ->
                report.accept(
                    subject,
                    "has a broken route: "
                        + flaw
                        + ". List the "
                        + linkKind
                        + "s in order from "
                        + Text.quote(from.name())
                        + ", or leave the route out to have one chosen."));
  }
}
