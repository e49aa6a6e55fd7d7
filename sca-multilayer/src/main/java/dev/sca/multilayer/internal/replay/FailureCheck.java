package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Simulates one failure, checks what the plan says of each flow that is hit, and finds the cause of
 * each loss. One instance runs once.
 */
final class FailureCheck implements RestorationSimulator.Outage {
  /** Stands for the action of a flow about which the plan says nothing. */
  private static final int UNSTATED = Integer.MIN_VALUE;

  private final ReplayNetwork net;
  private final ReplayScheme rules;
  private final LimitCheck limits;
  private final FailureActions actions;
  private final Failure failure;
  private final Verdict verdict;
  private final ReplayNetwork.Damage damage;
  private final BitSet hit;
  private final RestorationSimulator simulator;
  private final List<FailureOutcome.Rerouted> moved = new ArrayList<>();
  private final List<FailureOutcome.LostFlow> lost = new ArrayList<>();
  private final List<FlowPlan> restoredBelow = new ArrayList<>();
  private final Map<Integer, FailureOutcome.LostFlow> lostLightpaths = new HashMap<>();
  private final Map<List<Object>, BitSet> reached = new HashMap<>();

  FailureCheck(
      ReplayNetwork net,
      ReplayScheme rules,
      LimitCheck limits,
      FailureActions actions,
      RestorationSimulator simulator,
      Failure failure,
      Verdict verdict) {
    this.net = net;
    this.rules = rules;
    this.limits = limits;
    this.actions = actions;
    this.failure = failure;
    this.verdict = verdict;
    damage = net.damage(failure);
    hit = actions.hitBy(damage);
    this.simulator = simulator;
  }

  FailureCheck run() {
    Int2ObjectMap<IntList> stated =
        actions.isPlanned(failure)
            ? actions.in(failure, f -> fault(f, "has two backups or losses for it"))
            : null;
    if (stated != null) {
      stated
          .keySet()
          .intStream()
          .filter(f -> !hit.get(f) && flow(f).volume() > 0)
          .forEach(f -> fault(f, "is not hit, yet has a backup or a loss for it"));
    }
    simulator.run(this, stated);
    // Top demands go last, because the cause of their loss may be that of a lightpath.
    IntPredicate waits = f -> rules.ridesRestoredLightpaths(flow(f).kind());
    IntStream.concat(hit.stream().filter(waits.negate()), hit.stream().filter(waits))
        .forEach(f -> check(f, stated == null ? IntList.of() : stated.get(f)));
    return this;
  }

  @Override
  public BitSet hit() {
    return hit;
  }

  @Override
  public boolean cutsBackup(int f, int backup) {
    return flow(f).backups().get(backup).crosses(damage.in(flow(f).level()));
  }

  @Override
  public boolean triggersBypass(int f, int backup) {
    return actions.triggers(damage, f, backup);
  }

  @Override
  public boolean cutsDirectly(int f) {
    return flow(f).working().crosses(damage.direct());
  }

  @Override
  public boolean cutsWorkingLink(Level level, int link) {
    return damage.in(level).get(link);
  }

  /** Returns the flows that the plan lists as lost, although their lightpaths are restored. */
  List<FlowPlan> restoredBelow() {
    return restoredBelow;
  }

  /** Returns the links of a layer that surely carry nothing. */
  BitSet outOfService(Level level) {
    return level == Level.TOP && rules.lightpathsRestored() ? damage.direct() : damage.in(level);
  }

  FailureOutcome outcome(List<FailureOutcome.Shortfall> shortfalls, Map<String, Double> inUse) {
    return new FailureOutcome(
        failure,
        net.layer(Level.BOTTOM).names(damage.fibres()),
        net.layer(Level.TOP).names(damage.top()),
        moved,
        lost,
        shortfalls,
        inUse);
  }

  private void check(int f, IntList stated) {
    int action = stated.isEmpty() ? UNSTATED : stated.getInt(0);
    ValidatedFlow flow = flow(f);
    IntList taken = simulator.backupsTaken(f);
    if (rules.hasNoBackups(flow.kind())) {
      checkWithoutBackups(f, action);
    } else if (!taken.isEmpty()) {
      taken.forEach(
          (int b) ->
              moved.add(new FailureOutcome.Rerouted(flow.plan(), flow.plan().backups().get(b))));
      if (flow.bypasses().containsKey(taken.getInt(0))) {
        checkBypasses(f, taken);
      }
    } else if (action >= 0) {
      fault(f, "has its backup cut too");
    } else if (action != UNSTATED) {
      checkLoss(f, flow.plan().losses().get(~action));
    } else if (simulator.isRestoredBelow(f, this)) {
      return;
    } else if (actions.isPlanned(failure)) {
      fault(f, "is hit, and has neither a backup nor a stated loss");
    } else {
      lose(
          f,
          isEndDown(flow)
              ? LossCause.END_DOWN
              : hasPath(flow) ? LossCause.UNPLANNED : LossCause.DISCONNECTED,
          BackupLimits.none());
    }
  }

  private void checkBypasses(int f, IntList taken) {
    ValidatedFlow flow = flow(f);
    BitSet down = damage.in(flow.level());
    BitSet replaced = new BitSet();
    for (int b : taken.toIntArray()) {
      Bypass bypass = requireNonNull(flow.bypasses().get(b));
      if (!replaced.get(bypass.first(), bypass.end()).isEmpty()) {
        fault(f, "has two bypasses whose stretches overlap");
      }
      if (!flow.working().part(bypass.first(), bypass.end()).crosses(down)) {
        fault(f, "has a bypass of a stretch that is up");
      }
      replaced.set(bypass.first(), bypass.end());
    }
    int[] links = flow.working().links();
    for (int hop = replaced.nextClearBit(0);
        hop < links.length;
        hop = replaced.nextClearBit(hop + 1)) {
      if (down.get(links[hop])) {
        fault(f, "has no bypass of link " + Text.quote(flow.plan().workingPath().get(hop)));
      }
    }
  }

  private void checkLoss(int f, Loss loss) {
    ValidatedFlow flow = flow(f);
    LossCause cause = loss.cause();
    boolean byChoice =
        cause == LossCause.LIMITS || cause == LossCause.UNPROTECTED || cause == LossCause.NO_BYPASS;
    BackupLimits all = net.network().limits().and(flow.demand().limits()).and(loss.limits());
    if (!hasPath(flow)) {
      requireCause(f, cause, isEndDown(flow) ? LossCause.END_DOWN : LossCause.DISCONNECTED);
    } else if (!byChoice
        || (cause == LossCause.LIMITS && limits.hasBackup(flow, damage.in(flow.level()), all))) {
      fault(f, "is given up, though a path survives");
    }
    if (simulator.isRestoredBelow(f, this)) {
      restoredBelow.add(flow.plan());
    } else {
      lose(f, cause, loss.limits());
    }
  }

  private void requireCause(int f, LossCause stated, LossCause found) {
    if (stated != found && stated != LossCause.UNSTATED && found != LossCause.UNSTATED) {
      fault(
          f, "is said to be lost as " + Text.key(stated) + ", and the cause is " + Text.key(found));
    }
  }

  /** Checks a top demand that only the restoration of its lightpaths protects. */
  private void checkWithoutBackups(int f, int action) {
    if (action >= 0) {
      fault(f, "has a backup in a layer that does not restore");
    } else if (simulator.isRestoredBelow(f, this)) {
      if (action != UNSTATED) {
        fault(f, "is listed as lost, though its lightpaths are restored");
      }
    } else if (cutsDirectly(f)) {
      LossCause cause = isEndDown(flow(f)) ? LossCause.END_DOWN : LossCause.ABOVE_BOTTOM_LAYER;
      requireLoss(f, action, cause, BackupLimits.none());
    } else {
      // A lightpath that is down and has no recorded loss has been reported as a fault.
      FailureOutcome.LostFlow below = lostLightpaths.get(simulator.lostLightpath(f, this));
      if (below != null) {
        requireLoss(f, action, below.cause(), below.limits());
      }
    }
  }

  private void requireLoss(int f, int action, LossCause cause, BackupLimits within) {
    lose(f, cause, within);
    if (action != UNSTATED) {
      requireCause(f, flow(f).plan().losses().get(~action).cause(), cause);
    } else if (actions.isPlanned(failure)) {
      fault(f, "is lost, and the plan does not say so");
    }
  }

  private ValidatedFlow flow(int f) {
    return actions.flows().get(f);
  }

  private boolean isEndDown(ValidatedFlow flow) {
    return damage.isEndDown(flow.level(), flow.from()) || damage.isEndDown(flow.level(), flow.to());
  }

  private boolean hasPath(ValidatedFlow flow) {
    return reached
        .computeIfAbsent(
            List.of(flow.level(), flow.from().name()),
            key -> net.layer(flow.level()).reachedFrom(flow.from(), damage.in(flow.level())))
        .intersects(flow.to().nodes());
  }

  private void lose(int f, LossCause cause, BackupLimits within) {
    ValidatedFlow flow = flow(f);
    FailureOutcome.LostFlow loss =
        new FailureOutcome.LostFlow(flow.kind(), flow.plan().id(), flow.volume(), cause, within);
    if (flow.kind() == FlowKind.LIGHTPATH) {
      lostLightpaths.put(f, loss);
    } else {
      lost.add(loss);
    }
  }

  private void fault(int f, String what) {
    verdict.fault("In " + Text.quote(failure.id()) + ", " + flow(f).plan() + " " + what + ".");
  }
}
