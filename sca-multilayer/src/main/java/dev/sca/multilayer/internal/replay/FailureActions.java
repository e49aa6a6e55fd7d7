package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SavedPlan;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * An index of what a plan tells each flow to do in each planned failure.
 *
 * <p>An <em>action</em> is the index of one of the flow's backups, the bitwise complement of the
 * index of one of its losses.
 */
public final class FailureActions {

  private final List<ValidatedFlow> flows;
  private final int[] firstBackup;
  private final int[][] lightpathsUnder;
  private final Map<String, Failure> planned = new LinkedHashMap<>();

  /** For each failure, pairs of a flow's index and its action. */
  private final Map<String, IntArrayList> actions = new HashMap<>();

  private final Map<Level, IntArrayList[]> flowsOnLink = new EnumMap<>(Level.class);

  /** The trigger of each bypass, by its number. */
  private final Map<Integer, BypassTrigger> triggers = new HashMap<>();

  private FailureActions(List<ValidatedFlow> flows) {
    this.flows = flows;
    firstBackup = new int[flows.size() + 1];
    Map<String, Integer> lightpaths = new HashMap<>();
    for (int f = 0; f < flows.size(); f++) {
      firstBackup[f + 1] = firstBackup[f] + flows.get(f).backups().size();
      if (flows.get(f).kind() == FlowKind.LIGHTPATH) {
        lightpaths.put(flows.get(f).plan().id(), f);
      }
    }
    lightpathsUnder =
        flows.stream()
            .map(
                flow ->
                    flow.plan().workingPath().stream()
                        .filter(link -> flow.kind() == FlowKind.TOP && lightpaths.containsKey(link))
                        .mapToInt(lightpaths::get)
                        .toArray())
            .toArray(int[][]::new);
  }

  static FailureActions of(
      ReplayNetwork net, SavedPlan plan, List<ValidatedFlow> flows, Verdict verdict) {
    FailureActions all = new FailureActions(flows);
    try {
      plan.failures().in(net.network()).forEach(failure -> all.planned.put(failure.id(), failure));
    } catch (InvalidInputException e) {
      e.problems().forEach(verdict::fault);
    }
    all.planned.keySet().forEach(id -> all.actions.put(id, new IntArrayList()));
    for (Level level : Level.values()) {
      all.flowsOnLink.put(
          level,
          Stream.generate(IntArrayList::new)
              .limit(net.links(level).size())
              .toArray(IntArrayList[]::new));
    }
    for (int f = 0; f < flows.size(); f++) {
      all.index(f, verdict);
    }
    all.findTriggers(net);
    return all;
  }

  private void index(int f, Verdict verdict) {
    ValidatedFlow flow = flows.get(f);
    if (flow.volume() > 0) {
      for (int link : flow.working().links()) {
        requireNonNull(flowsOnLink.get(flow.level()))[link].add(f);
      }
    }
    for (int b = 0; b < flow.backups().size(); b++) {
      for (String failure : flow.plan().backups().get(b).failures()) {
        addAction(failure, f, b, verdict);
      }
    }
    for (int i = 0; i < flow.plan().losses().size(); i++) {
      addAction(flow.plan().losses().get(i).failure(), f, ~i, verdict);
    }
  }

  private void findTriggers(ReplayNetwork net) {
    Map<Failure, ReplayNetwork.Damage> damage = new HashMap<>();
    for (int f = 0; f < flows.size(); f++) {
      ValidatedFlow flow = flows.get(f);
      for (int b : flow.bypasses().keySet()) {
        List<ReplayNetwork.Damage> served =
            flow.plan().backups().get(b).failures().stream()
                .map(planned::get)
                .filter(Objects::nonNull)
                .map(failure -> damage.computeIfAbsent(failure, net::damage))
                .toList();
        triggers.put(
            firstBackup[f] + b,
            BypassTrigger.of(net, flow, requireNonNull(flow.bypasses().get(b)), served));
      }
    }
  }

  private void addAction(String failure, int flow, int action, Verdict verdict) {
    IntArrayList list = actions.get(failure);
    if (list == null) {
      verdict.fault(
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

  List<ValidatedFlow> flows() {
    return flows;
  }

  public Collection<Failure> planned() {
    return planned.values();
  }

  boolean isPlanned(Failure failure) {
    return failure.equals(planned.get(failure.id()));
  }

  /** Numbers all backups in one run: a flow's start here, and end where the next flow's start. */
  public int firstBackup(int flow) {
    return firstBackup[flow];
  }

  /** Returns the restored lightpaths under a flow's working path. */
  public int[] lightpathsUnder(int flow) {
    return lightpathsUnder[flow];
  }

  /**
   * Returns each flow's actions in a planned failure: one, or several bypasses, or none.
   *
   * @param onDuplicate is given each flow that has an action too many, which is left out
   */
  public Int2ObjectMap<IntList> in(Failure failure, IntConsumer onDuplicate) {
    Int2ObjectMap<IntList> stated = new Int2ObjectLinkedOpenHashMap<>();
    stated.defaultReturnValue(IntList.of());
    IntArrayList pairs = requireNonNull(actions.get(failure.id()));
    for (int i = 0; i < pairs.size(); i += 2) {
      int flow = pairs.getInt(i);
      int action = pairs.getInt(i + 1);
      IntList before = stated.get(flow);
      if (before.isEmpty()) {
        stated.put(flow, IntList.of(action));
      } else if (flows
          .get(flow)
          .bypasses()
          .keySet()
          .containsAll(List.of(before.getInt(0), action))) {
        IntList all = new IntArrayList(before);
        all.add(action);
        stated.put(flow, all);
      } else {
        onDuplicate.accept(flow);
      }
    }
    return stated;
  }

  /** Returns whether some damage sets off a bypass, in an outage that the plan does not name. */
  public boolean triggers(ReplayNetwork.Damage damage, int flow, int backup) {
    BypassTrigger trigger = triggers.get(firstBackup[flow] + backup);
    return trigger != null && trigger.isSetOffBy(damage, flows.get(flow).level());
  }

  /** Returns the flows with a volume whose working paths some damage cuts. */
  BitSet hitBy(ReplayNetwork.Damage damage) {
    BitSet hit = new BitSet();
    flowsOnLink.forEach(
        (level, onLink) ->
            damage.in(level).stream().forEach(link -> onLink[link].forEach((int f) -> hit.set(f))));
    return hit;
  }
}
