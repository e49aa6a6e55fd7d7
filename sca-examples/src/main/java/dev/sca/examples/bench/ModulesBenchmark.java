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
 * Compares planning with module prices to planning with linear prices and rounding up afterwards.
 */
public final class ModulesBenchmark {
  private ModulesBenchmark() {}

  /**
   * Prints both costs, and what the wider scopes save on the second. A small module is a quarter of
   * the mean load at the link's own price; a large one is four times that for three times the
   * price.
   */
  public static void run(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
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
      Plan linear = BenchmarkCases.builderFor(network, scheme).solve();
      double size =
          Math.ceil(
              linear.purchases().stream().mapToDouble(Purchase::load).average().orElse(4) / 4);
      MultiLayerSca.Builder modular = modular(network, scheme, size);
      Network free = BenchmarkCases.withoutWorkingPaths(network);
      TimedPlan seen = TimedPlan.solve(modular);
      double rounded = modular.keepBackupsOf(linear.saved()).solve().purchaseCost();
      table.row(
          BenchmarkCases.name(network, scheme),
          rounded,
          seen.plan().purchaseCost(),
          MarkdownTable.percentAbove(seen.plan().purchaseCost(), rounded),
          Text.percent(seen.plan().gap().orElseThrow()),
          MarkdownTable.threeDigits(seen.seconds()),
          saving(modular(free, scheme, size).optimise(Scope.ROUTES), seen),
          network.top().isEmpty()
              ? ""
              : saving(
                  modular(BenchmarkCases.withoutLayout(free), scheme, size).optimise(Scope.LAYOUT),
                  seen));
    }
  }

  private static String saving(MultiLayerSca.Builder wider, TimedPlan given) {
    return MarkdownTable.percentAbove(wider.solve().purchaseCost(), given.plan().purchaseCost());
  }

  private static MultiLayerSca.Builder modular(Network network, Scheme scheme, double size) {
    MultiLayerSca.Builder modular = BenchmarkCases.builderFor(network, scheme);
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
