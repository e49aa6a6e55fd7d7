package dev.sca.multilayer.internal.replay;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For every link: its working capacity, the spare that the plan states, and the spare that the
 * planned failures need. Slots and rows are those of {@link LinkLoads}.
 *
 * <p>A dedicated backup loads the rows of its flow's pool in every state, as working traffic does.
 */
final class LinkCapacities {
  /** The spare that a slot needs, its rounding error, and the failure that needs it. */
  record Need(double amount, double error, @Nullable String failure) {}

  private final ReplayNetwork net;
  private final ReplayScheme rules;
  private final SavedPlan plan;
  private final LinkLoads working;
  private final LinkLoads dedicated;

  /** The dedicated backups that have a reserve of their own, which both layers use. */
  private final LinkLoads apart;

  private final double[] unused;
  private final double[] workingPeaks;
  private final double[] dedicatedPeaks;
  private final Need[] peaks;

  /**
   * Adds up the loads that are there with nothing down.
   *
   * @param dedicatedApart whether the dedicated backups on a fibre have a reserve outside its pools
   */
  LinkCapacities(
      ReplayNetwork net,
      SavedPlan plan,
      ReplayScheme rules,
      List<ValidatedFlow> flows,
      boolean dedicatedApart) {
    this.net = net;
    this.plan = plan;
    this.rules = rules;
    working = new LinkLoads(net);
    dedicated = new LinkLoads(net);
    apart = new LinkLoads(net);
    flows.forEach(flow -> add(flow, dedicatedApart));
    unused = working.belowPeak(dedicated);
    dedicatedPeaks = IntStream.range(0, working.slotCount()).mapToDouble(dedicated::peak).toArray();
    workingPeaks = IntStream.range(0, working.slotCount()).mapToDouble(working::peak).toArray();
    peaks = new Need[working.slotCount()];
    Arrays.fill(peaks, new Need(0, 0, null));
    record(null, new LinkLoads(net));
  }

  private void add(ValidatedFlow flow, boolean dedicatedApart) {
    SparePool pool = rules.poolOf(flow.kind());
    if (flow.kind() != FlowKind.LIGHTPATH) {
      working.add(pool, flow, flow.working(), 1);
    }
    for (int b = 0; b < flow.backups().size(); b++) {
      Backup backup = flow.plan().backups().get(b);
      if (backup.isDedicated() && dedicatedApart) {
        apart.add(SparePool.BOTTOM, flow, flow.backups().get(b), backup.share());
      } else if (backup.isDedicated()) {
        dedicated.add(pool, flow, flow.backups().get(b), backup.share());
      }
    }
  }

  /** Raises each slot's peak need to what a planned failure needs, or with null, no failure. */
  void record(@Nullable String failure, LinkLoads loads) {
    for (int slot = 0; slot < peaks.length; slot++) {
      double amount = slotNeed(loads, slot);
      if (amount > peaks[slot].amount) {
        peaks[slot] = new Need(amount, roundingError(loads, slot), failure);
      }
    }
  }

  double slotNeed(LinkLoads loads, int slot) {
    return loads.slotNeed(slot, unused);
  }

  double rowNeed(LinkLoads loads, int row) {
    return loads.rowNeed(row, unused);
  }

  double roundingError(LinkLoads loads, int slot) {
    return loads.roundingError(slot, workingPeaks[slot], dedicatedPeaks[slot]);
  }

  /** Returns the most that any planned failure needs of a slot. */
  Need peak(int slot) {
    return peaks[slot];
  }

  /** Returns the slots of a link: one on a top link, and two on a fibre. */
  IntStream slots(Level level, int link) {
    return Arrays.stream(SparePool.values())
        .filter(pool -> pool.level() == level)
        .mapToInt(pool -> working.slot(pool, link));
  }

  /** Returns the working capacity of each link, without that of the top links that ride it. */
  double[] ownWorking(Level level) {
    return IntStream.range(0, net.links(level).size())
        .mapToDouble(l -> slots(level, l).mapToDouble(slot -> workingPeaks[slot]).sum())
        .toArray();
  }

  /** Returns the working capacity of each link, with that of the top links that ride it. */
  double[] working(Level level) {
    return level == Level.TOP
        ? ownWorking(level)
        : net.onFibres(ownWorking(level), ownWorking(Level.TOP));
  }

  /** Returns the spare that the plan states for each link. */
  double[] spare(Level level) {
    Map<String, Double> stated =
        level == Level.BOTTOM
            ? plan.bottomSpare()
            : rules.measured() == Level.TOP ? plan.topSpare() : Map.of();
    return net.links(level).stream()
        .mapToDouble(link -> stated.getOrDefault(link.id(), 0.0))
        .toArray();
  }

  /** Returns the stated spare of top links that each fibre carries. */
  double[] topSpareOnFibres() {
    return net.onFibres(new double[net.links(Level.BOTTOM).size()], spare(Level.TOP));
  }

  /** Returns the working capacity and stated spare of each fibre, without its top links'. */
  double[] ownLoadOfFibres() {
    double[] own = ownWorking(Level.BOTTOM);
    double[] spare = spare(Level.BOTTOM);
    double[] carried = topSpareOnFibres();
    Arrays.setAll(own, l -> Math.max(0, own[l] + (spare[l] - carried[l])));
    return own;
  }

  /** Returns the spare that dedicated backups hold on a link outside its pools. */
  Need outsidePools(Level level, int link) {
    return new Need(
        slots(level, link).mapToDouble(apart::peak).sum(),
        slots(level, link).mapToDouble(slot -> apart.roundingError(slot, 0, 0)).sum(),
        null);
  }

  /** Returns the planned failure that needs most of a link, if one needs any. */
  Optional<String> worstFailure(Level level, int link) {
    return slots(level, link)
        .mapToObj(this::peak)
        .filter(need -> need.failure != null)
        .max(Comparator.comparingDouble(Need::amount))
        .map(Need::failure);
  }
}
