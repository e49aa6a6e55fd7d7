package dev.sca.io.internal.foreign;

import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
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
import dev.sca.io.internal.parse.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads an SNDlib network from the tree of either of its formats. */
public final class SndlibReader {
  private final NetworkDraft draft;
  private final ReadOptions options;

  public SndlibReader(NetworkDraft draft, ReadOptions options) {
    this.draft = draft;
    this.options = options;
  }

  public void read(Tree root) {
    Tree structure = root.require("networkStructure");
    for (Tree node : within(structure, "nodes", "node")) {
      if (node.has("id")) {
        Node bare = Node.of(node.string("id"));
        draft.node(
            Level.BOTTOM,
            node.find("coordinates")
                .filter(at -> at.has("x", "y"))
                .map(at -> bare.withPosition(at.require("x").number(), at.require("y").number()))
                .orElse(bare),
            node.place());
      }
    }
    for (Tree link : within(structure, "links", "link")) {
      if (link.has("id", "source", "target")) {
        draft.link(Level.BOTTOM, link(link), link.place());
      }
    }
    for (Tree demand : within(root, "demands", "demand")) {
      if (demand.has("id", "source", "target", "demandValue")) {
        draft.demand(Level.BOTTOM, demand(demand), demand.place());
      }
    }
    warnOfPaths(root);
    pairTwins();
  }

  private static List<Tree> within(Tree owner, String list, String item) {
    return owner.all(list).stream().flatMap(items -> items.all(item).stream()).toList();
  }

  private static void warnOfPaths(Tree owner) {
    owner
        .find("admissiblePaths")
        .ifPresent(
            paths -> paths.warn("The file's admissible paths are ignored: any path may be used."));
  }

  private Link link(Tree tree) {
    Link link = Link.of(tree.string("id"), tree.string("source"), tree.string("target"));
    List<CapacityModule> modules =
        within(tree, "additionalModules", "addModule").stream()
            .filter(m -> m.has("capacity", "cost"))
            .map(m -> CapacityModule.of(m.require("capacity").number(), m.require("cost").number()))
            .toList();
    double installed =
        tree.find("preInstalledModule").flatMap(module -> module.number("capacity")).orElse(0.0);
    double cost =
        tree.number("routingCost").orElse(0.0)
            + modules.stream()
                .filter(m -> m.size() > 0)
                .mapToDouble(m -> m.price() / m.size())
                .min()
                .orElse(0);
    if (tree.number("setupCost").orElse(0.0) > 0) {
      tree.warn("The file's setup costs are ignored: every link is taken as built.");
    }
    if (cost > 0 && options.applies(OptionalData.COSTS, "link costs", tree)) {
      link = link.withCost(cost);
    } else if (cost == 0 && options.extras().contains(OptionalData.COSTS)) {
      tree.warn(
          "Link "
              + Text.quote(link.id())
              + " has no routing cost and no priced module, so it costs 0.");
      link = link.withCost(0);
    }
    Equipment equipment =
        installed > 0 && options.applies(OptionalData.INSTALLED, "installed capacities", tree)
            ? Equipment.none().withInstalled(installed)
            : Equipment.none();
    if (!modules.isEmpty() && options.applies(OptionalData.MODULES, "modules", tree)) {
      for (CapacityModule module : modules) {
        equipment = equipment.withModule(module.size(), module.price());
      }
    } else if (modules.isEmpty() && options.extras().contains(OptionalData.MODULES)) {
      tree.warn(
          "Link "
              + Text.quote(link.id())
              + " offers no module, so it cannot grow past "
              + Text.number(installed)
              + ".");
      equipment = equipment.withCeiling(installed);
    }
    return link.withEquipment(equipment);
  }

  private Demand demand(Tree tree) {
    warnOfPaths(tree);
    Demand demand =
        Demand.of(
            tree.string("id"),
            tree.string("source"),
            tree.string("target"),
            tree.require("demandValue").number());
    return tree.find("maxPathLength")
        .filter(
            hops ->
                !hops.text().equalsIgnoreCase("UNLIMITED")
                    && options.applies(OptionalData.HOP_LIMITS, "hop limits", hops))
        .map(hops -> demand.withLimits(BackupLimits.none().withMaxHops(hops.integer())))
        .orElse(demand);
  }

  /**
   * The format does not say whether links are directed. Read as parallel links, twins would protect
   * each other and hide every bridge.
   */
  private void pairTwins() {
    Map<List<String>, Deque<Link>> waiting = new HashMap<>();
    List<List<Link>> pairs = new ArrayList<>();
    for (Link link : draft.layer(Level.BOTTOM).links()) {
      Link twin = waiting.getOrDefault(List.of(link.to(), link.from()), new ArrayDeque<>()).poll();
      if (twin != null) {
        pairs.add(List.of(twin, link));
      } else {
        waiting
            .computeIfAbsent(List.of(link.from(), link.to()), ends -> new ArrayDeque<>())
            .add(link);
      }
    }
    if (pairs.isEmpty() || 2 * pairs.size() < draft.layer(Level.BOTTOM).links().size()) {
      return;
    }
    String place = draft.placeOf(pairs.get(0).get(1));
    draft.setDirected(!Objects.equals(options.directed(), false));
    draft
        .findings()
        .warn(
            place,
            "Every link has a twin in the other direction"
                + (draft.isDirected()
                    ? ", so the network is read as directed and each pair is a risk group. Override"
                        + " this with --undirected."
                    : ". As asked, the twins are read as parallel links, which protect each other."));
    for (List<Link> pair : draft.isDirected() ? pairs : List.<List<Link>>of()) {
      draft.riskGroup(
          RiskGroup.of(pair.get(0).id() + "+" + pair.get(1).id(), Lists.transform(pair, Link::id)),
          place);
    }
  }
}
