package dev.sca.core.internal.cost;

import com.google.common.collect.ImmutableList;
import dev.sca.core.CapacityModule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lists the mixes of a top link's modules that cover a capacity and are Pareto-optimal in price and
 * footprint. The footprint is what a mix takes of each fibre: its channels, or else its capacity.
 *
 * <p>Say that a module of 100 costs 8, one of 400 costs 40, and each takes one channel. A capacity
 * of 250 then has two mixes: three channels for 24, and one channel for 40. Thread-safe.
 */
final class ModuleMixes {
  /** Some modules, and their price without any fixed cost. */
  record Mix(Map<CapacityModule, Long> modules, double price, double footprint) {}

  /**
   * The mixes for one capacity, from the least footprint up.
   *
   * @param complete false if there were too many combinations to try them all
   */
  record Front(List<Mix> mixes, boolean complete) {}

  private static final int MOST_TRIED = 20_000;
  private static final int MOST_CACHED = 4096;

  private final List<CapacityModule> modules;
  private final List<CapacityModule> largestFirst;
  private final boolean channels;

  /** The greatest divisor of the sizes. Capacities are counted in it, so that sums are exact. */
  private final double grain;

  private final Map<Double, Front> cache = new ConcurrentHashMap<>();

  ModuleMixes(List<CapacityModule> modules, boolean channels) {
    this.modules = modules.stream().distinct().toList();
    this.channels = channels;
    largestFirst =
        ImmutableList.sortedCopyOf(Comparator.comparingDouble(m -> -m.size()), this.modules);
    grain =
        Divisors.greatestCommon(modules.stream().map(CapacityModule::size).toList()).doubleValue();
  }

  /** Returns the mixes for a link that has these modules, under some spare. */
  Front covering(LinkCostFunction link, double spare) {
    if (modules.isEmpty()) {
      double bought = channels || link.toCover(spare) == 0 ? 0 : link.shortage(spare);
      return new Front(List.of(new Mix(Map.of(), link.variableCost(spare), bought)), true);
    }
    double need = Math.ceil(link.toCover(spare) / grain);
    Front front = cache.get(need);
    if (front == null) {
      front = list(need, ModuleTable.of(link.link(), link.equipment().modules()));
      if (cache.size() < MOST_CACHED) {
        cache.put(need, front);
      }
    }
    return front;
  }

  private Front list(double need, ModuleTable table) {
    TreeMap<Double, Mix> byFootprint = new TreeMap<>();
    // These few keep the list useful even if it is cut short.
    offer(table.combination(Math.max(0, need - 0.5) * grain), byFootprint);
    modules.forEach(module -> offer(Map.of(module, copies(module, need)), byFootprint));
    int left = combine(0, need, new LinkedHashMap<>(), byFootprint, MOST_TRIED);
    List<Mix> mixes = new ArrayList<>();
    for (Mix mix : byFootprint.values()) {
      if (mixes.isEmpty() || mix.price < mixes.get(mixes.size() - 1).price) {
        mixes.add(mix);
      }
    }
    return new Front(mixes, left > 0);
  }

  /**
   * Tries each count of one module and of the smaller ones, and returns the tries that are left.
   */
  private int combine(
      int index, double need, Map<CapacityModule, Long> counts, Map<Double, Mix> found, int tries) {
    if (index == largestFirst.size()) {
      offer(counts, found);
      return tries - 1;
    }
    CapacityModule module = largestFirst.get(index);
    long most = copies(module, need);
    long least = index == largestFirst.size() - 1 ? most : 0;
    int left = tries;
    for (long count = most; count >= least && left > 0; count--) {
      counts.put(module, count);
      left = combine(index + 1, need - count * grains(module), counts, found, left);
    }
    return left;
  }

  private double grains(CapacityModule module) {
    return Math.rint(module.size() / grain);
  }

  private long copies(CapacityModule module, double need) {
    return (long) Math.max(0, Math.ceil(need / grains(module)));
  }

  private void offer(Map<CapacityModule, Long> counts, Map<Double, Mix> found) {
    Map<CapacityModule, Long> bought = new LinkedHashMap<>();
    double price = 0;
    double footprint = 0;
    for (CapacityModule module : modules) {
      long count = counts.getOrDefault(module, 0L);
      if (count > 0) {
        bought.put(module, count);
        price += count * module.price();
        footprint += count * Footprints.of(module, channels);
      }
    }
    found.merge(footprint, new Mix(bought, price, footprint), (a, b) -> b.price < a.price ? b : a);
  }
}
