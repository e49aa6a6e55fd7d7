package dev.sca.multilayer.internal.availability;

import dev.sca.core.Failure;
import dev.sca.multilayer.internal.replay.Playbook;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The planned failures in which the plan orders something other than the rule for every other
 * state, by which each flow takes the first of its backups that is up.
 */
final class Orders {
  private final Map<Set<String>, Failure> firstWithCauses = new HashMap<>();
  private final Set<Failure> planned;
  private final Map<Failure, Int2IntMap> special = new HashMap<>();
  private final Set<String> named = new HashSet<>();
  private final BitSet flowsGivenUp = new BitSet();

  Orders(Playbook book, PathIndex paths) {
    planned = new HashSet<>(book.planned());
    for (Failure failure : book.planned()) {
      firstWithCauses.putIfAbsent(causes(failure), failure);
      PathIndex.Effect effect = paths.effectOf(failure);
      Int2IntMap backups = book.backupsIn(failure);
      for (int f : effect.hit().stream().toArray()) {
        int ordered = backups.get(f) < 0 ? -1 : paths.firstBackup(f) + backups.get(f);
        if (ordered != paths.firstUp(f, effect)) {
          if (special.put(failure, backups) == null) {
            named.addAll(causes(failure));
          }
          if (ordered < 0) {
            flowsGivenUp.set(f);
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
    return special.isEmpty();
  }

  /** Returns whether an element can be down in a state that has orders of its own. */
  boolean mayConcern(Failure element) {
    return !isEmpty() && named.containsAll(causes(element));
  }

  /** Returns whether some planned failure loses a flow although one of its backups is up. */
  boolean givesUp(int flow) {
    return flowsGivenUp.get(flow);
  }

  /**
   * Returns the place of each flow's backup when just these elements are down, if it is ordered.
   */
  @Nullable Int2IntMap in(List<Failure> down) {
    if (down.size() == 1 && planned.contains(down.get(0))) {
      return special.get(down.get(0));
    }
    Set<String> causes = new HashSet<>();
    down.forEach(element -> causes.addAll(causes(element)));
    return special.get(firstWithCauses.get(causes));
  }
}
