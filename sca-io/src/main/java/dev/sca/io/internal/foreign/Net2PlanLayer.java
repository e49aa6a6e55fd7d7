package dev.sca.io.internal.foreign;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One layer of a Net2Plan file, without what only stands for other things: the links of helper
 * nodes, and bundles with the demands that carry them. Early versions number within the layer.
 */
final class Net2PlanLayer {
  static final String BACKUPS_IGNORED =
      "The file's backup routes are ignored: the plan chooses its own.";
  private static final Splitter IDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final Tree tree;
  private final Map<String, Tree> links = new LinkedHashMap<>();
  private final Map<String, String> attributes = new HashMap<>();
  private final Set<String> helperLinks = new HashSet<>();
  private final Set<String> demandIds;
  private final Map<String, String> carrierOfBundle = new HashMap<>();
  private final Set<String> carriers = new HashSet<>();
  private final ListMultimap<String, Tree> routes = ArrayListMultimap.create();

  Net2PlanLayer(Tree tree, Tree root, Set<String> helperNodes) {
    this.tree = tree;
    demandIds = tree.all("demand").stream().map(d -> d.string("id")).collect(toImmutableSet());
    for (Tree link : tree.all("link")) {
      if (helperNodes.contains(link.string("originNodeId"))
          || helperNodes.contains(link.string("destinationNodeId"))) {
        helperLinks.add(link.string("id"));
      } else if (links.put(link.string("id"), link) != null) {
        link.error(
            "The link id "
                + Text.quote(link.string("id"))
                + " is repeated. Give each link its own.");
      }
    }
    List<Tree> all =
        Stream.concat(tree.within("sourceRouting", "route").stream(), tree.all("route").stream())
            .toList();
    Set<String> backups =
        all.stream()
            .flatMap(route -> ids(route, "backupRoutes").stream())
            .collect(toImmutableSet());
    for (Tree route : all) {
      if (backups.contains(route.string("id"))) {
        route.warn(BACKUPS_IGNORED);
      } else {
        routes.put(route.string("demandId"), route);
      }
    }
    root.all("sameLayerCouplingDemand").forEach(this::unbundle);
  }

  private void unbundle(Tree coupling) {
    String carrier = coupling.string("layerDemandId");
    String bundle = coupling.string("layerLinkId");
    if (!demandIds.contains(carrier)) {
      return;
    }
    carriers.add(carrier);
    if (routes.containsKey(carrier) && links.remove(bundle) != null) {
      carrierOfBundle.put(bundle, carrier);
      coupling.warn(
          "Bundles are read as their members, and the demands that carry them are not traffic.");
    } else {
      coupling.warn(
          "Bundle "
              + Text.quote(bundle)
              + " has no members in the file, so it is read as a link that fails by itself.");
    }
  }

  static List<String> ids(Tree owner, String key) {
    return owner.find(key).map(list -> IDS.splitToList(list.text())).orElse(List.of());
  }

  Tree tree() {
    return tree;
  }

  /** Returns one of the layer's own attributes, or "". */
  String attribute(String key) {
    return attributes.computeIfAbsent(
        key, name -> tree.find(name).map(Tree::text).orElse("").strip());
  }

  Map<String, Tree> links() {
    return links;
  }

  List<Tree> demands() {
    return tree.all("demand").stream().filter(d -> !carriers.contains(d.string("id"))).toList();
  }

  boolean hasDemand(String id) {
    return demandIds.contains(id);
  }

  boolean isInUse() {
    return !links.isEmpty() || !demandIds.isEmpty();
  }

  /** Returns whether an element's member names this layer, or is absent. */
  boolean isNamed(Tree owner, String key) {
    return owner.find(key).map(id -> id.text().equals(tree.string("id"))).orElse(true);
  }

  /** Returns the traffic that each route carries for one unit of the capacity that it takes. */
  Set<Double> trafficPerCapacity() {
    Set<Double> ratios = new HashSet<>();
    for (Tree route : routes.values()) {
      Stream.of("currentLinksAndResourcesOccupationIfNotFailing", "occupiedCapacity")
          .flatMap(key -> onLinks(route, key))
          .flatMapToDouble(amount -> Tree.decimal(amount).stream())
          .filter(taken -> taken > 0 && carried(route) > 0)
          .forEach(taken -> ratios.add(Double.valueOf(Text.number(carried(route) / taken))));
    }
    return ratios;
  }

  /** Returns a route's amounts on links. What it takes of a resource is in another unit. */
  private Stream<String> onLinks(Tree route, String key) {
    List<String> amounts = ids(route, key);
    List<String> steps = steps(route);
    return IntStream.range(0, Math.min(amounts.size(), steps.size()))
        .filter(i -> links.containsKey(steps.get(i)))
        .mapToObj(amounts::get);
  }

  private static double carried(Tree route) {
    return route
        .findAny("currentCarriedTrafficIfNotFailing", "carriedTraffic")
        .map(Tree::number)
        .orElse(0.0);
  }

  private static List<String> steps(Tree route) {
    return ids(route, route.find("currentPath").isPresent() ? "currentPath" : "seqLinks");
  }

  /** Returns the ids of the links on a demand's route. */
  Optional<List<String>> route(String demand) {
    return route(demand, 0);
  }

  private Optional<List<String>> route(String demand, int depth) {
    List<Tree> all = routes.get(demand);
    if (all.size() > 1) {
      all.get(1)
          .warn(
              "Demand "
                  + Text.quote(demand)
                  + " is split over "
                  + all.size()
                  + " routes, so all of it is put on the one that carries most.");
    }
    return all.stream()
        .max(Comparator.comparingDouble(Net2PlanLayer::carried))
        .map(route -> linksOf(route, depth));
  }

  private List<String> linksOf(Tree route, int depth) {
    List<String> path = new ArrayList<>();
    for (String step : steps(route)) {
      // A bundle that rides itself nests without end, and is refused here.
      route.source().count(route.line(), depth);
      String carrier = carrierOfBundle.get(step);
      if (carrier != null) {
        route(carrier, depth + 1).ifPresent(path::addAll);
      } else if (links.containsKey(step)) {
        path.add(step);
      } else if (!helperLinks.contains(step)) {
        route.warn(
            "A route crosses something that is not a link of its layer, such as a resource, and"
                + " that step is left out.");
      }
    }
    return path;
  }

  /** Returns the links that an id stands for: itself, or all the members of a bundle. */
  List<String> membersOf(String id) {
    String carrier = carrierOfBundle.get(id);
    return carrier == null
        ? links.containsKey(id) ? List.of(id) : List.of()
        : routes.get(carrier).stream().flatMap(route -> linksOf(route, 0).stream()).toList();
  }
}
