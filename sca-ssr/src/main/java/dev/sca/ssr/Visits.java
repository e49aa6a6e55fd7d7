package dev.sca.ssr;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Picks the requests of each sweep. Most have one path that is plainly best, so one that keeps
 * staying where it is is looked at less often.
 */
final class Visits {
  /** The mean wait of a settled request. With 10, backbones cost 0.2% more. */
  private static final int MOST_SKIPPED = 5;

  final int[] order;
  private final int[] all;
  private final byte[] stayed;
  private final byte[] wait;
  private int salt;

  Visits(PackedProblem packed) {
    all = packed.movable;
    order = new int[all.length];
    stayed = new byte[packed.requests.length];
    wait = new byte[stayed.length];
  }

  /** Makes every request due. */
  void reset() {
    Arrays.fill(stayed, (byte) 0);
    Arrays.fill(wait, (byte) 0);
  }

  /**
   * Puts the requests that are due first in the {@link #order}, shuffled, and returns how many they
   * are.
   */
  int draw(SplittableRandom random) {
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
  int luck(int r) {
    return HashCommon.murmurHash3(salt + r);
  }

  /** Takes note of whether a request moved. Different requests may be noted at once. */
  void note(int r, boolean moved) {
    stayed[r] = (byte) (moved ? 0 : Math.min(2 * MOST_SKIPPED, stayed[r] + 1));
    wait[r] = (byte) ((luck(r) >>> 16) % (stayed[r] + 1));
  }
}
