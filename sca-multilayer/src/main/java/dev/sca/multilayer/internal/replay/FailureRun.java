package dev.sca.multilayer.internal.replay;

import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.SparePool;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * One failure, played out: it cuts links, moves flows and adds up loads. One instance runs once.
 */
final class FailureRun {
  private final NetworkView net;
  private final PoolRules rules;
  private final LimitCheck limits;
  private final Script script;
  private final Failure failure;
  private final Verdict verdict;
  private final NetworkView.Damage damage;
  private final Loads loads;
  private final List<Aftermath.Moved> moved = new ArrayList<>();
  private final List<Aftermath.Lost> lost = new ArrayList<>();
  private final List<FlowPlan> savedBelow = new ArrayList<>();
  private final Map<String, Aftermath.Lost> lostLightpaths = new HashMap<>();
  private final Map<List<Object>, BitSet> reached = new HashMap<>();

  FailureRun(
      NetworkView net,
      PoolRules rules,
      LimitCheck limits,
      Script script,
      Failure failure,
      Verdict verdict) {
    this.net = net;
    this.rules = rules;
    this.limits = limits;
    this.script = script;
    this.failure = failure;
    this.verdict = verdict;
    damage = net.damage(failure);
    loads = new Loads(net);
  }

  FailureRun run() {
    List<WalkedFlow> flows = script.flows();
    BitSet hit = script.hitBy(damage);
    Int2IntMap stated = new Int2IntOpenHashMap();
    stated.defaultReturnValue(Script.SILENT);
    IntArrayList pairs = script.actionsIn(failure);
    for (int i = 0; i < pairs.size(); i += 2) {
      WalkedFlow flow = flows.get(pairs.getInt(i));
      if (stated.put(pairs.getInt(i), pairs.getInt(i + 1)) != Script.SILENT) {
        fault(flow, "has two backups or losses for it");
      }
      if (!hit.get(pairs.getInt(i)) && flow.volume() > 0) {
        fault(flow, "is not hit, yet has a backup or a loss for it");
      }
    }
    // Top demands go last where they may depend on the lightpaths.
    IntPredicate waits = f -> rules.lightpathsRestored() && flows.get(f).kind() == FlowKind.TOP;
    hit.stream().filter(waits.negate()).forEach(f -> play(flows.get(f), stated.get(f)));
    hit.stream().filter(waits).forEach(f -> play(flows.get(f), stated.get(f)));
    return this;
  }

  /** Returns what the backups that share their spare carry, less the stubs released. */
  Loads loads() {
    return loads;
  }

  /** Returns the flows that the plan lists as lost, although their lightpaths are restored. */
  List<FlowPlan> savedBelow() {
    return savedBelow;
  }

  /** Returns the links of a layer that surely carry nothing. */
  BitSet outOfService(Level level) {
    return level == Level.TOP && rules.lightpathsRestored() ? damage.direct() : damage.in(level);
  }

  Aftermath aftermath(List<Aftermath.Lack> lacks) {
    return new Aftermath(
        failure,
        net.layer(Level.BOTTOM).names(damage.fibres()),
        net.layer(Level.TOP).names(damage.top()),
        moved,
        lost,
        lacks);
  }

  private void play(WalkedFlow flow, int action) {
    if (rules.rides(flow.kind())) {
      ride(flow, action);
    } else if (!script.isPlanned(failure)) {
      improvise(flow);
    } else if (action >= 0 && flow.backups().get(action).crosses(damage.in(flow.level()))) {
      fault(flow, "has its backup cut too");
    } else if (action >= 0) {
      move(flow, action);
    } else if (action != Script.SILENT) {
      giveUp(flow, flow.plan().losses().get(~action));
    } else if (!isHidden(flow)) {
      fault(flow, "is hit, and has neither a backup nor a stated loss");
    }
  }

  private void giveUp(WalkedFlow flow, Loss loss) {
    LossCause cause = loss.cause();
    boolean byChoice = cause == LossCause.LIMITS || cause == LossCause.UNPROTECTED;
    BackupLimits all = net.network().limits().and(flow.demand().limits()).and(loss.limits());
    if (!hasPath(flow)) {
      requireCause(flow, cause, isEndDown(flow) ? LossCause.END_DOWN : LossCause.DISCONNECTED);
    } else if (!byChoice
        || (cause == LossCause.LIMITS && limits.hasBackup(flow, damage.in(flow.level()), all))) {
      fault(flow, "is given up, though a path survives");
    }
    if (isHidden(flow)) {
      savedBelow.add(flow.plan());
    } else {
      lose(flow, cause, loss.limits());
    }
  }

  private void requireCause(WalkedFlow flow, LossCause stated, LossCause found) {
    if (stated != found && stated != LossCause.UNSTATED && found != LossCause.UNSTATED) {
      fault(
          flow,
          "is said to be lost as " + Text.key(stated) + ", and the cause is " + Text.key(found));
    }
  }

  /** In a failure that was not planned for, a flow takes the first of its backups that is up. */
  private void improvise(WalkedFlow flow) {
    for (int b = 0; b < flow.backups().size(); b++) {
      if (!flow.backups().get(b).crosses(damage.in(flow.level()))) {
        move(flow, b);
        return;
      }
    }
    if (!isHidden(flow)) {
      lose(
          flow,
          isEndDown(flow)
              ? LossCause.END_DOWN
              : hasPath(flow) ? LossCause.UNPLANNED : LossCause.DISCONNECTED,
          BackupLimits.none());
    }
  }

  private void ride(WalkedFlow flow, int action) {
    if (action >= 0) {
      fault(flow, "has a backup in a layer that does not restore");
    } else if (isHidden(flow)) {
      if (action != Script.SILENT) {
        fault(flow, "is listed as lost, though its lightpaths are restored");
      }
    } else {
      Optional<Aftermath.Lost> below =
          flow.working().crosses(damage.direct()) ? Optional.empty() : lostLightpath(flow);
      LossCause cause =
          below
              .map(Aftermath.Lost::cause)
              .orElse(isEndDown(flow) ? LossCause.END_DOWN : LossCause.ABOVE_BOTTOM_LAYER);
      lose(flow, cause, below.map(Aftermath.Lost::limits).orElse(BackupLimits.none()));
      if (action != Script.SILENT) {
        requireCause(flow, flow.plan().losses().get(~action).cause(), cause);
      } else if (script.isPlanned(failure)) {
        fault(flow, "is lost, and the plan does not say so");
      }
    }
  }

  /** Returns whether the bottom layer restores all that the failure takes from a top demand. */
  private boolean isHidden(WalkedFlow flow) {
    return rules.lightpathsRestored()
        && flow.kind() == FlowKind.TOP
        && !flow.working().crosses(damage.direct())
        && lostLightpath(flow).isEmpty();
  }

  private Optional<Aftermath.Lost> lostLightpath(WalkedFlow flow) {
    return flow.plan().workingPath().stream()
        .filter(lostLightpaths::containsKey)
        .findFirst()
        .map(lostLightpaths::get);
  }

  private void move(WalkedFlow flow, int b) {
    Backup backup = flow.plan().backups().get(b);
    moved.add(new Aftermath.Moved(flow.plan(), backup));
    if (backup.isDedicated()) {
      return;
    }
    SparePool pool = rules.poolOf(flow.kind());
    BitSet down = damage.in(flow.level());
    loads.add(pool, flow, flow.backups().get(b), backup.share(), down);
    if (backup.releasesStubs()) {
      loads.add(pool, flow, flow.working(), -1, down);
    }
  }

  private boolean isEndDown(WalkedFlow flow) {
    return damage.takes(flow.level(), flow.from()) || damage.takes(flow.level(), flow.to());
  }

  private boolean hasPath(WalkedFlow flow) {
    return reached
        .computeIfAbsent(
            List.of(flow.level(), flow.from().name()),
            key -> net.layer(flow.level()).reachedFrom(flow.from(), damage.in(flow.level())))
        .intersects(flow.to().nodes());
  }

  private void lose(WalkedFlow flow, LossCause cause, BackupLimits within) {
    Aftermath.Lost loss =
        new Aftermath.Lost(flow.kind(), flow.plan().id(), flow.volume(), cause, within);
    if (flow.kind() == FlowKind.LIGHTPATH) {
      lostLightpaths.put(loss.flow(), loss);
    } else {
      lost.add(loss);
    }
  }

  private void fault(WalkedFlow flow, String what) {
    verdict.fault("In " + Text.quote(failure.id()) + ", " + flow.plan() + " " + what + ".");
  }
}
