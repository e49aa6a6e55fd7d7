package dev.sca.io.internal.foreign;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.UniqueNames;
import dev.sca.io.internal.parse.Tree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the general graph formats: GML, GraphML and networkx's node-link JSON. */
public final class GraphReader {
  private final NetworkDraft draft;
  private final ReadOptions options;
  private final Map<String, String> nameOfId = new HashMap<>();

  public GraphReader(NetworkDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
  }

  public void readGml(Tree root) {
    Tree graph = onlyGraph(root);
    draft.setDirected(graph.find("directed").map(Tree::flag).orElse(false));
    read(graph, graph.all("node"), graph.all("edge"));
  }

  public void readGraphMl(Tree root) {
    Tree graph = onlyGraph(root);
    draft.setDirected(
        graph.find("edgedefault").map(kind -> kind.text().equals("directed")).orElse(false));
    for (Tree edge : graph.all("edge")) {
      if (edge.find("directed").map(Tree::flag).orElse(draft.isDirected()) != draft.isDirected()
          && options.directed() == null) {
        throw root.source()
            .fatal(
                edge.line(),
                "The graph mixes directed and undirected edges. Make them alike, or choose with"
                    + " --directed or --undirected.");
      }
    }
    for (Tree node : graph.all("node")) {
      if (node.find("graph").isPresent()) {
        node.error("A node holds a nested graph. Ungroup it, so that all nodes are in one graph.");
      }
    }
    graph
        .find("hyperedge")
        .ifPresent(edge -> edge.error("A hyperedge is not a link. Replace it with edges."));
    Map<String, Tree> keys = new LinkedHashMap<>();
    root.all("key").forEach(key -> keys.put(key.string("id"), key));
    read(
        withData(graph, keys),
        graph.all("node").stream().map(node -> withData(node, keys)).toList(),
        graph.all("edge").stream().map(edge -> withData(edge, keys)).toList());
  }

  public void readNodeLink(Tree root) {
    draft.setDirected(root.find("directed").map(Tree::flag).orElse(false));
    Tree graph = root.find("graph").orElse(root);
    List<Tree> nodes = root.items("nodes");
    List<Tree> numbered =
        IntStream.range(0, nodes.size())
            .mapToObj(
                i ->
                    nodes.get(i).find("id").isPresent()
                        ? nodes.get(i)
                        : with(
                            nodes.get(i),
                            Stream.of(
                                Tree.value(
                                    root.source(),
                                    nodes.get(i).line(),
                                    "id",
                                    Integer.toString(i)))))
            .toList();
    read(
        graph,
        numbered,
        root.findAny("links", "edges")
            .map(Tree::items)
            .orElseThrow(
                () ->
                    root.source()
                        .fatal(
                            root.line(),
                            "The graph has no \"links\" or \"edges\". Write it with networkx's"
                                + " node_link_data.")));
    // A table of traffic by source and target, as TopoHub's files have.
    UniqueNames names = new UniqueNames(List.of());
    for (Tree row : graph.find("demands").map(Tree::members).orElse(List.of())) {
      for (Tree cell : row.members()) {
        String from = nameOfId.getOrDefault(row.key(), row.key());
        String to = nameOfId.getOrDefault(cell.key(), cell.key());
        draft.demand(
            Level.BOTTOM,
            Demand.of(names.unique(from + "-" + to), from, to, cell.number()),
            cell.place());
      }
    }
  }

  private static Tree onlyGraph(Tree root) {
    List<Tree> graphs = root.all("graph");
    if (graphs.size() > 1) {
      throw root.source()
          .fatal(graphs.get(1).line(), "The file has several graphs. Keep one in each file.");
    }
    return root.require("graph");
  }

  /**
   * Returns a GraphML element with its data, and then the defaults, as members under their names.
   */
  private static Tree withData(Tree element, Map<String, Tree> keys) {
    Function<String, String> nameOf =
        id ->
            Optional.ofNullable(keys.get(id))
                .flatMap(key -> key.find("attr.name"))
                .map(Tree::string)
                .orElse(id);
    Stream<Tree> data =
        element.all("data").stream()
            .filter(item -> !item.text().isEmpty())
            .map(
                item ->
                    Tree.value(
                        item.source(), item.line(), nameOf.apply(item.string("key")), item.text()));
    Stream<Tree> defaults =
        keys.values().stream()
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
                        .map(
                            value ->
                                Tree.value(
                                    key.source(),
                                    value.line(),
                                    nameOf.apply(key.string("id")),
                                    value.text()))
                        .stream());
    return with(element, Stream.concat(data, defaults));
  }

  private static Tree with(Tree element, Stream<Tree> more) {
    return new Tree(
        element.source(),
        element.line(),
        element.key(),
        Tree.Shape.MEMBERS,
        "",
        Stream.concat(element.children().stream(), more).toList());
  }

  private void read(Tree graph, List<Tree> nodes, List<Tree> edges) {
    graph
        .findAny("label", "name", "network")
        .filter(name -> !name.text().isBlank())
        .ifPresent(name -> draft.settings().name(name.text().strip()));
    List<Tree> sound = nodes.stream().filter(node -> node.has("id")).toList();
    UniqueNames nodeNames = new UniqueNames(Lists.transform(sound, GraphReader::label));
    for (Tree node : sound) {
      String name = nodeNames.repaired(label(node), "node", node);
      if (nameOfId.put(idOf(node.require("id")), name) != null) {
        node.error(
            "The node id "
                + Text.quote(idOf(node.require("id")))
                + " is repeated. Give each node its own.");
      }
      draft.node(
          Level.BOTTOM,
          positioned(
              node.findAny("site")
                  .filter(site -> options.asTop())
                  .map(site -> Node.of(name).withSite(site.text()))
                  .orElse(Node.of(name)),
              node),
          node.place());
    }
    // networkx numbers the edges of each pair from 0, and such ids name nothing.
    List<String> ids =
        edges.stream()
            .flatMap(edge -> edge.find("id").stream())
            .map(id -> id.text())
            .filter(id -> !id.isEmpty())
            .toList();
    boolean idsAreNames = new HashSet<>(ids).size() == ids.size();
    if (!idsAreNames) {
      edges.get(0).warn("Edge ids are repeated, so each link is named after its ends.");
    }
    UniqueNames linkNames = new UniqueNames(idsAreNames ? ids : List.of());
    for (Tree edge : edges) {
      if (edge.has("source", "target")) {
        Optional<String> from = end(edge.require("source"));
        Optional<String> to = end(edge.require("target"));
        if (from.isPresent() && to.isPresent()) {
          String name =
              edge.find("id")
                  .map(id -> id.text())
                  .filter(id -> idsAreNames && !id.isEmpty())
                  .orElse(from.get() + "-" + to.get());
          draft.link(
              Level.BOTTOM,
              described(Link.of(linkNames.unique(name), from.get(), to.get()), edge),
              edge.place());
        }
      }
    }
  }

  /** Returns an id as text. networkx writes a tuple as a list. */
  private static String idOf(Tree id) {
    return id.shape() == Tree.Shape.LIST ? String.join(",", id.strings()) : id.string();
  }

  private static String label(Tree node) {
    return Stream.of("label", "name")
        .flatMap(key -> node.findAny(key).stream())
        .map(label -> label.text().strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElseGet(() -> idOf(node.require("id")));
  }

  private Optional<String> end(Tree id) {
    Optional<String> name = Optional.ofNullable(nameOfId.get(idOf(id)));
    if (name.isEmpty()) {
      id.error(
          "An edge's "
              + id.key()
              + " is "
              + Text.quote(idOf(id))
              + ", which is no node's id. Add the node, or correct the edge.");
    }
    return name;
  }

  private static Node positioned(Node node, Tree tree) {
    Tree holder =
        tree.findAny("longitude", "lon", "lng", "x").isPresent()
            ? tree
            : tree.find("graphics").orElse(tree);
    List<Tree> pair =
        Stream.concat(
                holder.findAny("longitude", "lon", "lng", "x").stream(),
                holder.findAny("latitude", "lat", "y").stream())
            .toList();
    if (pair.isEmpty()) {
      pair =
          tree.find("pos")
              .filter(pos -> pos.shape() == Tree.Shape.LIST)
              .map(Tree::items)
              .orElse(tree.all("pos"));
    }
    double[] xy =
        pair.stream()
            .flatMapToDouble(value -> Tree.decimal(value.text().strip()).stream())
            .toArray();
    if (xy.length < 2 && !pair.isEmpty()) {
      tree.warn(
          "The position of node " + Text.quote(node.id()) + " is not two numbers, and is ignored.");
    }
    return xy.length < 2 ? node : node.withPosition(xy[0], xy[1]);
  }

  private Link described(Link bare, Tree edge) {
    Link link =
        edge.findAny("cost")
            .or(
                () ->
                    edge.findAny("weight")
                        .filter(
                            weight -> options.applies(OptionalData.COSTS, "edge weights", weight)))
            .map(Tree::number)
            .map(bare::withCost)
            .orElse(bare);
    link =
        edge.findAny("length", "distance", "dist")
            .map(Tree::number)
            .map(link::withLength)
            .orElse(link);
    return edge.findAny("capacity")
        .filter(capacity -> options.applies(OptionalData.INSTALLED, "capacities", capacity))
        .map(Tree::number)
        .map(Equipment.none()::withInstalled)
        .map(link::withEquipment)
        .orElse(link);
  }
}
