package dev.sca.ssr.internal.routing;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Picks the requests of each sweep. Most have one path that is plainly best, so one that keeps
 * staying where it is is looked at less often.
 */
public final class Visits {
  /** The mean wait of a settled request. With 10, backbones cost 0.2% more. */
  private static final int MOST_SKIPPED = 5;

  private final int[] order;
  private final int[] all;
  private final byte[] stayed;
  private final byte[] wait;
  private int salt;

  public Visits(PackedProblem packed) {
    all = packed.movable();
    order = new int[all.length];
    stayed = new byte[packed.requests().length];
    wait = new byte[stayed.length];
  }

  public int[] order() {
    return order;
  }

  /** Makes every request due. */
  public void reset() {
    Arrays.fill(stayed, (byte) 0);
    Arrays.fill(wait, (byte) 0);
  }

  /**
   * Puts the requests that are due first in the {@link #order}, shuffled, and returns how many they
   * are.
   */
  public int draw(SplittableRandom random) {
    int count = 0;
    for (int r : all) {
      if (wait[r] > 0) {
        wait[r]--;
      } else {
        int place = random.nextInt(count + 1);
        order[count++] = order[place];
        order[place] = r;
      }
    }
    salt = random.nextInt();
    return count;
  }

  /** Returns a random number that depends only on the sweep and the request. */
  public int luck(int r) {
    return HashCommon.murmurHash3(salt + r);
  }

  /** Takes note of whether a request moved. Different requests may be noted at once. */
  public void note(int r, boolean moved) {
    stayed[r] = (byte) (moved ? 0 : Math.min(2 * MOST_SKIPPED, stayed[r] + 1));
    wait[r] = (byte) ((luck(r) >>> 16) % (stayed[r] + 1));
  }
}
