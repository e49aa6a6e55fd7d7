package dev.sca.io.internal.foreign;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.ElementFields;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.MemberKind;
import dev.sca.io.internal.draft.NameIndex;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ParallelLinkCheck;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.ServiceState;
import dev.sca.io.internal.draft.UniqueNames;
import dev.sca.io.internal.foreign.GraphFile.Edge;
import dev.sca.io.internal.foreign.YedGraphics.Arrow;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a graph of one of the general formats as one layer. */
public final class GraphReader {
  private final NetworkDraft draft;
  private final ReadOptions options;
  private final GraphAttributes attributes;
  private final LayerDraft layer;
  private final boolean asTop;
  private final Map<String, String> nameOfId = new HashMap<>();

  public GraphReader(NetworkDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
    attributes = new GraphAttributes(draft, options);
    layer = draft.layer(Level.BOTTOM);
    asTop = draft.role() == InputRole.TOP_LAYER;
  }

  /** Reads the graph, and returns the attribute that each field was read from. */
  public Map<String, String> read(GraphFile file) {
    file.graph()
        .findAny("label", "name", "network")
        .filter(name -> !name.text().isBlank())
        .ifPresent(name -> draft.settings().name(name.text().strip()));
    settleDirection(file);
    readNodes(
        file.nodes().stream().map(attributes::flattened).filter(node -> node.has("id")).toList());
    readEdges(file.edges());
    // A table of traffic by source and target, as TopoHub's files have.
    for (Tree row :
        file.graph()
            .find("demands")
            .filter(table -> table.shape() != Tree.Shape.VALUE)
            .map(Tree::members)
            .orElse(List.of())) {
      for (Tree cell : row.members()) {
        String from = nameOfId.getOrDefault(row.key(), row.key());
        String to = nameOfId.getOrDefault(cell.key(), cell.key());
        draft.demand(
            Level.BOTTOM,
            Demand.of(layer.demandNames().unused(from + "-" + to), from, to, cell.number()),
            cell.place());
      }
    }
    return attributes.used();
  }

  private void settleDirection(GraphFile file) {
    List<Edge> twoWay = file.edges().stream().filter(e -> e.arrow() == Arrow.BOTH_WAYS).toList();
    boolean mixed = !twoWay.isEmpty() && twoWay.size() < file.edges().size();
    if (mixed && options.directed().isEmpty()) {
      Tree edge = twoWay.get(0).tree();
      throw edge.source()
          .fatal(
              edge.line(),
              "The graph mixes directed and undirected edges. Make them alike, or choose with"
                  + " --directed or --undirected.");
    }
    draft.setDirected(file.edges().isEmpty() ? file.isDirected() : twoWay.isEmpty());
  }

  private void readNodes(List<Tree> nodes) {
    UniqueNames names = new UniqueNames(Lists.transform(nodes, GraphReader::label));
    List<Entry> entries =
        attributes.entries(
            nodes,
            asTop ? TableKind.TOP_NODES : TableKind.NODES,
            List.of(
                Field.RISK_GROUPS,
                Field.MTBF,
                Field.MTTR,
                Field.AVAILABILITY,
                Field.STATUS,
                Field.TRANSIT));
    for (int i = 0; i < nodes.size(); i++) {
      Tree tree = nodes.get(i);
      Entry entry = entries.get(i);
      String name = names.repaired(label(tree), "node", tree);
      String id = idOf(tree.require("id"));
      if (nameOfId.put(id, name) != null) {
        tree.error("The node id " + Text.quote(id) + " is repeated. Give each node its own.");
      }
      if (ServiceState.leavesOut(entry, "Node", name)) {
        layer.nodeNames().leaveOut(name);
        continue;
      }
      // Numbers count from 0 in one tool and from 1 in the next, so they name nothing elsewhere.
      if (!id.matches("n?\\d+")) {
        layer.nodeNames().alias(id, name);
      }

      entry
          .texts(Field.RISK_GROUPS)
          .forEach(cell -> draft.memberships().add(MemberKind.NODE, name, cell, tree.place()));
      draft.node(
          Level.BOTTOM,
          ElementFields.node(positioned(asTop ? atSite(name, tree) : Node.of(name), tree), entry),
          tree.place());
    }
  }

  /** Houses a router. A city or a location counts only if it is a site and the router is not. */
  private Node atSite(String name, Tree tree) {
    NameIndex sites = draft.host().layer(Level.BOTTOM).nodeNames();
    String site =
        attributes.matching(tree, Field.SITE).stream()
            .filter(
                at ->
                    at.key().equalsIgnoreCase("site")
                        || (!sites.knows(name) && sites.knows(at.text())))
            .map(Tree::text)
            .findFirst()
            .orElse(name);
    return Node.of(name).withSite(sites.idOf(site, tree.place()));
  }

  private void readEdges(List<Edge> edges) {
    List<Field> fields =
        Lists.newArrayList(
            Field.COST,
            Field.LENGTH,
            Field.INSTALLED,
            Field.CEILING,
            Field.MODULES,
            Field.FIXED_COST,
            Field.INSTALLED_CHANNELS,
            Field.METRIC,
            Field.REVERSE_METRIC,
            Field.MAX_UTILISATION,
            Field.MTBF,
            Field.MTTR,
            Field.AVAILABILITY,
            Field.UNIT,
            Field.STATUS,
            Field.TWIN,
            Field.RISK_GROUPS);
    if (asTop) {
      fields.add(Field.ROUTE);
    }
    List<Entry> entries =
        attributes.entries(
            edges.stream().map(edge -> attributes.flattened(edge.tree())).toList(),
            asTop ? TableKind.TOP_LINKS : TableKind.LINKS,
            fields);
    boolean hasCosts =
        !asTop && entries.stream().anyMatch(entry -> entry.text(Field.COST).isPresent());
    // networkx numbers the edges of each pair from 0, and such ids name nothing.
    List<String> ids = edges.stream().flatMap(edge -> ownName(edge.tree()).stream()).toList();
    boolean idsAreNames = new HashSet<>(ids).size() == ids.size();
    if (!idsAreNames) {
      edges.get(0).tree().warn("Edge ids are repeated, so each link is named after its ends.");
    }
    UniqueNames names = new UniqueNames(idsAreNames ? ids : List.of());
    ParallelLinkCheck parallels = new ParallelLinkCheck(draft);
    for (int i = 0; i < edges.size(); i++) {
      Tree edge = edges.get(i).tree();
      Entry entry = entries.get(i);
      List<String> ends = new ArrayList<>();
      if (edge.has("source", "target")) {
        Stream.of("source", "target").forEach(key -> end(edge.require(key)).ifPresent(ends::add));
      }
      if (ends.size() < 2) {
        continue;
      }
      List<String> way = edges.get(i).arrow() == Arrow.BACKWARDS ? Lists.reverse(ends) : ends;
      String name =
          names.unique(ownName(edge).filter(id -> idsAreNames).orElse(String.join("-", way)));
      Link bare = Link.of(name, way.get(0), way.get(1));
      if (draft.leavesOut(Level.BOTTOM, bare, entry)) {
        continue;
      }
      Link link = ElementFields.link(bare, entry, hasCosts);
      draft.link(Level.BOTTOM, link, edge.place());
      if (layer.linkNames().hasId(name)) {
        parallels.add(
            Level.BOTTOM,
            link,
            ownName(edge).or(() -> edge.find("key").map(Tree::text)).isPresent());
        List<String> keys = new ArrayList<>(entry.texts(Field.TWIN));
        ownName(edge).filter(id -> idsAreNames || !id.matches("\\d+")).ifPresent(keys::add);
        layer
            .twinUnder(keys, way.get(0), way.get(1))
            .ifPresentOrElse(
                twin -> layer.pair(twin, name),
                () -> layer.awaitTwin(name, keys, way.get(0), way.get(1)));
        entry
            .texts(Field.RISK_GROUPS)
            .forEach(cell -> draft.memberships().add(MemberKind.LINK, name, cell, edge.place()));
      }
    }
    parallels.warn();
  }

  private static Optional<String> ownName(Tree edge) {
    return edge.find("id").map(Tree::text).filter(id -> !id.isEmpty());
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

  /** Returns a coordinate: a longitude or latitude if there is one, and else a plain x or y. */
  private Optional<Tree> coordinate(Tree holder, Field axis) {
    return attributes.matching(holder, axis).stream()
        .min(Comparator.comparing(value -> value.key().length() == 1));
  }

  private Node positioned(Node node, Tree tree) {
    Tree holder = coordinate(tree, Field.X).isPresent() ? tree : tree.find("graphics").orElse(tree);
    List<Tree> pair =
        Stream.of(Field.X, Field.Y).flatMap(axis -> coordinate(holder, axis).stream()).toList();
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
}
