package dev.sca.multilayer.internal.availability;

import com.google.common.primitives.Doubles;
import dev.sca.multilayer.internal.replay.Playbook;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One demand's account. The time in which its working path is up, and its {@link SureLoss}, are
 * known exactly; the states that are replayed settle the rest.
 */
final class Tally {
  private final List<Risk> risks;
  private final int[] own;

  /** The same risks as bits, and for each word how many are in the words before it. */
  private final long[] ownBits;

  private final int[] ownBefore;
  private final SureLoss sure;
  private final double hit;
  private final boolean overloaded;
  private final boolean exact;
  private final double[] downWith;
  private final double[] contestedWith;
  private double carried;
  private double contested;
  private double downCounted;
  private double downBesides;

  /**
   * Opens the account of a flow.
   *
   * @param dependable whether it is carried in full whenever one of its backups is up
   */
  Tally(int flow, Playbook.Entry entry, PathIndex paths, List<Risk> risks, boolean dependable) {
    this.risks = risks;
    own =
        IntStream.range(0, risks.size())
            .filter(r -> touches(risks.get(r).effect(), flow, paths))
            .toArray();
    ownBits = new long[risks.size() / Long.SIZE + 1];
    Arrays.stream(own).forEach(r -> ownBits[r / Long.SIZE] |= 1L << r);
    ownBefore = new int[ownBits.length];
    for (int word = 1; word < ownBits.length; word++) {
      ownBefore[word] = ownBefore[word - 1] + Long.bitCount(ownBits[word - 1]);
    }
    List<Risk> touching = Arrays.stream(own).mapToObj(risks::get).toList();
    sure = new SureLoss(flow, entry, paths, touching);
    hit =
        Risk.anyOf(
            touching.stream()
                .filter(risk -> risk.effect().hit().get(flow))
                .mapToDouble(Risk::down));
    overloaded = entry.working().overloaded() && Doubles.max(entry.volumes()) > 0;
    exact = dependable && sure.isComplete();
    downWith = new double[own.length];
    contestedWith = new double[own.length];
  }

  private static boolean touches(PathIndex.Effect effect, int flow, PathIndex paths) {
    for (int b = paths.firstBackup(flow); b < paths.firstBackup(flow + 1); b++) {
      if (effect.backups().get(b)) {
        return true;
      }
    }
    for (int lightpath : paths.lightpathsUnder(flow)) {
      if (touches(effect, lightpath, paths)) {
        return true;
      }
    }
    return effect.hit().get(flow);
  }

  /** Enters a state that cuts the working path. */
  void add(Fate fate, IntList down, double probability) {
    if (fate == Fate.CARRIED) {
      carried += probability;
      return;
    }
    double[] with = fate == Fate.DOWN ? downWith : contestedWith;
    int cut = 0;
    for (int i = 0; i < down.size(); i++) {
      int place = placeOf(down.getInt(i));
      if (place >= 0) {
        with[place] += probability;
        cut |= sure.mask(place);
      }
    }
    if (fate == Fate.CONTESTED) {
      contested += probability;
    } else if (sure.counts(cut)) {
      downCounted += probability;
    } else {
      downBesides += probability;
    }
  }

  /**
   * Returns a risk's place among the demand's own, or -1. A search took a third of the analysis.
   */
  private int placeOf(int risk) {
    long word = ownBits[risk / Long.SIZE];
    long bit = 1L << risk;
    return (word & bit) == 0 ? -1 : ownBefore[risk / Long.SIZE] + Long.bitCount(word & (bit - 1));
  }

  /** Returns the probability of the states that cut the working path and were not replayed. */
  double notReplayed() {
    return Math.max(0, hit - carried - contested - downCounted - downBesides);
  }

  /** Returns the bounds, each moved outward by a relative error that rounding cannot pass. */
  Analysis.Bounds bounds(double rounding) {
    double least = sure.probability() + downBesides;
    double unserved = overloaded ? 1 - hit : 0;
    double most = unserved + (exact ? least * (1 + rounding) : hit - carried + rounding * hit);
    return new Analysis.Bounds(
        least * (1 - rounding), Math.min(1, most + rounding * unserved), contested + unserved);
  }

  /** Hands over each element on the demand's paths, with the demand's time down while it is. */
  void blame(Consumer<Analysis.Blame> sink) {
    for (int i = 0; i < own.length; i++) {
      Risk risk = risks.get(own[i]);
      if (downWith[i] + contestedWith[i] > 0) {
        for (Rates.Element member : risk.members()) {
          double share = member.down() / risk.down();
          sink.accept(
              new Analysis.Blame(
                  member.failure().id(), share * downWith[i], share * contestedWith[i]));
        }
      }
    }
  }
}
