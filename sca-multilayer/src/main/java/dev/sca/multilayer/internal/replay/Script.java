package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Failure;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SavedPlan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a plan says that each flow does in each of its failures, and which flows each link carries.
 */
final class Script {
  /** The action of a flow about which the plan says nothing. */
  static final int SILENT = Integer.MIN_VALUE;

  private final List<WalkedFlow> flows;
  private final Map<String, Failure> planned = new LinkedHashMap<>();

  /** For each failure, pairs of a flow and what it does: a backup's place, or ~ a loss's place. */
  private final Map<String, IntArrayList> actions = new HashMap<>();

  private final Map<Level, IntArrayList[]> flowsOnLink = new EnumMap<>(Level.class);

  private Script(List<WalkedFlow> flows) {
    this.flows = flows;
  }

  static Script of(NetworkView net, SavedPlan plan, List<WalkedFlow> flows, Verdict verdict) {
    Script script = new Script(flows);
    try {
      plan.failures()
          .in(net.network())
          .forEach(failure -> script.planned.put(failure.id(), failure));
    } catch (InvalidInputException e) {
      e.problems().forEach(verdict::fault);
    }
    script.planned.keySet().forEach(id -> script.actions.put(id, new IntArrayList()));
    for (Level level : Level.values()) {
      script.flowsOnLink.put(
          level,
          Stream.generate(IntArrayList::new)
              .limit(net.links(level).size())
              .toArray(IntArrayList[]::new));
    }
    for (int f = 0; f < flows.size(); f++) {
      script.index(f, verdict);
    }
    return script;
  }

  private void index(int f, Verdict verdict) {
    WalkedFlow flow = flows.get(f);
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

  List<WalkedFlow> flows() {
    return flows;
  }

  Collection<Failure> planned() {
    return planned.values();
  }

  boolean isPlanned(Failure failure) {
    return failure.equals(planned.get(failure.id()));
  }

  /** Returns the pairs of a flow and its action in a failure: none if it is not planned. */
  IntArrayList actionsIn(Failure failure) {
    return isPlanned(failure) ? requireNonNull(actions.get(failure.id())) : new IntArrayList();
  }

  /** Returns the flows with a volume whose working paths some damage cuts. */
  BitSet hitBy(NetworkView.Damage damage) {
    BitSet hit = new BitSet();
    flowsOnLink.forEach(
        (level, onLink) ->
            damage.in(level).stream().forEach(link -> onLink[link].forEach((int f) -> hit.set(f))));
    return hit;
  }
}
