package dev.sca.core.internal.problem;

import dev.sca.core.CapacityModule;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest mix of modules for any capacity: an unbounded knapsack, tabulated once.
 *
 * <p>The table lists the mixes that no other beats on both capacity and price. Once those of a
 * stretch as long as the largest module all hold the module with the best price per unit, every
 * later mix is an earlier one plus that module, so the table can end.
 */
final class ModuleTable {
  private static final int MOST_STEPS = 200_000;

  private record Mix(
      BigDecimal capacity, BigDecimal price, boolean hasBest, int module, @Nullable Mix rest) {}

  private final List<CapacityModule> modules;
  private final CapacityModule best;
  private final List<Mix> mixes = new ArrayList<>();
  private final double[] capacities;
  private final double[] prices;

  ModuleTable(String link, List<CapacityModule> modules) {
    this.modules = modules;
    best =
        Collections.min(
            modules,
            Comparator.comparingDouble((CapacityModule m) -> m.price() / m.size())
                .thenComparingDouble(m -> -m.size()));
    tabulate(link);
    capacities = mixes.stream().mapToDouble(mix -> mix.capacity.doubleValue()).toArray();
    prices = mixes.stream().mapToDouble(mix -> mix.price.doubleValue()).toArray();
  }

  private void tabulate(String link) {
    PriorityQueue<Mix> open =
        new PriorityQueue<>(
            Comparator.comparing(Mix::price)
                .thenComparing(Mix::capacity, Comparator.reverseOrder())
                .thenComparing(mix -> !mix.hasBest));
    open.add(new Mix(BigDecimal.ZERO, BigDecimal.ZERO, false, -1, null));
    double largest =
        best.price() == 0
            ? best.size()
            : modules.stream().mapToDouble(CapacityModule::size).max().orElseThrow();
    double lastWithoutBest = 0;
    BigDecimal reached = BigDecimal.ONE.negate();
    while (reached.doubleValue() < lastWithoutBest + largest) {
      Mix mix = open.remove();
      if (mix.capacity.compareTo(reached) <= 0) {
        continue;
      }
      if (mixes.size() == MOST_STEPS) {
        throw new InvalidInputException(
            "Link "
                + Text.quote(link)
                + " has modules that combine in more than "
                + MOST_STEPS
                + " useful ways. Drop the smallest module, or round the sizes.");
      }
      mixes.add(mix);
      reached = mix.capacity;
      if (!mix.hasBest) {
        lastWithoutBest = reached.doubleValue();
      }
      for (int i = 0; i < modules.size(); i++) {
        CapacityModule module = modules.get(i);
        open.add(
            new Mix(
                reached.add(BigDecimal.valueOf(module.size())),
                mix.price.add(BigDecimal.valueOf(module.price())),
                mix.hasBest || module.equals(best),
                i,
                mix));
      }
    }
  }

  /** Returns the module with the least price per unit. */
  CapacityModule best() {
    return best;
  }

  double price(double capacity) {
    double extra = beyondTable(capacity);
    return extra * best.price() + prices[step(capacity - extra * best.size())];
  }

  /** Returns how many of each module the cheapest mix holds, in the order of the modules. */
  Map<CapacityModule, Long> mix(double capacity) {
    double extra = beyondTable(capacity);
    long[] counts = new long[modules.size()];
    counts[modules.indexOf(best)] = (long) extra;
    for (Mix mix = mixes.get(step(capacity - extra * best.size()));
        mix.rest != null;
        mix = mix.rest) {
      counts[mix.module]++;
    }
    Map<CapacityModule, Long> mix = new LinkedHashMap<>();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        mix.merge(modules.get(i), counts[i], Long::sum);
      }
    }
    return mix;
  }

  private double beyondTable(double capacity) {
    return Math.max(0, Math.ceil((capacity - capacities[capacities.length - 1]) / best.size()));
  }

  private int step(double capacity) {
    int at = Arrays.binarySearch(capacities, capacity);
    return Math.min(at >= 0 ? at : -at - 1, capacities.length - 1);
  }
}
