package dev.sca.multilayer.internal.availability;

import com.google.common.collect.Comparators;
import dev.sca.core.FlowKind;
import dev.sca.multilayer.internal.replay.IndexedPlan;
import dev.sca.multilayer.internal.replay.RestorationSimulator;
import dev.sca.multilayer.internal.replay.ValidatedFlow;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the replay's simulator on a network state, and reads off the status of each flow. */
final class StateEvaluator {
  private final IndexedPlan plan;
  private final RestorationSimulator simulator;
  private final CutIndex paths;
  private final PlannedOverrides overrides;
  private final List<ElementGroup> groups;
  private final CutIndex.Effect effect;
  private final FlowStatus[] statuses;
  private final BitSet overloadedFlows = new BitSet();
  private final BitSet overloadedBackups = new BitSet();
  private final BitSet partialBackups = new BitSet();
  private final BitSet flowsAtRisk = new BitSet();

  /** The rows that are short with every backup loaded. No other row is short in any state. */
  private final int[] scarceRows;

  private final boolean[] isShort;

  StateEvaluator(
      IndexedPlan plan, CutIndex paths, PlannedOverrides overrides, List<ElementGroup> groups) {
    this.plan = plan;
    this.paths = paths;
    this.overrides = overrides;
    this.groups = groups;
    simulator = plan.simulator();
    effect = paths.noEffect();
    statuses = new FlowStatus[plan.flows().size()];
    isShort = new boolean[plan.rowCount()];
    simulator.loadEveryBackup();
    scarceRows = IntStream.range(0, isShort.length).filter(plan::isShort).toArray();
    Arrays.stream(scarceRows).forEach(row -> isShort[row] = true);
    for (int f = 0; f < statuses.length; f++) {
      ValidatedFlow flow = plan.flows().get(f);
      overloadedFlows.set(f, plan.isOverloaded(flow, flow.working()));
      for (int b = 0; b < flow.backups().size(); b++) {
        int number = paths.firstBackup(f) + b;
        overloadedBackups.set(number, plan.isOverloaded(flow, flow.backups().get(b)));
        partialBackups.set(number, flow.plan().backups().get(b).share() < 1);
        if (partialBackups.get(number) || isContested(f, b)) {
          flowsAtRisk.set(f);
        }
      }
    }
  }

  /** Returns whether each of a flow's backups carries it in full in any state that leaves it up. */
  boolean hasAmpleBackups(int flow) {
    return !flowsAtRisk.get(flow);
  }

  /** Evaluates the state in which some groups are down, and returns the flows that it hits. */
  BitSet evaluate(IntList down) {
    effect.clear();
    boolean mayOverride = !down.isEmpty();
    for (int i = 0; i < down.size(); i++) {
      ElementGroup group = groups.get(down.getInt(i));
      effect.add(group.effect());
      mayOverride &= group.mayOverride();
    }
    simulator.run(
        effect,
        mayOverride
            ? overrides.in(
                down.intStream().mapToObj(g -> groups.get(g).members().get(0).failure()).toList())
            : null);
    for (int row : scarceRows) {
      isShort[row] = plan.isShort(row);
    }
    // Backwards, because top demands may depend on the lightpaths, which come last.
    BitSet hit = effect.hit();
    for (int f = hit.length() - 1; f >= 0; f = hit.previousSetBit(f - 1)) {
      statuses[f] = findStatus(f);
    }
    return hit;
  }

  /** Returns the status of a flow that the last state hit. */
  FlowStatus status(int flow) {
    return statuses[flow];
  }

  private FlowStatus findStatus(int f) {
    IntList taken = simulator.backupsTaken(f);
    if (taken.isEmpty()) {
      return statusOnWorkingPath(f);
    }
    FlowStatus worst = FlowStatus.CARRIED;
    for (int i = 0; i < taken.size(); i++) {
      worst = Comparators.max(worst, statusOnBackup(f, taken.getInt(i)));
    }
    // A flow on bypasses still uses the rest of its working path.
    return worst == FlowStatus.CARRIED
            && overloadedFlows.get(f)
            && plan.flows().get(f).hasBypasses()
        ? FlowStatus.CONTESTED
        : worst;
  }

  private FlowStatus statusOnBackup(int f, int b) {
    if (partialBackups.get(paths.firstBackup(f) + b)) {
      // The plan does not say which demands a partly restored lightpath keeps, nor whether a
      // demand leaves its restored lightpaths for a smaller backup.
      return plan.flows().get(f).kind() == FlowKind.LIGHTPATH
              || simulator.isRestoredBelow(f, effect)
          ? FlowStatus.CONTESTED
          : FlowStatus.DOWN;
    }
    return isContested(f, b) ? FlowStatus.CONTESTED : FlowStatus.CARRIED;
  }

  private boolean isContested(int f, int b) {
    for (int row : simulator.sharedRows(f, b)) {
      if (isShort[row]) {
        return true;
      }
    }
    return overloadedBackups.get(paths.firstBackup(f) + b);
  }

  private FlowStatus statusOnWorkingPath(int f) {
    if (!simulator.isRestoredBelow(f, effect)) {
      return FlowStatus.DOWN;
    }
    for (int lightpath : plan.actions().lightpathsUnder(f)) {
      if (effect.hit().get(lightpath) && statuses[lightpath] == FlowStatus.CONTESTED) {
        return FlowStatus.CONTESTED;
      }
    }
    return overloadedFlows.get(f) ? FlowStatus.CONTESTED : FlowStatus.CARRIED;
  }
}
