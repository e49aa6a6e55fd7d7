package dev.sca.core.internal.cost;

import static java.util.Objects.requireNonNull;

import dev.sca.core.CapacityModule;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Lists the combinations of some modules that are Pareto-optimal in capacity and price, from the
 * smallest up. Immutable.
 *
 * <p>The list stops where it becomes periodic: from some capacity on, the cheapest combination is
 * an earlier one plus the module with the lowest price per unit.
 *
 * <p>A module that is tiny beside the others would make the list very long. It is called a filler,
 * and combinations that differ only in their number of fillers are stored as one entry.
 */
final class ModuleCombinations {
  static final int MOST = 200_000;
  static final int NO_FILLER = -1;

  /** Some copies of one module added to a mix. The natural order is that of the list. */
  private record Combination(
      BigDecimal capacity,
      BigDecimal price,
      boolean hasBest,
      int module,
      long copies,
      @Nullable Combination rest)
      implements Comparable<Combination> {
    @Override
    public int compareTo(Combination other) {
      int order = price.compareTo(other.price);
      order = order != 0 ? order : other.capacity.compareTo(capacity);
      return order != 0 ? order : Boolean.compare(other.hasBest, hasBest);
    }
  }

  private final List<CapacityModule> modules;
  private final CapacityModule best;
  private final int filler;
  private final BigDecimal[] size;
  private final BigDecimal[] price;
  private final List<Combination> combinations = new ArrayList<>();
  private final double[] capacities;
  private final double[] prices;
  private final boolean complete;

  private ModuleCombinations(List<CapacityModule> modules, CapacityModule best, int filler) {
    this.modules = modules;
    this.best = best;
    this.filler = filler;
    size = modules.stream().map(m -> BigDecimal.valueOf(m.size())).toArray(BigDecimal[]::new);
    price = modules.stream().map(m -> BigDecimal.valueOf(m.price())).toArray(BigDecimal[]::new);
    complete = tabulate();
    capacities =
        combinations.stream()
            .mapToDouble(combination -> combination.capacity.doubleValue())
            .toArray();
    prices =
        combinations.stream().mapToDouble(combination -> combination.price.doubleValue()).toArray();
  }

  /**
   * Lists the mixes. There is no list if it would pass {@link #MOST} entries, or if the filler
   * could change any answer.
   *
   * @param filler the index of a module that has a price and is not the best, or {@link #NO_FILLER}
   */
  static Optional<ModuleCombinations> of(
      List<CapacityModule> modules, CapacityModule best, int filler) {
    return Optional.of(new ModuleCombinations(modules, best, filler)).filter(list -> list.complete);
  }

  private boolean tabulate() {
    double largest =
        best.price() == 0
            ? best.size()
            : modules.stream().mapToDouble(CapacityModule::size).max().orElseThrow();
    PriorityQueue<Combination> open = new PriorityQueue<>();
    Combination last = new Combination(BigDecimal.ZERO, BigDecimal.ZERO, false, -1, 0, null);
    double end = largest;
    while (combinations.size() < MOST) {
      combinations.add(last);
      end = last.hasBest ? end : last.capacity.doubleValue() + largest;
      if (last.capacity.doubleValue() >= end) {
        return true;
      }
      for (int i = 0; i < size.length; i++) {
        if (i != filler) {
          open.add(plus(last, i, 1));
        }
      }
      Combination next = open.remove();
      while (next.capacity.compareTo(last.capacity) <= 0) {
        next = open.remove();
      }
      if (filler != NO_FILLER) {
        // Fillers are added for as long as the mix stays cheaper than the next.
        BigDecimal asDear =
            next.price.subtract(last.price).divide(price[filler], 0, RoundingMode.CEILING);
        if (asDear.precision() > 12) {
          return false;
        }
        Combination run = plus(last, filler, asDear.longValue() - 1);
        if (run.hasBest && run.capacity.doubleValue() >= end) {
          combinations.add(filled(last, end));
          return true;
        }
        if (run.copies > 0) {
          combinations.add(run);
          end = run.hasBest ? end : run.capacity.doubleValue() + largest;
        }
        Combination overrun = plus(run, filler, 1);
        if (overrun.capacity.compareTo(next.capacity) > 0
            || overrun.compareTo(next) <= 0
            || isTied(next, open)) {
          return false;
        }
      }
      last = next;
    }
    return false;
  }

  /** Returns whether another mix is as good. Only the full list can say which of them is bought. */
  private boolean isTied(Combination combination, PriorityQueue<Combination> open) {
    while (!open.isEmpty() && open.element().compareTo(combination) == 0) {
      if (!Arrays.equals(counts(open.remove()), counts(combination))) {
        return true;
      }
    }
    return false;
  }

  private Combination plus(Combination combination, int module, long copies) {
    BigDecimal times = BigDecimal.valueOf(copies);
    return new Combination(
        combination.capacity.add(size[module].multiply(times)),
        combination.price.add(price[module].multiply(times)),
        combination.hasBest || modules.get(module).equals(best),
        module,
        copies,
        combination);
  }

  /** Returns a mix with the fewest fillers that bring it to a greater capacity. */
  private Combination filled(Combination combination, double capacity) {
    long copies =
        (long) ((capacity - combination.capacity.doubleValue()) / modules.get(filler).size());
    Combination filled = plus(combination, filler, Math.max(1, copies));
    while (filled.capacity.doubleValue() < capacity) {
      filled = plus(combination, filler, filled.copies + 1);
    }
    return filled;
  }

  /** Returns the capacity of the last mix. */
  double reach() {
    return capacities[capacities.length - 1];
  }

  /** Returns the price of the cheapest mix for a capacity within the reach. */
  double price(double capacity) {
    int at = step(capacity);
    return isInsideRun(at, capacity) ? cheapest(at, capacity).price.doubleValue() : prices[at];
  }

  /** Returns how many of each module the cheapest mix for a capacity within the reach holds. */
  long[] counts(double capacity) {
    return counts(cheapest(step(capacity), capacity));
  }

  private long[] counts(Combination whole) {
    long[] counts = new long[size.length];
    for (Combination combination = whole;
        combination.rest != null;
        combination = combination.rest) {
      counts[combination.module] += combination.copies;
    }
    return counts;
  }

  private boolean isInsideRun(int at, double capacity) {
    return filler != NO_FILLER && combinations.get(at).copies > 1 && capacity < capacities[at];
  }

  private Combination cheapest(int at, double capacity) {
    Combination combination = combinations.get(at);
    return isInsideRun(at, capacity)
        ? filled(requireNonNull(combination.rest), capacity)
        : combination;
  }

  private int step(double capacity) {
    int at = Arrays.binarySearch(capacities, capacity);
    return Math.min(at >= 0 ? at : -at - 1, capacities.length - 1);
  }
}
