package dev.sca.core.internal.problem;

import dev.sca.core.CapacityModule;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * The mixes of some modules that no other beats on both capacity and price, from the smallest up.
 * Immutable.
 *
 * <p>Once those of a stretch as long as the largest module all hold the module with the best price
 * per unit, every later mix is an earlier one plus that module, and the list is complete.
 */
final class Mixes {
  static final int MOST = 200_000;

  /** One module added to the listed mix at {@code rest}. The next to be listed comes first. */
  private record Mix(BigDecimal capacity, BigDecimal price, boolean hasBest, int module, int rest)
      implements Comparable<Mix> {
    @Override
    public int compareTo(Mix other) {
      int order = price.compareTo(other.price);
      order = order != 0 ? order : other.capacity.compareTo(capacity);
      return order != 0 ? order : Boolean.compare(other.hasBest, hasBest);
    }
  }

  private final int kinds;
  private final double[] capacities;
  private final double[] prices;
  private final int[] module;
  private final int[] rest;
  private final boolean complete;

  /** Lists mixes until one has a capacity, the list is complete, or it has {@link #MOST}. */
  Mixes(List<CapacityModule> modules, CapacityModule best, double wanted) {
    kinds = modules.size();
    BigDecimal[] size = decimals(modules, CapacityModule::size);
    BigDecimal[] price = decimals(modules, CapacityModule::price);
    double largest =
        best.price() == 0
            ? best.size()
            : modules.stream().mapToDouble(CapacityModule::size).max().orElseThrow();
    DoubleArrayList listedCapacities = new DoubleArrayList();
    DoubleArrayList listedPrices = new DoubleArrayList();
    IntArrayList added = new IntArrayList();
    IntArrayList rests = new IntArrayList();
    PriorityQueue<Mix> open = new PriorityQueue<>();
    open.add(new Mix(BigDecimal.ZERO, BigDecimal.ZERO, false, -1, -1));
    BigDecimal reached = BigDecimal.ONE.negate();
    double reach = -1;
    double end = largest;
    while (reach < Math.min(end, wanted) && added.size() < MOST) {
      Mix mix = open.remove();
      if (mix.capacity.compareTo(reached) <= 0) {
        continue;
      }
      reached = mix.capacity;
      reach = reached.doubleValue();
      end = mix.hasBest ? end : reach + largest;
      for (int i = 0; i < kinds; i++) {
        boolean hasBest = mix.hasBest || modules.get(i).equals(best);
        open.add(new Mix(reached.add(size[i]), mix.price.add(price[i]), hasBest, i, added.size()));
      }
      listedCapacities.add(reach);
      listedPrices.add(mix.price.doubleValue());
      added.add(mix.module);
      rests.add(mix.rest);
    }
    complete = reach >= end;
    capacities = listedCapacities.toDoubleArray();
    prices = listedPrices.toDoubleArray();
    module = added.toIntArray();
    rest = rests.toIntArray();
  }

  /** Decimals of one scale add and compare as plain longs. */
  private static BigDecimal[] decimals(
      List<CapacityModule> modules, ToDoubleFunction<CapacityModule> value) {
    List<BigDecimal> decimals =
        modules.stream()
            .map(m -> BigDecimal.valueOf(value.applyAsDouble(m)).stripTrailingZeros())
            .toList();
    int scale = decimals.stream().mapToInt(BigDecimal::scale).reduce(0, Math::max);
    return decimals.stream().map(decimal -> decimal.setScale(scale)).toArray(BigDecimal[]::new);
  }

  /** Returns the capacity of the last mix. */
  double reach() {
    return capacities[capacities.length - 1];
  }

  /** Returns whether the cheapest mix for a capacity is listed, or follows from the list. */
  boolean covers(double capacity) {
    return complete || capacity <= reach();
  }

  double price(double capacity) {
    return prices[step(capacity)];
  }

  /** Returns how many of each module the cheapest mix for a capacity holds. */
  long[] counts(double capacity) {
    long[] counts = new long[kinds];
    for (int at = step(capacity); at > 0; at = rest[at]) {
      counts[module[at]]++;
    }
    return counts;
  }

  private int step(double capacity) {
    int at = Arrays.binarySearch(capacities, capacity);
    return Math.min(at >= 0 ? at : -at - 1, capacities.length - 1);
  }
}
