package dev.sca.cli;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Network;
import dev.sca.multilayer.MultiLayerSca;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that a plan and a simulation share: the failures, the equipment and any changes. */
final class NetworkOptions {
  @Option(
      names = "--failures",
      paramLabel = "KINDS",
      description =
          "Any of links, nodes, groups, routers, top-links, link-pairs. Default: links,groups.")
  private List<Failures> failures = new ArrayList<>();

  @Option(
      names = "--installed",
      paramLabel = "X",
      description = "Free capacity, on each link with no equipment of its own.")
  private @Nullable Double installed;

  @Option(
      names = "--ceiling",
      paramLabel = "X",
      description = "The most working plus spare on each such link.")
  private @Nullable Double ceiling;

  @Option(
      names = "--module",
      paramLabel = "SIZE:PRICE",
      description = "A module that each such link can buy. Repeat it for several.")
  private List<CapacityModule> modules = new ArrayList<>();

  @Option(
      names = "--max-utilisation",
      paramLabel = "SHARE",
      converter = Converters.Fraction.class,
      description = "Buy so that no failure fills a link past this share, such as 0.8 or 80%%.")
  private double maxUtilisation = 1;

  @Mixin private final ChangeOptions changes = new ChangeOptions();

  MultiLayerSca.Builder builderFor(Network network) {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(network);
    Converters.union(failures).ifPresent(builder::protectAgainst);
    Equipment equipment =
        installed == null ? Equipment.none() : Equipment.none().withInstalled(installed);
    equipment = ceiling == null ? equipment : equipment.withCeiling(ceiling);
    for (CapacityModule module : modules) {
      equipment = equipment.withModule(module.size(), module.price());
    }
    return changes.applyTo(builder).maxUtilisation(maxUtilisation).equipment(equipment);
  }
}
