package dev.sca.ssr.internal.routing;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Picks the flows of each sweep. Most flows have one routing that is plainly best, so a flow that
 * has not moved for several visits is visited less often.
 */
public final class VisitSchedule {
  /** The mean wait of a settled request. With 10, backbones cost 0.2% more. */
  private static final int MOST_SKIPPED = 5;

  private final int[] order;
  private final int[] all;
  private final byte[] stayed;
  private final byte[] wait;
  private int salt;

  public VisitSchedule(SearchProblem problem) {
    all = problem.movable();
    order = new int[all.length];
    stayed = new byte[problem.flowCount()];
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
  public int nextSweep(SplittableRandom random) {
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
  public int draw(int r) {
    return HashCommon.murmurHash3(salt + r);
  }

  /** Takes note of whether a request moved. Different requests may be noted at once. */
  public void note(int r, boolean moved) {
    stayed[r] = (byte) (moved ? 0 : Math.min(2 * MOST_SKIPPED, stayed[r] + 1));
    wait[r] = (byte) ((draw(r) >>> 16) % (stayed[r] + 1));
  }
}
