package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the links have enough spare capacity for some backup loads. Immutable.
 *
 * <p>Each pool on a link is guaranteed the spare that the plan gives it, and no other pool may use
 * that. Any capacity beyond the plan is open to all pools. On a link with less capacity than
 * planned, nothing is guaranteed.
 */
final class SpareCheck {
  /**
   * The spare of one link.
   *
   * @param shared what is left for the link's own pools
   * @param error the rounding error of {@code shared}
   * @param isUnderBuilt whether the link has less capacity than planned
   */
  private record LinkSpare(
      Level level,
      int link,
      LinkCapacities capacity,
      int[] slots,
      double shared,
      double error,
      boolean isUnderBuilt) {}

  /**
   * The top links of a scheme that measures the fibres, where they have equipment of their own.
   *
   * @param capacity their loads, with each as a pool of its own
   * @param built the capacity of each
   */
  record TopLinks(LinkCapacities capacity, double[] built) {}

  private final ReplayNetwork net;
  private final LinkCapacities capacity;
  private final LinkLoads noLoads;
  private final List<LinkSpare> links = new ArrayList<>();
  private final LinkSpare[] bySlot;
  private final double[] reserved;
  private final Level priced;

  /** The links that cannot hold even their working and dedicated capacity. */
  private final Map<Level, BitSet> overloaded =
      Maps.toMap(List.of(Level.values()), level -> new BitSet());

  /**
   * Makes the check.
   *
   * @param surplus by layer, each link's capacity beyond its working and stated spare capacity; it
   *     is negative if the link has less, and 0 in a layer that is left out
   */
  SpareCheck(
      ReplayNetwork net,
      LinkCapacities capacity,
      Level priced,
      Map<Level, double[]> surplus,
      @Nullable TopLinks top) {
    this.net = net;
    this.capacity = capacity;
    this.priced = priced;
    noLoads = new LinkLoads(net);
    bySlot = new LinkSpare[noLoads.slotCount()];
    reserved = new double[bySlot.length];
    for (Level level : Level.values()) {
      if (level == Level.TOP && top != null) {
        addTopLinks(top);
        continue;
      }
      double[] stated = capacity.spare(level);
      double[] extras = surplus.getOrDefault(level, new double[stated.length]);
      double[] working = capacity.working(level);
      double[] carried =
          level == Level.TOP ? new double[stated.length] : capacity.topSpareOnFibres();
      for (int l = 0; l < stated.length; l++) {
        double extra = extras[l];
        LinkCapacities.Need outside = capacity.outsidePools(level, l);
        // A negative surplus is a difference, so it has the rounding error of the whole load.
        double error =
            carried[l] * Math.ulp(1.0) * (net.links(Level.TOP).size() + 4)
                + outside.error()
                + (extra < 0 ? 1e-12 * (working[l] + stated[l]) : 0);
        double shared = stated[l] + extra - carried[l] - outside.amount();
        add(
            new LinkSpare(
                level, l, capacity, capacity.slots(level, l).toArray(), shared, error, extra < 0));
      }
    }
  }

  private void addTopLinks(TopLinks top) {
    double[] working = top.capacity.working(Level.TOP);
    for (int l = 0; l < working.length; l++) {
      int[] slots = top.capacity.slots(Level.TOP, l).toArray();
      double planned = top.capacity.peak(slots[0]).amount();
      double shared = top.built[l] - working[l];
      double error = 1e-9 * (working[l] + planned);
      add(
          new LinkSpare(
              Level.TOP, l, top.capacity, slots, shared, error, shared < planned - error));
    }
  }

  private void add(LinkSpare link) {
    links.add(link);
    for (int slot : link.slots) {
      bySlot[slot] = link;
      reserved[slot] = link.isUnderBuilt ? 0 : link.capacity.peak(slot).amount();
    }
    if (link.isUnderBuilt && shortfall(link, noLoads, -1) != 0) {
      overloaded(link.level).set(link.link);
    }
  }

  private BitSet overloaded(Level level) {
    return requireNonNull(overloaded.get(level));
  }

  /** Lists the links that cannot hold what the planned failures need. */
  List<FailureOutcome.Shortfall> shortfalls() {
    return shortfalls(noLoads, null, level -> new BitSet());
  }

  /**
   * Lists the links that cannot carry the loads of a failure.
   *
   * @param down the links of each layer that carry nothing
   */
  List<FailureOutcome.Shortfall> shortfalls(
      LinkLoads loads, @Nullable String failure, Function<Level, BitSet> down) {
    List<FailureOutcome.Shortfall> found = new ArrayList<>();
    for (LinkSpare link : links) {
      double amount =
          link.isUnderBuilt && down.apply(link.level).get(link.link)
              ? 0
              : shortfall(link, loads, -1);
      if (amount != 0) {
        found.add(
            new FailureOutcome.Shortfall(
                link.level,
                net.links(link.level).get(link.link).id(),
                failure != null
                    ? failure
                    : link.capacity.worstFailure(link.level, link.link).orElse(null),
                amount));
      }
    }
    return found;
  }

  /** Returns the capacity that each link of the priced layer has in use under some backup loads. */
  Map<String, Double> inUse(LinkLoads loads, BitSet down) {
    double[] working = capacity.working(priced);
    Map<String, Double> inUse = new LinkedHashMap<>();
    for (LinkSpare link : links) {
      if (link.level == priced) {
        double amount = working[link.link] + capacity.outsidePools(priced, link.link).amount();
        for (int slot : link.slots) {
          amount += capacity.slotNeed(loads, slot);
        }
        inUse.put(net.links(priced).get(link.link).id(), down.get(link.link) ? 0 : amount);
      }
    }
    return inUse;
  }

  /** Returns whether a row needs more than its pool reserves, and more than the link has left. */
  boolean isShort(LinkLoads loads, int row) {
    int slot = loads.slotOfRow(row);
    LinkCapacities own = bySlot[slot] == null ? capacity : bySlot[slot].capacity;
    double need = own.rowNeed(loads, row);
    return need > reserved[slot]
        && need > reserved[slot] + own.roundingError(loads, slot)
        && shortfall(bySlot[slot], loads, row) != 0;
  }

  /**
   * Returns how much a link lacks, or 0 if that is within rounding.
   *
   * @param row the one direction that counts in its pool, or -1 if all count
   */
  private double shortfall(LinkSpare link, LinkLoads loads, int row) {
    double need = 0;
    double error = link.error;
    for (int slot : link.slots) {
      boolean oneWay = row >= 0 && loads.slotOfRow(row) == slot;
      need +=
          Math.max(
              reserved[slot],
              oneWay ? link.capacity.rowNeed(loads, row) : link.capacity.slotNeed(loads, slot));
      error += Math.max(link.capacity.peak(slot).error(), link.capacity.roundingError(loads, slot));
    }
    return link.shared >= need - error ? 0 : need - link.shared;
  }

  /** Returns whether a route crosses a link that lacks capacity even with nothing down. */
  boolean isOverloaded(Level level, Route route) {
    return route.crosses(overloaded(level))
        || (level == Level.TOP
            && Arrays.stream(route.links())
                .anyMatch(l -> net.layout(l).crosses(overloaded(Level.BOTTOM))));
  }
}
