package dev.sca.io.internal.foreign;

import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.Unit;
import dev.sca.io.internal.parse.Tree;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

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
    for (Tree node : structure.within("nodes", "node")) {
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
    for (Tree link : structure.within("links", "link")) {
      if (link.has("id", "source", "target")) {
        draft.link(Level.BOTTOM, link(link), link.place());
      }
    }
    Optional<Unit> unit = draft.role() == InputRole.TRAFFIC ? unitOf(root) : Optional.empty();
    for (Tree demand : root.within("demands", "demand")) {
      if (demand.has("id", "source", "target", "demandValue")) {
        Demand read = demand(demand);
        draft.demand(
            Level.BOTTOM,
            unit.map(
                    given ->
                        read.withVolume(
                            draft
                                .units()
                                .convert(
                                    read.volume(),
                                    Unit.Dimension.RATE,
                                    unit,
                                    "demandValue",
                                    demand.place())))
                .orElse(read),
            demand.place());
      }
    }
    warnOfPaths(root);
  }

  /** Returns the unit that a measured matrix states, as MBITPERSEC. */
  private static Optional<Unit> unitOf(Tree root) {
    return root.find("meta")
        .flatMap(meta -> meta.find("unit"))
        .flatMap(unit -> Unit.of(unit.text().strip().replace("PERSEC", "/s"), Unit.Dimension.RATE));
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
        tree.within("additionalModules", "addModule").stream()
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
    } else if (cost == 0 && options.uses(OptionalData.COSTS)) {
      tree.warn(
          "Link "
              + Text.quote(link.id())
              + " has no routing cost and no priced module, so it costs 0.");
      link = link.withCost(0);
    }
    Equipment equipment =
        (installed > 0
                ? options.applies(OptionalData.INSTALLED, "installed capacities", tree)
                : options.uses(OptionalData.INSTALLED))
            ? Equipment.none().withInstalled(installed)
            : Equipment.none();
    if (!modules.isEmpty() && options.applies(OptionalData.MODULES, "modules", tree)) {
      for (CapacityModule module : modules) {
        equipment = equipment.withModule(module.size(), module.price());
      }
    } else if (modules.isEmpty() && options.uses(OptionalData.MODULES)) {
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
            // The value counts routing units, each of which takes that much capacity.
            BigDecimal.valueOf(tree.number("routingUnit").orElse(1.0))
                .multiply(BigDecimal.valueOf(tree.require("demandValue").number()))
                .doubleValue());
    return tree.find("maxPathLength")
        .filter(
            hops ->
                !hops.text().equalsIgnoreCase("UNLIMITED")
                    && options.applies(OptionalData.HOP_LIMITS, "hop limits", hops))
        .map(hops -> demand.withWorkingLimits(BackupLimits.none().withMaxHops(hops.integer())))
        .orElse(demand);
  }
}
