package dev.sca.multilayer.internal.availability;

import dev.sca.core.Failure;
import dev.sca.multilayer.internal.replay.IndexedPlan;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists the planned failures in which a plan tells some flow to act differently than it would if
 * the same elements went down unplanned.
 */
final class PlannedOverrides {
  private final Map<Set<String>, Failure> firstWithCauses = new HashMap<>();
  private final Set<Failure> planned;
  private final Map<Failure, Int2ObjectMap<IntList>> overrides = new HashMap<>();
  private final Set<String> overriddenCauses = new HashSet<>();
  private final BitSet lostDespiteBackup = new BitSet();

  PlannedOverrides(IndexedPlan plan, CutIndex paths) {
    planned = new HashSet<>(plan.actions().planned());
    for (Failure failure : plan.actions().planned()) {
      firstWithCauses.putIfAbsent(causes(failure), failure);
      CutIndex.Effect effect = paths.effectOf(failure);
      Int2ObjectMap<IntList> backups = plan.actions().in(failure, duplicate -> {});
      for (int f : effect.hit().stream().toArray()) {
        IntList stated =
            IntArrayList.toList(backups.get(f).intStream().filter(action -> action >= 0));
        IntList unplanned = new IntArrayList();
        plan.simulator().chooseUnplanned(f, effect, unplanned);
        if (!stated.equals(unplanned)) {
          if (overrides.put(failure, backups) == null) {
            overriddenCauses.addAll(causes(failure));
          }
          if (stated.isEmpty()) {
            lostDespiteBackup.set(f);
          }
        }
      }
    }
  }

  private static Set<String> causes(Failure failure) {
    Set<String> causes = new HashSet<>();
    failure.links().forEach(id -> causes.add("link:" + id));
    failure.nodes().forEach(id -> causes.add("node:" + id));
    failure.topLinks().forEach(id -> causes.add("top-link:" + id));
    failure.routers().forEach(id -> causes.add("router:" + id));
    return causes;
  }

  boolean isEmpty() {
    return overrides.isEmpty();
  }

  /** Returns whether an element can be down in a state that the plan overrides. */
  boolean mayConcern(Failure element) {
    return !isEmpty() && overriddenCauses.containsAll(causes(element));
  }

  /** Returns whether some planned failure loses a flow although one of its backups is up. */
  boolean losesDespiteBackup(int flow) {
    return lostDespiteBackup.get(flow);
  }

  /**
   * Returns each flow's action when exactly these elements are down, or null if the default holds.
   */
  @Nullable Int2ObjectMap<IntList> in(List<Failure> down) {
    if (down.size() == 1 && planned.contains(down.get(0))) {
      return overrides.get(down.get(0));
    }
    Set<String> causes = new HashSet<>();
    down.forEach(element -> causes.addAll(causes(element)));
    return overrides.get(firstWithCauses.get(causes));
  }
}
