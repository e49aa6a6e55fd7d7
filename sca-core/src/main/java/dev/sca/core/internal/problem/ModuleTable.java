package dev.sca.core.internal.problem;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.sca.core.CapacityModule;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cheapest mix of modules for any capacity: an unbounded knapsack. Thread-safe.
 *
 * <p>Links with equal modules share one table, and it lists the {@link Mixes} only as far as they
 * are asked for. Past the end of a complete list, a mix is an earlier one plus the module with the
 * best price per unit.
 */
final class ModuleTable {
  /** A table lives as long as some link's tariff holds it. */
  private static final LoadingCache<List<CapacityModule>, ModuleTable> SHARED =
      CacheBuilder.newBuilder().weakValues().build(CacheLoader.from(ModuleTable::new));

  /** How much further than asked a list is made, so that it is seldom made again. */
  private static final double HEADROOM = 4;

  private final List<CapacityModule> modules;
  private final CapacityModule best;
  private volatile Mixes listed;

  private ModuleTable(List<CapacityModule> modules) {
    this.modules = modules;
    best =
        Collections.min(
            modules,
            Comparator.comparingDouble((CapacityModule m) -> m.price() / m.size())
                .thenComparingDouble(m -> -m.size()));
    listed = new Mixes(modules, best, 0);
  }

  static ModuleTable of(List<CapacityModule> modules) {
    return SHARED.getUnchecked(modules);
  }

  /** Returns the module with the least price per unit. */
  CapacityModule best() {
    return best;
  }

  /** Returns the price of the cheapest mix. The link is for the error, if there are too many. */
  double price(double capacity, String link) {
    Mixes mixes = covering(capacity, link);
    double extra = beyond(mixes, capacity);
    return extra * best.price() + mixes.price(capacity - extra * best.size());
  }

  /** Returns how many of each module the cheapest mix holds, in the order of the modules. */
  Map<CapacityModule, Long> mix(double capacity, String link) {
    Mixes mixes = covering(capacity, link);
    double extra = beyond(mixes, capacity);
    long[] counts = mixes.counts(capacity - extra * best.size());
    counts[modules.indexOf(best)] += (long) extra;
    Map<CapacityModule, Long> mix = new LinkedHashMap<>();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        mix.merge(modules.get(i), counts[i], Long::sum);
      }
    }
    return mix;
  }

  private double beyond(Mixes mixes, double capacity) {
    return Math.max(0, Math.ceil((capacity - mixes.reach()) / best.size()));
  }

  private Mixes covering(double capacity, String link) {
    Mixes mixes = listed;
    return mixes.covers(capacity) ? mixes : extend(capacity, link);
  }

  private synchronized Mixes extend(double capacity, String link) {
    if (!listed.covers(capacity)) {
      listed = new Mixes(modules, best, HEADROOM * capacity);
    }
    if (!listed.covers(capacity)) {
      throw new InvalidInputException(
          "Link "
              + Text.quote(link)
              + " has modules that combine in more than "
              + Mixes.MOST
              + " useful ways. Drop the smallest module, or round the sizes.");
    }
    return listed;
  }
}
