package dev.sca.io.internal.foreign;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.foreign.YedGraphics.Arrow;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A graph of GML, GraphML or networkx's node-link JSON, with every attribute a plain member.
 *
 * @param isDirected what the file says of the graph as a whole, which its edges may override
 */
public record GraphFile(Tree graph, boolean isDirected, List<Tree> nodes, List<Edge> edges) {
  /** An edge, with the way that it runs. */
  public record Edge(Tree tree, Arrow arrow) {}

  private static GraphFile of(
      Tree graph,
      boolean directed,
      List<Tree> nodes,
      List<Tree> edges,
      Function<Tree, Optional<Arrow>> drawn) {
    warnOfRiskGroupsIn(graph);
    List<Edge> all = new ArrayList<>();
    for (Tree edge : edges) {
      boolean oneWay = edge.find("directed").map(Tree::flag).orElse(directed);
      all.add(new Edge(edge, oneWay ? drawn.apply(edge).orElse(Arrow.FORWARDS) : Arrow.BOTH_WAYS));
    }
    return new GraphFile(graph, directed, nodes, all);
  }

  public static GraphFile ofGml(Tree root) {
    Tree graph = onlyGraph(root);
    boolean drawn =
        root.find("Creator").filter(name -> name.text().matches("(?i)y(Files|Ed).*")).isPresent();
    return of(
        graph,
        graph.find("directed").map(Tree::flag).orElse(false),
        graph.all("node"),
        graph.all("edge"),
        edge -> drawn ? YedGraphics.inGml(edge) : Optional.empty());
  }

  public static GraphFile ofGraphMl(Tree root) {
    Tree graph = onlyGraph(root);
    for (Tree node : graph.all("node")) {
      if (node.find("graph").isPresent()) {
        node.error("A node holds a nested graph. Ungroup it, so that all nodes are in one graph.");
      }
    }
    graph
        .find("hyperedge")
        .ifPresent(edge -> edge.error("A hyperedge is not a link. Replace it with edges."));
    graph.all("edge").forEach(YedGraphics::warnOfLabel);
    Map<String, Tree> keys = new LinkedHashMap<>();
    root.all("key").forEach(key -> keys.put(key.string("id"), key));
    return of(
        withData(graph, keys),
        graph.find("edgedefault").map(kind -> kind.text().equals("directed")).orElse(false),
        graph.all("node").stream()
            .map(node -> withData(node, keys).with(YedGraphics.attributesOf(node)))
            .toList(),
        graph.all("edge").stream().map(edge -> withData(edge, keys)).toList(),
        YedGraphics::inGraphMl);
  }

  public static GraphFile ofNodeLink(Tree root) {
    warnOfRiskGroupsIn(root);
    List<Tree> nodes = new ArrayList<>();
    for (Tree node : root.items("nodes")) {
      nodes.add(
          node.find("id").isPresent() ? node : node.with("id", Integer.toString(nodes.size())));
    }
    return of(
        root.find("graph").orElse(root),
        root.find("directed").map(Tree::flag).orElse(false),
        nodes,
        root.findAny("links", "edges")
            .map(Tree::items)
            .orElseThrow(
                () ->
                    root.source()
                        .fatal(
                            root.line(),
                            "The graph has no \"links\" or \"edges\". Write it with networkx's"
                                + " node_link_data.")),
        edge -> Optional.empty());
  }

  private static void warnOfRiskGroupsIn(Tree whole) {
    whole.children().stream()
        .filter(child -> Field.RISK_GROUPS.matches(Header.of(child.key())))
        .forEach(
            child ->
                child.warn(
                    "The graph's "
                        + Text.quote(child.key())
                        + " is left out. Give each edge its groups, or list them in a table of risk"
                        + " groups."));
  }

  private static Tree onlyGraph(Tree root) {
    List<Tree> graphs = root.all("graph");
    if (graphs.size() > 1) {
      throw root.source()
          .fatal(graphs.get(1).line(), "The file has several graphs. Keep one in each file.");
    }
    return root.require("graph");
  }

  /** Returns a GraphML element with its data, and the defaults that it needs, under their names. */
  private static Tree withData(Tree element, Map<String, Tree> keys) {
    List<Tree> data = element.all("data").stream().filter(item -> !item.text().isEmpty()).toList();
    Set<String> given = data.stream().map(item -> item.string("key")).collect(toImmutableSet());
    Stream<Tree> defaults =
        keys.values().stream()
            .filter(key -> !given.contains(key.string("id")))
            .filter(
                key ->
                    key.find("for")
                        .map(
                            scope ->
                                scope.text().equals(element.key()) || scope.text().equals("all"))
                        .orElse(true))
            .flatMap(
                key ->
                    key
                        .find("default")
                        .filter(value -> !value.text().isEmpty())
                        .map(value -> named(value, key.string("id"), keys))
                        .stream());
    return element.with(
        Stream.concat(data.stream().map(item -> named(item, item.string("key"), keys)), defaults));
  }

  private static Tree named(Tree value, String id, Map<String, Tree> keys) {
    String name =
        Optional.ofNullable(keys.get(id))
            .flatMap(key -> key.find("attr.name"))
            .map(Tree::string)
            .orElse(id);
    return Tree.value(value.source(), value.line(), name, value.text());
  }
}
