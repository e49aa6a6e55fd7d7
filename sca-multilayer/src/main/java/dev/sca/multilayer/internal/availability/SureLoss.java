package dev.sca.multilayer.internal.availability;

import dev.sca.multilayer.internal.replay.Playbook;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * States in which a demand is down whatever the capacity: its working path is cut, and so is each
 * backup that would carry it in full. Their probability is found without listing them.
 *
 * <p>Each path is a bit, and each risk has the mask of the paths that it cuts. With many backups,
 * several share a bit that only a risk which cuts them all sets; that counts fewer states, never
 * more.
 */
final class SureLoss {
  private static final int MOST_BITS = 8;

  private final int[] masks;
  private final int all;
  private final boolean complete;
  private final double probability;

  /** Takes the risks that touch any path of the flow. */
  SureLoss(int flow, Playbook.Entry entry, PathIndex paths, List<Risk> own) {
    int[] full =
        IntStream.range(0, entry.backups().size())
            .filter(b -> entry.plan().backups().get(b).share() == 1)
            .toArray();
    all = (1 << Math.min(MOST_BITS, full.length + 1)) - 1;
    complete = full.length < MOST_BITS && !paths.mayHide(flow);
    masks = new int[own.size()];
    double[] reached = new double[all + 1];
    reached[0] = 1;
    for (int i = 0; i < masks.length; i++) {
      PathIndex.Effect effect = own.get(i).effect();
      int mask = cutsWorkingPath(flow, paths, effect) ? all : all - 1;
      for (int b = 0; b < full.length; b++) {
        if (!effect.backups().get(paths.firstBackup(flow) + full[b])) {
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

  /** Returns whether one risk cuts the working path beyond the bottom layer's help. */
  private static boolean cutsWorkingPath(int flow, PathIndex paths, PathIndex.Effect effect) {
    return !paths.mayHide(flow)
        ? effect.hit().get(flow)
        : effect.direct().get(flow)
            || (effect.hit().get(flow)
                && Arrays.stream(paths.lightpathsUnder(flow))
                    .anyMatch(l -> effect.hit().get(l) && paths.firstUp(l, effect) < 0));
  }

  double probability() {
    return probability;
  }

  /** Returns whether these are all the states that leave the flow no full backup. */
  boolean isComplete() {
    return complete;
  }

  /** Returns the paths that one of the flow's own risks cuts. */
  int mask(int place) {
    return masks[place];
  }

  /** Returns whether a state that cuts these paths is counted here. */
  boolean counts(int mask) {
    return mask == all;
  }
}
