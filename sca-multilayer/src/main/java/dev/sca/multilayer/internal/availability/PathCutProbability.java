package dev.sca.multilayer.internal.availability;

import dev.sca.multilayer.internal.replay.IndexedPlan;
import dev.sca.multilayer.internal.replay.ValidatedFlow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The probability that a demand's working path and all its full backups are cut at once, so that it
 * is down whatever the capacity. Dynamic programming finds it without listing states.
 *
 * <p>Each path is a bit, and each element group has a mask of the paths that it cuts. Past 7
 * backups, several share a bit, which only a group that cuts them all sets. The result is then a
 * lower bound, as it is for a flow with bypasses, which may be down while some of them are up.
 */
final class PathCutProbability {
  private static final int MOST_BITS = 8;

  private final int[] masks;
  private final int all;
  private final boolean complete;
  private final double probability;

  /** Computes the probability from the groups that cut any path of the flow. */
  PathCutProbability(IndexedPlan plan, int flow, List<ElementGroup> own) {
    ValidatedFlow entry = plan.flows().get(flow);
    int[] full =
        IntStream.range(0, entry.backups().size())
            .filter(b -> entry.plan().backups().get(b).share() == 1)
            .toArray();
    all = (1 << Math.min(MOST_BITS, full.length + 1)) - 1;
    complete =
        full.length < MOST_BITS && !plan.ridesRestoredLightpaths(flow) && !entry.hasBypasses();
    masks = new int[own.size()];
    double[] reached = new double[all + 1];
    reached[0] = 1;
    for (int i = 0; i < masks.length; i++) {
      CutIndex.Effect effect = own.get(i).effect();
      int mask = cutsWorkingPath(plan, flow, effect) ? all : all - 1;
      for (int b = 0; b < full.length; b++) {
        if (!effect.cutsBackup(flow, full[b])) {
          mask &= ~(2 << (b % (MOST_BITS - 1)));
        }
      }
      masks[i] = mask;
      double down = own.get(i).down();
      for (int cut = all; cut >= 0; cut--) {
        if ((cut | mask) != cut) {
          reached[cut | mask] += reached[cut] * down;
          reached[cut] *= 1 - down;
        }
      }
    }
    probability = reached[all];
  }

  /** Returns whether one group alone cuts the working path, even with lightpaths restored. */
  private static boolean cutsWorkingPath(IndexedPlan plan, int flow, CutIndex.Effect effect) {
    return !plan.ridesRestoredLightpaths(flow)
        ? effect.hit().get(flow)
        : effect.direct().get(flow)
            || (effect.hit().get(flow)
                && Arrays.stream(plan.actions().lightpathsUnder(flow))
                    .anyMatch(
                        l -> effect.hit().get(l) && plan.simulator().cutsEveryBackup(l, effect)));
  }

  double probability() {
    return probability;
  }

  /** Returns whether these are all the states that leave the flow no full backup. */
  boolean isComplete() {
    return complete;
  }

  /** Returns the paths that the group at an index of the constructor's list cuts. */
  int mask(int place) {
    return masks[place];
  }

  /** Returns whether a state that cuts these paths is counted here. */
  boolean counts(int mask) {
    return mask == all;
  }
}
