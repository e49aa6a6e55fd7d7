package dev.sca.io.internal.foreign;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.UniqueNames;
import dev.sca.io.internal.parse.Tree;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads Net2Plan's .n2p files, of one or two layers, from version 3 on. Their links are directed.
 */
public final class Net2PlanReader {
  private static final Splitter IDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /** One layer of the file. Version 3 numbers links and demands within their layer. */
  private static final class Plane {
    final Tree tree;
    final Map<String, String> linkNames = new HashMap<>();
    final Set<String> demandIds;
    final ListMultimap<String, Tree> routes = ArrayListMultimap.create();

    Plane(Tree tree) {
      this.tree = tree;
      demandIds =
          tree.all("demand").stream().map(demand -> demand.string("id")).collect(toImmutableSet());
      List<Tree> all =
          tree.all("sourceRouting").stream()
              .flatMap(routing -> routing.all("route").stream())
              .toList();
      Set<String> backups =
          all.stream()
              .flatMap(route -> ids(route, "backupRoutes").stream())
              .collect(toImmutableSet());
      for (Tree route : all) {
        if (backups.contains(route.string("id"))) {
          route.warn("The file's backup routes are ignored: the plan chooses its own.");
        } else {
          routes.put(route.string("demandId"), route);
        }
      }
    }

    boolean isNamed(Tree owner, String key) {
      return owner.find(key).map(id -> id.text().equals(tree.string("id"))).orElse(true);
    }
  }

  private final NetworkDraft draft;
  private final ReadOptions options;
  private final Map<String, Node> nodes = new LinkedHashMap<>();

  public Net2PlanReader(NetworkDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
  }

  public void read(Tree root) {
    if (root.all("layer").isEmpty()) {
      throw root.source()
          .fatal(
              root.line(),
              "The file has no layer, as in Net2Plan's oldest formats. Open it in a current Net2Plan"
                  + " and save it again.");
    }
    root.find("name")
        .filter(name -> !name.text().isBlank())
        .ifPresent(name -> draft.settings().name(name.text()));
    draft.setDirected(true);
    readNodes(root.all("node"));
    List<Plane> planes =
        root.all("layer").stream()
            .filter(layer -> layer.find("link").isPresent() || layer.find("demand").isPresent())
            .map(Plane::new)
            .toList();
    if (planes.size() > 2) {
      throw root.source()
          .fatal(
              planes.get(2).tree.line(),
              "The file has "
                  + planes.size()
                  + " layers in use, and a network has at most two. Remove the others.");
    }
    if (planes.isEmpty()) {
      return;
    }
    List<Tree> couplings = root.all("layerCouplingDemand");
    Plane lower =
        couplings.stream()
            .limit(1)
            .flatMap(
                c ->
                    planes.stream()
                        .filter(
                            p ->
                                p.isNamed(c, "lowerLayerId")
                                    && p.demandIds.contains(c.string("lowerLayerDemandId"))))
            .findFirst()
            .orElse(planes.get(0));
    Map<String, String> lightpaths = new HashMap<>();
    for (Tree coupling : couplings) {
      if (!lower.demandIds.contains(coupling.string("lowerLayerDemandId"))) {
        coupling.error(
            "A coupling names demand "
                + Text.quote(coupling.string("lowerLayerDemandId"))
                + ", which is not in the lower layer. Correct it, or remove it.");
      }
      lightpaths.put(coupling.string("upperLayerLinkId"), coupling.string("lowerLayerDemandId"));
    }
    readLinks(lower, Level.BOTTOM, id -> Optional.empty());
    readDemands(lower, Level.BOTTOM, new HashSet<>(lightpaths.values()));
    for (Plane upper : planes) {
      if (upper != lower) {
        if (couplings.isEmpty()) {
          upper.tree.warn(
              "The two layers are not coupled, so the first is taken as the bottom, and the routes"
                  + " of the top links are chosen.");
        }
        draft.addTopLayer();
        readLinks(
            upper,
            Level.TOP,
            id -> Optional.ofNullable(lightpaths.get(id)).flatMap(demand -> route(lower, demand)));
        readDemands(upper, Level.TOP, Set.of());
        addRouters(upper.tree);
      }
    }
    readRiskGroups(root, lower);
    for (Tree owner : Iterables.concat(List.of(root), root.all("layer"))) {
      for (String kind : List.of("multicastDemand", "resource")) {
        owner
            .find(kind)
            .ifPresent(item -> item.warn("The file's " + kind + " elements are ignored."));
      }
    }
  }

  private static List<String> ids(Tree owner, String key) {
    return owner.find(key).map(list -> IDS.splitToList(list.text())).orElse(List.of());
  }

  private static String label(Tree element) {
    return element
        .find("name")
        .map(name -> name.text().strip())
        .filter(name -> !name.isEmpty())
        .orElseGet(() -> element.string("id"));
  }

  private static Function<Tree, String> namer(List<Tree> elements, String kind) {
    UniqueNames names = new UniqueNames(Lists.transform(elements, Net2PlanReader::label));
    return element -> {
      if (element.find("isUp").map(up -> !up.flag()).orElse(false)) {
        element.warn("A " + kind + " that the file marks as down is planned as up.");
      }
      return names.repaired(label(element), kind, element);
    };
  }

  private void readNodes(List<Tree> all) {
    Function<Tree, String> namer = namer(all, "node");
    for (Tree tree : all) {
      Node bare = Node.of(namer.apply(tree));
      Node node =
          tree.number("xCoord")
              .flatMap(x -> tree.number("yCoord").map(y -> bare.withPosition(x, y)))
              .orElse(bare);
      if (nodes.put(tree.string("id"), node) != null) {
        tree.error(
            "The node id "
                + Text.quote(tree.string("id"))
                + " is repeated. Give each node its own.");
      }
      draft.node(Level.BOTTOM, node, tree.place());
    }
  }

  private void addRouters(Tree layer) {
    Set<String> used =
        Stream.concat(
                draft.layer(Level.TOP).links().stream().flatMap(l -> Stream.of(l.from(), l.to())),
                draft.layer(Level.TOP).demands().stream().flatMap(d -> Stream.of(d.from(), d.to())))
            .collect(toImmutableSet());
    nodes.values().stream()
        .map(Node::id)
        .filter(used::contains)
        .forEach(id -> draft.node(Level.TOP, Node.of(id), layer.place()));
  }

  private String node(Tree owner, String id) {
    Node node = nodes.get(id);
    if (node == null) {
      throw owner
          .source()
          .fatal(
              owner.line(),
              "There is no node with id " + Text.quote(id) + ". Add it, or correct the id.");
    }
    return node.id();
  }

  private void readLinks(
      Plane plane, Level level, Function<String, Optional<List<String>>> routeOf) {
    Function<Tree, String> namer = namer(plane.tree.all("link"), "link");
    for (Tree tree : plane.tree.all("link")) {
      Link link =
          Link.of(
              namer.apply(tree),
              node(tree, tree.string("originNodeId")),
              node(tree, tree.string("destinationNodeId")));
      plane.linkNames.put(tree.string("id"), link.id());
      link = tree.number("lengthInKm").map(link::withLength).orElse(link);
      link =
          level == Level.BOTTOM && options.extras().contains(OptionalData.COSTS)
              ? link.withCost(link.length().orElse(1))
              : link;
      link =
          tree.find("capacity")
              .filter(capacity -> options.applies(OptionalData.INSTALLED, "capacities", capacity))
              .map(Tree::number)
              .map(Equipment.none()::withInstalled)
              .map(link::withEquipment)
              .orElse(link);
      Optional<List<String>> route = routeOf.apply(tree.string("id"));
      if (level == Level.TOP && route.isEmpty()) {
        tree.warn("Some top links have no lightpath in the file, so their routes are chosen.");
      }
      draft.link(level, route.map(link::withRoute).orElse(link), tree.place());
    }
  }

  private void readDemands(Plane plane, Level level, Set<String> lightpaths) {
    plane
        .tree
        .find("hopByHopRouting")
        .flatMap(routing -> routing.find("forwardingRule"))
        .ifPresent(
            rule ->
                rule.warn(
                    "The file's hop-by-hop forwarding rules are ignored: each of those demands gets"
                        + " one chosen working path."));
    List<Tree> traffic =
        plane.tree.all("demand").stream()
            .filter(demand -> !lightpaths.contains(demand.string("id")))
            .toList();
    Function<Tree, String> namer = namer(traffic, "demand");
    for (Tree tree : traffic) {
      Demand demand =
          Demand.of(
              namer.apply(tree),
              node(tree, tree.string("ingressNodeId")),
              node(tree, tree.string("egressNodeId")),
              tree.require("offeredTraffic").number());
      draft.demand(
          level,
          route(plane, tree.string("id")).map(demand::withRoute).orElse(demand),
          tree.place());
    }
  }

  private static Optional<List<String>> route(Plane plane, String demand) {
    List<Tree> routes = plane.routes.get(demand);
    if (routes.size() > 1) {
      routes
          .get(1)
          .warn(
              "Demand "
                  + Text.quote(demand)
                  + " is split over "
                  + routes.size()
                  + " routes, so all of it is put on the one that carries most.");
    }
    return routes.stream()
        .max(
            Comparator.comparingDouble(
                route ->
                    route
                        .findAny("currentCarriedTrafficIfNotFailing", "carriedTraffic")
                        .map(Tree::number)
                        .orElse(0.0)))
        .map(
            route ->
                ids(route, route.find("currentPath").isPresent() ? "currentPath" : "seqLinks")
                    .stream()
                    .flatMap(
                        id ->
                            linkOf(
                                plane,
                                id,
                                route,
                                "A route crosses something that is not a link of its layer, such as"
                                    + " a resource, and that step is left out."))
                    .toList());
  }

  private static Stream<String> linkOf(Plane plane, String id, Tree owner, String warning) {
    if (!plane.linkNames.containsKey(id)) {
      owner.warn(warning);
    }
    return Stream.ofNullable(plane.linkNames.get(id));
  }

  private void readRiskGroups(Tree root, Plane lower) {
    Function<Tree, String> namer = namer(root.all("srg"), "risk group");
    for (Tree srg : root.all("srg")) {
      String name = namer.apply(srg);
      Stream<String> nested =
          srg.all("link").stream()
              .map(
                  link ->
                      lower.isNamed(link, "layerId")
                          ? link.findAny("linkId", "id").map(Tree::string).orElse("")
                          : "");
      List<String> links =
          Stream.concat(ids(srg, "links").stream(), nested)
              .flatMap(
                  id ->
                      linkOf(
                          lower,
                          id,
                          srg,
                          "Risk group "
                              + Text.quote(name)
                              + " holds links that are not in the bottom layer, and they are left"
                              + " out. Protect against top-links to cover them."))
              .toList();
      List<String> members =
          Stream.concat(
                  ids(srg, "nodes").stream(),
                  srg.all("node").stream().map(node -> node.string("id")))
              .map(id -> node(srg, id))
              .toList();
      if (links.isEmpty() && members.isEmpty()) {
        srg.warn("Risk group " + Text.quote(name) + " holds no bottom link or node.");
      }
      draft.riskGroup(RiskGroup.of(name, links).withNodes(members), srg.place());
    }
  }
}
