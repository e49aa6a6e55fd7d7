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
 * The mixes of some modules that no other beats on both capacity and price, from the smallest up.
 * It does not change once it is made.
 *
 * <p>Once those of a stretch as long as the largest module all hold the module with the best price
 * per unit, every later mix is an earlier one plus that module, so the list can end.
 *
 * <p>One small module may be a filler. The mixes that only add fillers to the one before are then a
 * single entry, so 1:1 and 100000:60000 take four entries and not 120,000.
 */
final class ModuleCombinations {
  static final int MOST = 200_000;
  static final int NO_FILLER = -1;

  /** Some copies of one module added to a mix. The natural order is that of the list. */
  private record Mix(
      BigDecimal capacity,
      BigDecimal price,
      boolean hasBest,
      int module,
      long copies,
      @Nullable Mix rest)
      implements Comparable<Mix> {
    @Override
    public int compareTo(Mix other) {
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
  private final List<Mix> mixes = new ArrayList<>();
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
    capacities = mixes.stream().mapToDouble(mix -> mix.capacity.doubleValue()).toArray();
    prices = mixes.stream().mapToDouble(mix -> mix.price.doubleValue()).toArray();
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
    PriorityQueue<Mix> open = new PriorityQueue<>();
    Mix last = new Mix(BigDecimal.ZERO, BigDecimal.ZERO, false, -1, 0, null);
    double end = largest;
    while (mixes.size() < MOST) {
      mixes.add(last);
      end = last.hasBest ? end : last.capacity.doubleValue() + largest;
      if (last.capacity.doubleValue() >= end) {
        return true;
      }
      for (int i = 0; i < size.length; i++) {
        if (i != filler) {
          open.add(plus(last, i, 1));
        }
      }
      Mix next = open.remove();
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
        Mix run = plus(last, filler, asDear.longValue() - 1);
        if (run.hasBest && run.capacity.doubleValue() >= end) {
          mixes.add(filled(last, end));
          return true;
        }
        if (run.copies > 0) {
          mixes.add(run);
          end = run.hasBest ? end : run.capacity.doubleValue() + largest;
        }
        Mix overrun = plus(run, filler, 1);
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
  private boolean isTied(Mix mix, PriorityQueue<Mix> open) {
    while (!open.isEmpty() && open.element().compareTo(mix) == 0) {
      if (!Arrays.equals(counts(open.remove()), counts(mix))) {
        return true;
      }
    }
    return false;
  }

  private Mix plus(Mix mix, int module, long copies) {
    BigDecimal times = BigDecimal.valueOf(copies);
    return new Mix(
        mix.capacity.add(size[module].multiply(times)),
        mix.price.add(price[module].multiply(times)),
        mix.hasBest || modules.get(module).equals(best),
        module,
        copies,
        mix);
  }

  /** Returns a mix with the fewest fillers that bring it to a greater capacity. */
  private Mix filled(Mix mix, double capacity) {
    long copies = (long) ((capacity - mix.capacity.doubleValue()) / modules.get(filler).size());
    Mix filled = plus(mix, filler, Math.max(1, copies));
    while (filled.capacity.doubleValue() < capacity) {
      filled = plus(mix, filler, filled.copies + 1);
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

  private long[] counts(Mix whole) {
    long[] counts = new long[size.length];
    for (Mix mix = whole; mix.rest != null; mix = mix.rest) {
      counts[mix.module] += mix.copies;
    }
    return counts;
  }

  private boolean isInsideRun(int at, double capacity) {
    return filler != NO_FILLER && mixes.get(at).copies > 1 && capacity < capacities[at];
  }

  private Mix cheapest(int at, double capacity) {
    Mix mix = mixes.get(at);
    return isInsideRun(at, capacity) ? filled(requireNonNull(mix.rest), capacity) : mix;
  }

  private int step(double capacity) {
    int at = Arrays.binarySearch(capacities, capacity);
    return Math.min(at >= 0 ? at : -at - 1, capacities.length - 1);
  }
}
