package dev.sca.multilayer.internal.reduce;

import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.RoutedFlow;
import java.util.ArrayList;
import java.util.List;

/**
 * The backups that one flow needs, before their paths are chosen, and the failures that lose it.
 *
 * @param relaxed requests whose optimum bounds every way to split the flow's failures, and every
 *     choice of those that its bypasses give up
 */
public record Protection(
    RoutedFlow flow,
    List<Slot> backups,
    List<Unserved> losses,
    boolean isSplit,
    List<PathRequest> relaxed) {
  /** Returns the protection of a flow that has no backups of its own. */
  public static Protection none(RoutedFlow flow) {
    return new Protection(flow, List.of(), List.of(), false, List.of());
  }

  /** Returns whether the relaxed requests differ from those of the backups. */
  boolean isRelaxed() {
    return !relaxed.equals(Lists.transform(backups, Slot::request));
  }

  /** Returns the flow's paths, given the walks that a solver chose for its backups, in order. */
  public IndexedRoutes.Paths paths(List<int[]> walks) {
    List<int[]> paths = new ArrayList<>(backups.size());
    List<int[]> failures = new ArrayList<>(backups.size());
    for (Slot slot : backups) {
      int[] walk = walks.get(paths.size());
      boolean pinned = slot.request.isPinned();
      paths.add(
          pinned ? walk : flow.arcs().shortcut(walk, slot.request.source(), slot.request.target()));
      failures.add(slot.ask.failures());
    }
    return new IndexedRoutes.Paths(flow.working(), paths, failures);
  }

  /** A backup whose path is yet to be chosen. */
  public record Slot(PolicyCalls.Ask ask, PathRequest request) {}

  /** A failure with no backup. */
  public record Unserved(int failure, LossCause cause, BackupLimits limits) {}
}
