package dev.sca.multilayer.internal.availability;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Enumerates the up/down states of independent element groups, each state once, the likeliest first
 * to within a factor of two.
 *
 * <p>Any state is the likeliest state with some groups flipped, and each flip multiplies the
 * probability by odds of at most 1. One depth-first search lists each band of probabilities, so no
 * state is stored.
 */
final class StateEnumerator {
  /** Takes one state, and returns whether to go on. */
  interface Visitor {
    boolean visit(IntList down, double probability);
  }

  private final int[] order;
  private final double[] odds;
  private final boolean[] usuallyDown;
  private final IntArrayList down = new IntArrayList();
  private final double likeliest;
  private double ceiling = Double.POSITIVE_INFINITY;
  private double next;

  StateEnumerator(double[] shares) {
    double[] flip =
        Arrays.stream(shares).map(q -> Math.min(q, 1 - q) / Math.max(q, 1 - q)).toArray();
    order =
        IntStream.range(0, shares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> -flip[r]))
            .mapToInt(r -> r)
            .toArray();
    odds = Arrays.stream(order).mapToDouble(r -> flip[r]).toArray();
    usuallyDown = new boolean[shares.length];
    double all = 1;
    for (int r = 0; r < shares.length; r++) {
      usuallyDown[r] = shares[r] > 0.5;
      all *= Math.max(shares[r], 1 - shares[r]);
      if (usuallyDown[r]) {
        down.add(r);
      }
    }
    likeliest = all;
    next = all;
  }

  /** Returns whether a state is left whose probability is too large to underflow. */
  boolean hasMore() {
    return next > 1e-290;
  }

  /** Visits the next band of states, and returns false if the visitor ended it. */
  boolean visitBand(Visitor visitor) {
    double floor = next * Math.nextUp(0.5);
    next = 0;
    boolean whole = search(0, likeliest, floor, visitor);
    ceiling = floor;
    return whole;
  }

  private boolean search(int from, double probability, double floor, Visitor visitor) {
    if (probability < ceiling && !visitor.visit(down, probability)) {
      return false;
    }
    for (int i = from; i < order.length; i++) {
      double flipped = probability * odds[i];
      if (flipped < floor) {
        next = Math.max(next, flipped);
        break;
      }
      set(order[i], !usuallyDown[order[i]]);
      boolean goOn = search(i + 1, flipped, floor, visitor);
      set(order[i], usuallyDown[order[i]]);
      if (!goOn) {
        return false;
      }
    }
    return true;
  }

  private void set(int group, boolean isDown) {
    if (isDown) {
      down.add(group);
    } else {
      down.rem(group);
    }
  }
}
