package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Replays a plan failure by failure: it cuts links, moves flows and adds up loads.
 *
 * <p>It reads only the network and the plan's names, and shares no code with the solvers or with
 * the classes that made the plan, so a fault in them cannot hide itself. Immutable once made.
 */
public final class Replay {
  private final ReplayNetwork net;
  private final Scheme scheme;
  private final List<ReplayFlow> flows;
  private final List<String> faults = new ArrayList<>();
  private final Map<String, Failure> planned = new LinkedHashMap<>();

  /** For each failure, pairs of a flow and what it does: a backup's place, or ~ a loss's place. */
  private final Map<String, IntArrayList> actions = new HashMap<>();

  private final Map<Level, IntArrayList[]> flowsOnLink = new EnumMap<>(Level.class);
  private final ReplayCapacity capacity;

  public Replay(Network network, SavedPlan plan) {
    scheme = plan.scheme();
    net = new ReplayNetwork(network, plan, faults);
    ReplayRoster roster = new ReplayRoster(net, plan, faults);
    flows = roster.flows();
    if (scheme != Scheme.BOTTOM && network.top().isEmpty()) {
      faults.add("Scheme " + Text.key(scheme) + " needs a top layer, and the network has none.");
    }
    try {
      plan.failures().in(network).forEach(failure -> planned.put(failure.id(), failure));
    } catch (InvalidInputException e) {
      faults.addAll(e.problems());
    }
    planned.keySet().forEach(id -> actions.put(id, new IntArrayList()));
    for (Level level : Level.values()) {
      flowsOnLink.put(
          level,
          Stream.generate(IntArrayList::new)
              .limit(net.layer(level).links().size())
              .toArray(IntArrayList[]::new));
    }
    for (int f = 0; f < flows.size(); f++) {
      index(f);
    }
    capacity = new ReplayCapacity(net, plan, flows);
    for (Failure failure : planned.values()) {
      capacity.record(failure.id(), new Event(failure, faults).loads);
    }
    capacity.audit(roster, faults);
  }

  private void index(int f) {
    ReplayFlow flow = flows.get(f);
    if (flow.volume() > 0) {
      for (int link : flow.working()) {
        requireNonNull(flowsOnLink.get(flow.level()))[link].add(f);
      }
    }
    for (int b = 0; b < flow.backups().length; b++) {
      for (String failure : flow.plan().backups().get(b).failures()) {
        addAction(failure, f, b);
      }
    }
    for (int i = 0; i < flow.plan().losses().size(); i++) {
      addAction(flow.plan().losses().get(i).failure(), f, ~i);
    }
  }

  private void addAction(String failure, int flow, int action) {
    IntArrayList list = actions.get(failure);
    if (list == null) {
      faults.add(
          "The "
              + flows.get(flow).plan()
              + " names failure "
              + Text.quote(failure)
              + ", which is not one of the plan's.");
    } else {
      list.add(flow);
      list.add(action);
    }
  }

  /** Returns why the plan does not hold: nothing if it does. */
  public List<String> faults() {
    return Collections.unmodifiableList(faults);
  }

  public List<ReplayFlow> flows() {
    return flows;
  }

  public List<Failure> failures() {
    return ImmutableList.copyOf(planned.values());
  }

  /** Returns what happens in a failure, planned or not. */
  public Aftermath outcome(Failure failure) {
    Event event = new Event(failure, new ArrayList<>());
    return new Aftermath(
        failure,
        net.bottom().names(event.damage.fibres()),
        net.top().names(event.damage.top()),
        event.reroutes,
        event.losses,
        capacity.shortages(event.loads, failure.id()));
  }

  /** One failure, played out. */
  private final class Event {
    private static final int NO_ACTION = Integer.MIN_VALUE;

    private final Failure failure;
    private final List<String> found;
    private final ReplayNetwork.Damage damage;
    private final ReplayLoads loads = new ReplayLoads(net, scheme, flows.size());
    private final List<Aftermath.Moved> reroutes = new ArrayList<>();
    private final List<Aftermath.Lost> losses = new ArrayList<>();
    private final Map<String, Aftermath.Lost> lostLightpaths = new HashMap<>();
    private final Map<List<Object>, BitSet> reached = new HashMap<>();

    Event(Failure failure, List<String> found) {
      this.failure = failure;
      this.found = found;
      damage = net.damage(failure);
      boolean isPlanned = failure.equals(planned.get(failure.id()));
      Int2IntMap stated = new Int2IntOpenHashMap();
      stated.defaultReturnValue(NO_ACTION);
      BitSet hit = new BitSet();
      flowsOnLink.forEach(
          (level, onLink) ->
              damage.in(level).stream()
                  .forEach(link -> onLink[link].forEach((int f) -> hit.set(f))));
      IntArrayList pairs =
          isPlanned ? requireNonNull(actions.get(failure.id())) : new IntArrayList();
      for (int i = 0; i < pairs.size(); i += 2) {
        ReplayFlow flow = flows.get(pairs.getInt(i));
        if (stated.put(pairs.getInt(i), pairs.getInt(i + 1)) != NO_ACTION) {
          fault(flow, "has two backups or losses for it");
        }
        if (!hit.get(pairs.getInt(i)) && flow.volume() > 0) {
          fault(flow, "is not hit, yet has a backup or a loss for it");
        }
      }
      // Lightpaths go first, since under scheme BOTTOM the top demands depend on them.
      hit.stream()
          .filter(f -> !ridesLightpaths(flows.get(f)))
          .forEach(
              f -> {
                if (isPlanned) {
                  follow(flows.get(f), stated.get(f));
                } else {
                  improvise(flows.get(f));
                }
              });
      hit.stream()
          .filter(f -> ridesLightpaths(flows.get(f)))
          .forEach(f -> ride(flows.get(f), isPlanned, stated.get(f)));
    }

    private boolean ridesLightpaths(ReplayFlow flow) {
      return scheme == Scheme.BOTTOM && flow.level() == Level.TOP;
    }

    private void follow(ReplayFlow flow, int action) {
      BitSet down = damage.in(flow.level());
      if (action == NO_ACTION) {
        fault(flow, "is hit, and has neither a backup nor a stated loss");
        lose(flow, LossCause.UNPLANNED, BackupLimits.none());
      } else if (action < 0) {
        Loss loss = flow.plan().losses().get(~action);
        boolean needless =
            loss.cause() == LossCause.LIMITS
                ? net.hasPathWithin(flow, down, loss.limits())
                : loss.cause() != LossCause.UNPROTECTED && hasPath(flow);
        if (needless) {
          fault(flow, "is given up, though a path survives");
        }
        lose(flow, loss.cause(), loss.limits());
      } else if (isUp(flow, action)) {
        move(flow, action);
      } else {
        fault(flow, "has its backup cut too");
        lose(flow, LossCause.UNPLANNED, BackupLimits.none());
      }
    }

    /** In a failure that was not planned for, a flow takes the first of its backups that is up. */
    private void improvise(ReplayFlow flow) {
      for (int b = 0; b < flow.backups().length; b++) {
        if (isUp(flow, b)) {
          move(flow, b);
          return;
        }
      }
      lose(
          flow,
          isEndDown(flow)
              ? LossCause.END_DOWN
              : hasPath(flow) ? LossCause.UNPLANNED : LossCause.DISCONNECTED,
          BackupLimits.none());
    }

    private void ride(ReplayFlow flow, boolean isPlanned, int action) {
      boolean direct = Arrays.stream(flow.working()).anyMatch(damage.direct()::get);
      Optional<Aftermath.Lost> below =
          flow.plan().workingPath().stream()
              .filter(lostLightpaths::containsKey)
              .findFirst()
              .map(lostLightpaths::get);
      if (direct) {
        lose(
            flow,
            isEndDown(flow) ? LossCause.END_DOWN : LossCause.ABOVE_BOTTOM_LAYER,
            BackupLimits.none());
      } else {
        below.ifPresent(loss -> lose(flow, loss.cause(), loss.limits()));
      }
      if (action >= 0) {
        fault(flow, "has a backup in a layer that does not restore");
      } else if (isPlanned && (direct || below.isPresent()) == (action == NO_ACTION)) {
        fault(
            flow,
            action == NO_ACTION
                ? "is lost, and the plan does not say so"
                : "is listed as lost, though its lightpaths are restored");
      }
    }

    private boolean isUp(ReplayFlow flow, int backup) {
      for (int link : flow.backups()[backup]) {
        if (damage.in(flow.level()).get(link)) {
          return false;
        }
      }
      return true;
    }

    private void move(ReplayFlow flow, int b) {
      Backup backup = flow.plan().backups().get(b);
      reroutes.add(new Aftermath.Moved(flow.plan(), backup));
      if (backup.isDedicated()) {
        return;
      }
      for (int link : flow.backups()[b]) {
        loads.add(flow.level(), link, flow.volume() * backup.share());
      }
      if (backup.releasesStubs()) {
        for (int link : flow.working()) {
          if (!damage.in(flow.level()).get(link)) {
            loads.add(flow.level(), link, -flow.volume());
          }
        }
      }
    }

    private boolean isEndDown(ReplayFlow flow) {
      return Stream.of(flow.from(), flow.to())
          .anyMatch(
              end ->
                  flow.level() == Level.TOP
                      ? failure.routers().contains(end) || failure.nodes().contains(net.site(end))
                      : failure.nodes().contains(end));
    }

    private boolean hasPath(ReplayFlow flow) {
      ReplayLayer layer = net.layer(flow.level());
      return !isEndDown(flow)
          && reached
              .computeIfAbsent(
                  List.of(flow.level(), flow.from()),
                  key -> layer.reachedFrom(flow.from(), damage.in(flow.level())))
              .get(layer.node(flow.to()));
    }

    private void lose(ReplayFlow flow, LossCause cause, BackupLimits limits) {
      Aftermath.Lost loss =
          new Aftermath.Lost(flow.plan().kind(), flow.plan().id(), flow.volume(), cause, limits);
      if (loss.kind() == FlowKind.LIGHTPATH) {
        lostLightpaths.put(loss.flow(), loss);
      } else {
        losses.add(loss);
      }
    }

    private void fault(ReplayFlow flow, String what) {
      found.add("In " + Text.quote(failure.id()) + ", " + flow.plan() + " " + what + ".");
    }
  }
}
