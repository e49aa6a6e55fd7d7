package dev.sca.ssr.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.SplittableRandom;

/** Shuffles arrays of flow numbers. */
public final class RandomOrder {
  private RandomOrder() {}

  /** Shuffles an array in place, and returns it. */
  public static int[] shuffle(int[] order, SplittableRandom random) {
    for (int i = order.length - 1; i > 0; i--) {
      IntArrays.swap(order, i, random.nextInt(i + 1));
    }
    return order;
  }
}
