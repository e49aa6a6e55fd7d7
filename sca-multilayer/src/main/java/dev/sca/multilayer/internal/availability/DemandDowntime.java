package dev.sca.multilayer.internal.availability;

import dev.sca.multilayer.internal.replay.IndexedPlan;
import dev.sca.multilayer.internal.replay.ValidatedFlow;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Accumulates the bounds on one demand's downtime.
 *
 * <p>Two probabilities are known exactly: that its working path is up, and that all its paths are
 * cut ({@link PathCutProbability}). The replayed states narrow the interval between them.
 */
final class DemandDowntime {
  private final List<ElementGroup> groups;
  private final int[] own;

  /** The groups that cut its paths as bits, and for each word the bits set in earlier words. */
  private final long[] ownBits;

  private final int[] ownBefore;
  private final PathCutProbability pathCuts;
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
   * Starts with no state replayed.
   *
   * @param dependable whether the flow is carried in full whenever one of its backups is up
   */
  DemandDowntime(IndexedPlan plan, int flow, List<ElementGroup> groups, boolean dependable) {
    ValidatedFlow entry = plan.flows().get(flow);
    this.groups = groups;
    own =
        IntStream.range(0, groups.size())
            .filter(r -> touches(groups.get(r).effect(), flow, plan))
            .toArray();
    ownBits = new long[groups.size() / Long.SIZE + 1];
    Arrays.stream(own).forEach(r -> ownBits[r / Long.SIZE] |= 1L << r);
    ownBefore = new int[ownBits.length];
    for (int word = 1; word < ownBits.length; word++) {
      ownBefore[word] = ownBefore[word - 1] + Long.bitCount(ownBits[word - 1]);
    }
    List<ElementGroup> touching = Arrays.stream(own).mapToObj(groups::get).toList();
    pathCuts = new PathCutProbability(plan, flow, touching);
    hit =
        ElementGroup.anyOf(
            touching.stream()
                .filter(group -> group.effect().hit().get(flow))
                .mapToDouble(ElementGroup::down));
    overloaded = plan.isOverloaded(entry, entry.working()) && entry.volume() > 0;
    exact = dependable && pathCuts.isComplete();
    downWith = new double[own.length];
    contestedWith = new double[own.length];
  }

  private static boolean touches(CutIndex.Effect effect, int flow, IndexedPlan plan) {
    for (int b = 0; b < plan.flows().get(flow).backups().size(); b++) {
      if (effect.cutsBackup(flow, b)) {
        return true;
      }
    }
    for (int lightpath : plan.actions().lightpathsUnder(flow)) {
      if (touches(effect, lightpath, plan)) {
        return true;
      }
    }
    return effect.hit().get(flow);
  }

  /** Adds a state that cuts the working path. */
  void add(FlowStatus status, IntList down, double probability) {
    if (status == FlowStatus.CARRIED) {
      carried += probability;
      return;
    }
    double[] with = status == FlowStatus.DOWN ? downWith : contestedWith;
    int cut = 0;
    for (int i = 0; i < down.size(); i++) {
      int place = placeOf(down.getInt(i));
      if (place >= 0) {
        with[place] += probability;
        cut |= pathCuts.mask(place);
      }
    }
    if (status == FlowStatus.CONTESTED) {
      contested += probability;
    } else if (pathCuts.counts(cut)) {
      downCounted += probability;
    } else {
      downBesides += probability;
    }
  }

  /** Returns a group's index in {@code own}, or -1. A search here took a third of the run time. */
  private int placeOf(int group) {
    long word = ownBits[group / Long.SIZE];
    long bit = 1L << group;
    return (word & bit) == 0 ? -1 : ownBefore[group / Long.SIZE] + Long.bitCount(word & (bit - 1));
  }

  /** Returns the probability of the states that cut the working path and were not replayed. */
  double notReplayed() {
    return Math.max(0, hit - carried - contested - downCounted - downBesides);
  }

  /** Returns the bounds, each widened by the greatest relative rounding error. */
  AvailabilityAnalysis.DowntimeBounds bounds(double rounding) {
    double least = pathCuts.probability() + downBesides;
    double unserved = overloaded ? 1 - hit : 0;
    double most = unserved + (exact ? least * (1 + rounding) : hit - carried + rounding * hit);
    return new AvailabilityAnalysis.DowntimeBounds(
        least * (1 - rounding), Math.min(1, most + rounding * unserved), contested + unserved);
  }

  /** Reports, for each element on the demand's paths, the time in which both are down. */
  void contributions(Consumer<AvailabilityAnalysis.Contribution> sink) {
    for (int i = 0; i < own.length; i++) {
      ElementGroup group = groups.get(own[i]);
      if (downWith[i] + contestedWith[i] > 0) {
        for (FailureRates.Element member : group.members()) {
          double share = member.down() / group.down();
          sink.accept(
              new AvailabilityAnalysis.Contribution(
                  member.failure().id(), share * downWith[i], share * contestedWith[i]));
        }
      }
    }
  }
}
