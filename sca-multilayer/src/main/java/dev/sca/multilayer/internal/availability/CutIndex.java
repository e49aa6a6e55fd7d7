package dev.sca.multilayer.internal.availability;

import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.internal.replay.FailureActions;
import dev.sca.multilayer.internal.replay.IndexedPlan;
import dev.sca.multilayer.internal.replay.ReplayNetwork;
import dev.sca.multilayer.internal.replay.RestorationSimulator;
import dev.sca.multilayer.internal.replay.ValidatedFlow;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Finds the paths that a failure cuts, as bit sets that are quick to join for several failures. */
final class CutIndex {
  /**
   * The paths that one or more failures cut.
   *
   * @param hit the flows with a volume whose working paths are cut
   * @param direct the top demands that are cut whatever the bottom layer does
   * @param backups the backups that are cut, numbered by {@link FailureActions#firstBackup}
   * @param stubs the working links that are cut, of the flows that release stubs or have bypasses
   * @param triggered the bypasses that are set off, numbered as the backups are
   */
  record Effect(
      FailureActions actions,
      BitSet hit,
      BitSet direct,
      BitSet backups,
      BitSet stubs,
      BitSet triggered)
      implements RestorationSimulator.Outage {
    void clear() {
      hit.clear();
      direct.clear();
      backups.clear();
      stubs.clear();
      triggered.clear();
    }

    void add(Effect other) {
      hit.or(other.hit);
      direct.or(other.direct);
      backups.or(other.backups);
      stubs.or(other.stubs);
      triggered.or(other.triggered);
    }

    boolean isNone() {
      return hit.isEmpty() && backups.isEmpty();
    }

    @Override
    public boolean cutsBackup(int flow, int backup) {
      return backups.get(actions.firstBackup(flow) + backup);
    }

    @Override
    public boolean triggersBypass(int flow, int backup) {
      return triggered.get(actions.firstBackup(flow) + backup);
    }

    @Override
    public boolean cutsDirectly(int flow) {
      return direct.get(flow);
    }

    @Override
    public boolean cutsWorkingLink(Level level, int link) {
      return stubs.get(number(level, link));
    }
  }

  private final IndexedPlan plan;
  private final Map<Integer, Effect> onLink = new HashMap<>();

  CutIndex(IndexedPlan plan) {
    this.plan = plan;
    for (int f = 0; f < plan.flows().size(); f++) {
      if (plan.flows().get(f).volume() > 0) {
        index(f, plan.flows().get(f));
      }
    }
  }

  /** Numbers the links of both layers: fibres are even, and top links odd. */
  private static int number(Level level, int link) {
    return 2 * link + (level == Level.TOP ? 1 : 0);
  }

  private void index(int f, ValidatedFlow flow) {
    boolean releases = flow.plan().backups().stream().anyMatch(Backup::releasesStubs);
    for (int link : flow.working().links()) {
      on(flow.level(), link).hit.set(f);
      if (releases || flow.hasBypasses()) {
        on(flow.level(), link).stubs.set(number(flow.level(), link));
      }
    }
    for (int b = 0; b < flow.backups().size(); b++) {
      for (int link : flow.backups().get(b).links()) {
        on(flow.level(), link).backups.set(firstBackup(f) + b);
      }
    }
  }

  private Effect on(Level level, int link) {
    return onLink.computeIfAbsent(number(level, link), key -> noEffect());
  }

  Effect noEffect() {
    return new Effect(
        plan.actions(), new BitSet(), new BitSet(), new BitSet(), new BitSet(), new BitSet());
  }

  Effect effectOf(Failure failure) {
    ReplayNetwork.Damage damage = plan.damage(failure);
    Effect effect = noEffect();
    for (Level level : Level.values()) {
      damage.in(level).stream().forEach(link -> effect.add(on(level, link)));
    }
    damage.direct().stream()
        .flatMap(link -> on(Level.TOP, link).hit.stream())
        .filter(plan::ridesRestoredLightpaths)
        .forEach(effect.direct::set);
    for (int f = effect.hit.nextSetBit(0); f >= 0; f = effect.hit.nextSetBit(f + 1)) {
      for (int b = 0; b < plan.flows().get(f).backups().size(); b++) {
        effect.triggered.set(firstBackup(f) + b, plan.actions().triggers(damage, f, b));
      }
    }
    return effect;
  }

  int firstBackup(int flow) {
    return plan.actions().firstBackup(flow);
  }
}
