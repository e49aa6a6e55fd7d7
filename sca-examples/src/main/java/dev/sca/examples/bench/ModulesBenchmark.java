package dev.sca.examples.bench;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import java.io.PrintStream;
import java.util.List;

/**
 * Sets the search that sees modules against a linear plan whose links are rounded up to modules
 * afterwards.
 */
public final class ModulesBenchmark {
  private ModulesBenchmark() {}

  /**
   * Prints both costs, and what the wider scopes save on the second. A small module is a quarter of
   * the mean load at the link's own price; a large one is four times that for three times the
   * price.
   */
  public static void run(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Cost of what is bought, for working plus spare.",
            "Network",
            "Linear, rounded up",
            "Search with modules",
            "Change",
            "Proven gap",
            "Seconds",
            "With free working paths",
            "And a free layout");
    for (Network network : networks) {
      Scheme scheme = network.top().isPresent() ? Scheme.CROSS_LAYER : Scheme.BOTTOM;
      Plan linear = Cases.ask(network, scheme).solve();
      double size =
          Math.ceil(
              linear.purchases().stream().mapToDouble(Purchase::load).average().orElse(4) / 4);
      MultiLayerSca.Builder modular = modular(network, scheme, size);
      Network free = Cases.withoutWorkingPaths(network);
      Timed seen = Timed.solve(modular);
      double rounded = modular.keepBackupsOf(linear.saved()).solve().purchaseCost();
      table.row(
          Cases.name(network, scheme),
          rounded,
          seen.plan().purchaseCost(),
          Table.above(seen.plan().purchaseCost(), rounded),
          Text.percent(seen.plan().gap().orElseThrow()),
          Table.rough(seen.seconds()),
          saving(modular(free, scheme, size).optimise(Scope.ROUTES), seen),
          network.top().isEmpty()
              ? ""
              : saving(
                  modular(Cases.withoutLayout(free), scheme, size).optimise(Scope.LAYOUT), seen));
    }
  }

  private static String saving(MultiLayerSca.Builder wider, Timed given) {
    return Table.above(wider.solve().purchaseCost(), given.plan().purchaseCost());
  }

  private static MultiLayerSca.Builder modular(Network network, Scheme scheme, double size) {
    MultiLayerSca.Builder modular = Cases.ask(network, scheme);
    for (Link link : network.bottom().links()) {
      modular.equipment(
          link.id(),
          Equipment.none()
              .withModule(size, size * link.cost())
              .withModule(4 * size, 3 * size * link.cost()));
    }
    return modular;
  }
}
