package dev.sca.io.internal.foreign;

import static dev.sca.io.internal.foreign.Net2PlanLayer.ids;
import static dev.sca.io.internal.foreign.Net2PlanNodes.namer;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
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
import dev.sca.io.internal.draft.Unit;
import dev.sca.io.internal.draft.Unit.Dimension;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads Net2Plan's .n2p files of any version, of one or two layers. Their links are directed. */
public final class Net2PlanReader {
  private final Tree root;
  private final NetworkDraft draft;
  private final ReadOptions options;
  private final Net2PlanNodes nodes;
  private final IdentityHashMap<Tree, String> linkNames = new IdentityHashMap<>();

  private Net2PlanReader(Tree root, NetworkDraft draft, ReadOptions options) {
    this.root = root;
    this.draft = draft;
    this.options = options;
    nodes = new Net2PlanNodes(root, draft);
  }

  public static void read(Tree file, NetworkDraft draft, ReadOptions options) {
    Tree root = Net2PlanUpgrade.isNeeded(file) ? Net2PlanUpgrade.of(file) : file;
    if (root.all("layer").isEmpty()) {
      throw root.source()
          .fatal(
              root.line(),
              "The XML is a \"network\" of neither SNDlib nor Net2Plan, since it has no"
                  + " networkStructure and no layer. Give a file of a format that is read.");
    }
    root.find("name")
        .filter(name -> !name.text().isBlank())
        .ifPresent(name -> draft.settings().name(name.text()));
    draft.setDirected(true);
    new Net2PlanReader(root, draft, options).readLayers();
  }

  private void readLayers() {
    List<Net2PlanLayer> layers =
        root.all("layer").stream()
            .map(layer -> new Net2PlanLayer(layer, root, nodes.helpers()))
            .filter(Net2PlanLayer::isInUse)
            .toList();
    if (layers.size() > 2) {
      throw root.source()
          .fatal(
              layers.get(2).tree().line(),
              "The file has "
                  + layers.size()
                  + " layers in use, and a network has at most two. Remove the others.");
    }
    if (layers.isEmpty()) {
      return;
    }
    List<Tree> couplings =
        Stream.of("layerCouplingDemand", "layerCoupling")
            .flatMap(key -> root.all(key).stream())
            .toList();
    Net2PlanLayer lower =
        couplings.stream()
            .limit(1)
            .flatMap(
                c ->
                    layers.stream()
                        .filter(
                            l ->
                                l.isNamed(c, "lowerLayerId")
                                    && l.hasDemand(c.string("lowerLayerDemandId"))))
            .findFirst()
            .orElse(layers.get(0));
    Map<String, String> lightpaths = new HashMap<>();
    for (Tree coupling : couplings) {
      String demand = coupling.string("lowerLayerDemandId");
      if (!lower.hasDemand(demand)) {
        coupling.error(
            "A coupling names demand "
                + Text.quote(demand)
                + ", which is not in the lower layer. Correct it, or remove it.");
      }
      lightpaths.put(coupling.string("upperLayerLinkId"), demand);
    }
    readLinks(lower, Level.BOTTOM, id -> Optional.empty());
    readDemands(lower, Level.BOTTOM, new HashSet<>(lightpaths.values()));
    for (Net2PlanLayer upper : layers) {
      if (upper != lower) {
        if (couplings.isEmpty()) {
          upper
              .tree()
              .warn(
                  "The two layers are not coupled, so the first is taken as the bottom, and the routes of the top links are chosen.");
        }
        draft.addTopLayer();
        readLinks(
            upper,
            Level.TOP,
            id ->
                Optional.ofNullable(lightpaths.get(id))
                    .flatMap(lower::route)
                    .map(route -> named(lower, route)));
        readDemands(upper, Level.TOP, Set.of());
        addRouters(upper.tree());
      }
    }
    readRiskGroups(lower);
    for (Tree owner : Iterables.concat(List.of(root), root.all("layer"))) {
      for (String kind : List.of("multicastDemand", "resource", "protectionSegment")) {
        owner
            .find(kind)
            .ifPresent(item -> item.warn("The file's " + kind + " elements are ignored."));
      }
    }
  }

  private List<String> named(Net2PlanLayer layer, List<String> ids) {
    return ids.stream().map(id -> requireNonNull(linkNames.get(layer.links().get(id)))).toList();
  }

  private String node(Tree owner, String key) {
    return nodes.nameOf(owner, owner.string(key));
  }

  private void addRouters(Tree layer) {
    Set<String> used = new HashSet<>(draft.layer(Level.TOP).nodeNames().ids());
    draft.layer(Level.TOP).demands().forEach(d -> used.addAll(List.of(d.from(), d.to())));
    nodes.all().stream()
        .map(Node::id)
        .filter(used::contains)
        .forEach(id -> draft.node(Level.TOP, Node.of(id), layer.place()));
  }

  private void readLinks(
      Net2PlanLayer layer, Level level, Function<String, Optional<List<String>>> routeOf) {
    Function<Tree, String> namer = namer(layer.links().values(), "link");
    layer.links().values().forEach(tree -> linkNames.put(tree, namer.apply(tree)));
    Optional<Net2PlanUnits> capacities =
        layer.links().values().stream()
            .flatMap(tree -> tree.find("capacity").stream())
            .findFirst()
            .filter(capacity -> options.applies(OptionalData.INSTALLED, "capacities", capacity))
            .map(capacity -> new Net2PlanUnits(layer, draft));
    layer
        .links()
        .forEach(
            (id, tree) -> {
              Link link =
                  Link.of(
                      requireNonNull(linkNames.get(tree)),
                      node(tree, "originNodeId"),
                      node(tree, "destinationNodeId"));
              link =
                  tree.number("lengthInKm")
                      .map(
                          km ->
                              draft
                                  .units()
                                  .convert(
                                      km,
                                      Dimension.LENGTH,
                                      Optional.of(Unit.KILOMETRE),
                                      "lengthInKm",
                                      tree.place()))
                      .map(link::withLength)
                      .orElse(link);
              if (level == Level.BOTTOM && options.uses(OptionalData.COSTS)) {
                link = link.withCost(link.length().orElse(1));
              }
              link =
                  capacities
                      .flatMap(units -> tree.number("capacity").map(units::capacity))
                      .map(Equipment.none()::withInstalled)
                      .map(link::withEquipment)
                      .orElse(link);
              Optional<List<String>> route = routeOf.apply(id);
              if (level == Level.TOP && route.isEmpty()) {
                tree.warn(
                    "Some top links have no lightpath in the file, so their routes are chosen.");
              }
              draft.link(level, route.map(link::withRoute).orElse(link), tree.place());
              String name = link.id();
              pairOf(tree)
                  .map(layer.links()::get)
                  .map(linkNames::get)
                  .ifPresent(twin -> draft.layer(level).pair(name, twin));
            });
  }

  /** Returns the id of a link's other direction, which versions before 6 keep in an attribute. */
  private static Optional<String> pairOf(Tree link) {
    return link.find("bidirectionalPairId")
        .filter(id -> !id.text().equals("-1"))
        .or(
            () ->
                link.all("attribute").stream()
                    .filter(
                        a ->
                            a.find("key")
                                .filter(key -> key.text().equals("bidirectionalCouple"))
                                .isPresent())
                    .flatMap(attribute -> attribute.find("value").stream())
                    .findFirst())
        .map(Tree::text);
  }

  private void readDemands(Net2PlanLayer layer, Level level, Set<String> lightpaths) {
    layer.tree().within("hopByHopRouting", "forwardingRule").stream()
        .limit(1)
        .forEach(
            rule ->
                rule.warn(
                    "The file's hop-by-hop forwarding rules are ignored: each of those demands gets one chosen working path."));
    List<Tree> traffic =
        layer.demands().stream().filter(d -> !lightpaths.contains(d.string("id"))).toList();
    Function<Tree, String> namer = namer(traffic, "demand");
    for (Tree tree : traffic) {
      String name = namer.apply(tree);
      Optional<List<String>> route = layer.route(tree.string("id"));
      List<Tree> path =
          route.orElse(List.of()).stream()
              .map(id -> requireNonNull(layer.links().get(id)))
              .toList();
      boolean anycast =
          Stream.of("ingressNodeId", "egressNodeId")
              .map(tree::string)
              .anyMatch(nodes.helpers()::contains);
      if (anycast && path.isEmpty()) {
        tree.warn(
            "Demand "
                + Text.quote(name)
                + " is anycast and has no route over real links to show its ends, so it is left out.");
        continue;
      }
      Demand demand =
          Demand.of(
              name,
              anycast ? node(path.get(0), "originNodeId") : node(tree, "ingressNodeId"),
              anycast
                  ? node(path.get(path.size() - 1), "destinationNodeId")
                  : node(tree, "egressNodeId"),
              Net2PlanUnits.traffic(tree.require("offeredTraffic").number(), layer, draft));
      draft.demand(
          level,
          route.map(ids -> demand.withRoute(named(layer, ids))).orElse(demand),
          tree.place());
    }
  }

  private void readRiskGroups(Net2PlanLayer lower) {
    Function<Tree, String> namer = namer(root.all("srg"), "risk group");
    for (Tree srg : root.all("srg")) {
      String name = namer.apply(srg);
      List<String> given = new ArrayList<>(ids(srg, "links"));
      for (Tree link : srg.all("link")) {
        given.add(
            lower.isNamed(link, "layerId")
                ? link.findAny("linkId", "id").map(Tree::string).orElse("")
                : "");
      }
      if (given.stream().anyMatch(id -> lower.membersOf(id).isEmpty())) {
        srg.warn(
            "Risk group "
                + Text.quote(name)
                + " holds links that are not in the bottom layer, and they are left out. Protect against top-links to cover them.");
      }
      List<String> links =
          named(lower, given.stream().flatMap(id -> lower.membersOf(id).stream()).toList());
      List<String> members =
          Stream.concat(
                  ids(srg, "nodes").stream(),
                  srg.all("node").stream().map(node -> node.string("id")))
              .filter(id -> !nodes.helpers().contains(id))
              .map(id -> nodes.nameOf(srg, id))
              .toList();
      if (srg.find("isDynamic").map(Tree::flag).orElse(false)) {
        srg.warn(
            "Risk group "
                + Text.quote(name)
                + " is dynamic: Net2Plan's code finds its members, and the file does not list them. List them to have them fail together.");
      } else if (links.isEmpty() && members.isEmpty()) {
        srg.warn("Risk group " + Text.quote(name) + " holds no bottom link or node.");
      }
      draft.riskGroup(RiskGroup.of(name, links).withNodes(members), srg.place());
    }
  }
}
