package dev.sca.multilayer.internal.design;

import dev.sca.core.Level;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.working.DiverseGroup;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.RoutedFlow;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps diverse groups apart during one search. One member of each group may move, and it must
 * avoid the failures that hit the other members. That rules out some valid plans, so a bound is
 * proven without these rules. Immutable.
 */
final class DiversityRules {
  private final Map<DiverseGroup, Integer> conflicts = new LinkedHashMap<>();
  private final Set<FlowKey> held = new HashSet<>();
  private final Map<FlowKey, BitSet> barred = new HashMap<>();

  DiversityRules(
      List<DiverseGroup> groups,
      Map<Level, FailureImpact> impacts,
      OpenRoutes open,
      MoveSet moves) {
    for (DiverseGroup group : groups) {
      conflicts.put(group, group.conflictCount(impacts));
      int[] members = open.membersOf(group);
      for (int i = 0; i < members.length; i++) {
        FlowKey key = group.members().get(members[i]).key();
        if (!moves.movesLayout() && i == moves.turn() % members.length) {
          barred.put(key, group.barredArcs(members[i], impacts));
        } else {
          held.add(key);
        }
      }
    }
  }

  /** Returns whether any open working path is held or kept off some arcs. */
  boolean restrictsPaths() {
    return !held.isEmpty() || !barred.isEmpty();
  }

  /** Returns whether a flow must stay on its working path, although that is open. */
  boolean holds(RoutedFlow flow) {
    return held.contains(flow.key());
  }

  BitSet barredArcs(RoutedFlow flow) {
    return barred.getOrDefault(flow.key(), new BitSet());
  }

  /** Returns whether no group has more conflicts under another layout. */
  boolean allowsLayout(Map<Level, FailureImpact> impacts) {
    return conflicts.entrySet().stream()
        .allMatch(group -> group.getKey().conflictCount(impacts) <= group.getValue());
  }
}
