package dev.sca.core.internal.cost;

import com.google.common.collect.MapMaker;
import dev.sca.core.CapacityModule;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;

/**
 * Gives the cheapest combination of modules for any capacity, which is an unbounded knapsack
 * problem. It is tabulated once for all links with equal modules. Past the end of its {@link
 * ModuleCombinations}, a combination is an earlier one plus the module with the lowest price per
 * unit. Immutable.
 */
final class ModuleTable {
  /** A table lives as long as some link's cost function holds it. */
  private static final ConcurrentMap<List<CapacityModule>, ModuleTable> SHARED =
      new MapMaker().weakValues().makeMap();

  /** A module this many times cheaper than the best is a filler. A plain list is faster to read. */
  private static final int FILLERS_PER_BEST = 1000;

  private final List<CapacityModule> modules;
  private final CapacityModule best;
  private final ModuleCombinations combinations;

  private ModuleTable(String link, List<CapacityModule> modules) {
    this.modules = modules;
    best = bestOf(modules);
    CapacityModule cheapest =
        Collections.min(modules, Comparator.comparingDouble(CapacityModule::price));
    boolean fills = cheapest.price() > 0 && best.price() >= FILLERS_PER_BEST * cheapest.price();
    combinations =
        (fills
                ? ModuleCombinations.of(modules, best, modules.indexOf(cheapest))
                : Optional.<ModuleCombinations>empty())
            .or(() -> ModuleCombinations.of(modules, best, ModuleCombinations.NO_FILLER))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "Link "
                            + Text.quote(link)
                            + " has modules that combine in more than "
                            + ModuleCombinations.MOST
                            + " useful ways. Drop the smallest module, or round the sizes."));
  }

  /** Returns the table of some modules, and names their link if they are refused. */
  static ModuleTable of(String link, List<CapacityModule> modules) {
    return SHARED.computeIfAbsent(modules, key -> new ModuleTable(link, key));
  }

  static CapacityModule bestOf(List<CapacityModule> modules) {
    return Collections.min(
        modules,
        Comparator.comparingDouble((CapacityModule m) -> m.price() / m.size())
            .thenComparingDouble(m -> -m.size()));
  }

  /** Returns the module with the least price per unit. */
  CapacityModule best() {
    return best;
  }

  double price(double capacity) {
    double extra = beyondTable(capacity);
    return extra * best.price() + combinations.price(capacity - extra * best.size());
  }

  /** Returns how many of each module the cheapest mix holds, in the order of the modules. */
  Map<CapacityModule, Long> combination(double capacity) {
    double extra = beyondTable(capacity);
    long[] counts = combinations.counts(capacity - extra * best.size());
    counts[modules.indexOf(best)] += (long) extra;
    Map<CapacityModule, Long> combination = new LinkedHashMap<>();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        combination.merge(modules.get(i), counts[i], Long::sum);
      }
    }
    return combination;
  }

  private double beyondTable(double capacity) {
    return Math.max(0, Math.ceil((capacity - combinations.reach()) / best.size()));
  }
}
