package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.working.RoutedFlow;
import java.util.List;

/**
 * What one flow does in each failure that hits it, short of the paths that a solver will choose.
 *
 * @param relaxed requests whose optimum bounds every way to split the flow's failures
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

  /** A backup whose path is yet to be chosen. */
  public record Slot(PolicyCalls.Ask ask, PathRequest request) {}

  /** A failure with no backup. */
  public record Unserved(int failure, LossCause cause, BackupLimits limits) {}
}
