package dev.sca.ssr.internal.search;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.SpareMatrix;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.PricedBackupSearch;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.smooth.RandomOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Takes out the requests behind one row's peak, with a few others, and puts them back one by one on
 * their exact cost. This moves large flows together, and empties modules, which single moves
 * cannot. Not thread-safe.
 */
public final class RuinAndRecreate {
  /** Without noise, requests would go back where they were. */
  public static final double NOISE = 0.3;

  /**
   * The share of its rate that a link with room still costs, so that a path wastes little of it.
   */
  public static final double DETOUR = 0.03;

  /** A larger ruin is seldom kept, and takes long to undo. */
  private static final int MOST_REMOVED = 100;

  private static final int MOST_EXTRA = 8;

  private final PackedProblem packed;
  private final RoutingState routing;
  private final SplittableRandom random;
  private final double[] noise;
  private final int[][] hitBy;
  private final IntArrayList removed = new IntArrayList();
  private final List<int[]> oldPaths = new ArrayList<>();
  private final BitSet out = new BitSet();

  RuinAndRecreate(PackedProblem packed, RoutingState routing, SplittableRandom random) {
    this.packed = packed;
    this.routing = routing;
    this.random = random;
    noise = PricedBackupSearch.noise(packed, NOISE, random);
    IntArrayList[] lists = new IntArrayList[packed.failures()];
    Arrays.setAll(lists, k -> new IntArrayList());
    for (int r : packed.movable()) {
      for (int k : packed.requests()[r].failures()) {
        lists[k].add(r);
      }
    }
    hitBy = Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  /** Returns how many requests the last move took out. */
  int lastSize() {
    return removed.size();
  }

  /** Makes one move, and returns whether the Metropolis rule kept it. */
  boolean move(double temperature) {
    removed.clear();
    oldPaths.clear();
    out.clear();
    double allowed = ruin() - temperature * StrictMath.log(1 - random.nextDouble());

    int[] order = RandomOrder.shuffle(removed.toIntArray(), random);
    if (random.nextBoolean()) {
      IntArrays.stableSort(order, (a, b) -> Double.compare(packed.size()[b], packed.size()[a]));
    }
    double added = 0;
    for (int i = 0; i < order.length && added <= allowed; i++) {
      PricedBackupSearch finder = routing.weigh(order[i], DETOUR);
      finder.shake(noise, random.nextInt());
      added +=
          routing.add(
              order[i], finder.cheapest(ShortestPaths.NONE, packed.requests()[order[i]].start()));
    }
    if (added <= allowed) {
      return true;
    }
    for (int i = 0; i < removed.size(); i++) {
      if (routing.path(removed.getInt(i)) != oldPaths.get(i)) {
        routing.remove(removed.getInt(i));
        routing.add(removed.getInt(i), oldPaths.get(i));
      }
    }
    return false;
  }

  private double ruin() {
    SpareMatrix g = routing.matrix();
    int row = pickRow();
    int resource = packed.charges().resourceOf()[row];
    double before = level(row, resource);
    double freed = 0;
    while (g.peak(row) > 0 && removed.size() < MOST_REMOVED && level(row, resource) >= before) {
      int r = userOfPeak(row);
      if (r < 0) {
        break;
      }
      freed += takeOut(r);
    }
    // Make room: a request that a failure hits together with one that is out competes with it.
    for (int extra = random.nextInt(MOST_EXTRA + 1); extra > 0; extra--) {
      int r = -1;
      if (removed.isEmpty() || random.nextInt(3) == 0) {
        int other = random.nextInt(packed.rows());
        r = g.peak(other) > 0 ? userOfPeak(other) : -1;
      } else {
        int[] failures =
            packed.requests()[removed.getInt(random.nextInt(removed.size()))].failures();
        int[] rivals = hitBy[failures[random.nextInt(failures.length)]];
        r = rivals[random.nextInt(rivals.length)];
      }
      if (r >= 0 && !out.get(r)) {
        freed += takeOut(r);
      }
    }
    return freed;
  }

  /** Returns what the ruin has to lower: the row's spare, or under equipment its link's bill. */
  private double level(int row, int resource) {
    if (packed.charges().linear()) {
      return routing.matrix().peak(row);
    }
    double spare = routing.spareOn(resource);
    return packed.charges().overflow(resource, spare) > 0
        ? Double.MAX_VALUE
        : packed.charges().cost(resource, spare);
  }

  /** Picks a row at random, and prefers one that is over its ceiling or has spare at all. */
  private int pickRow() {
    int row = random.nextInt(packed.rows());
    for (int tries = 0; tries < 8; tries++) {
      int other = random.nextInt(packed.rows());
      if (level(row, packed.charges().resourceOf()[row]) == 0
          || level(other, packed.charges().resourceOf()[other]) == Double.MAX_VALUE) {
        row = other;
      }
    }
    return row;
  }

  /** Returns a random request that has a part in the peak of a row's reserve, or -1. */
  private int userOfPeak(int either) {
    int row = routing.matrix().fullest(either);
    int[] candidates = hitBy[routing.matrix().witness(row)];
    int offset = random.nextInt(Math.max(1, candidates.length));
    for (int i = 0; i < candidates.length; i++) {
      int r = candidates[(offset + i) % candidates.length];
      for (int link : routing.path(r)) {
        if (Ints.contains(packed.requests()[r].routingGraph().rowsOf(link), row)) {
          return r;
        }
      }
    }
    return -1;
  }

  private double takeOut(int r) {
    removed.add(r);
    out.set(r);
    oldPaths.add(routing.path(r));
    return routing.remove(r);
  }
}
