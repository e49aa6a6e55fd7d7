package dev.sca.multilayer.internal.replay;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.FlowPlan;
import java.util.List;

/**
 * A flow of a plan whose paths have been checked. Its ends and volumes are the network's, never the
 * plan's.
 *
 * @param demand for a lightpath, a demand made up with its ends and load
 * @param volumes what it carries in each period
 * @param volume the largest of its volumes
 * @param backups the route of each of the plan's backups, in its order
 */
public record ValidatedFlow(
    FlowPlan plan,
    Demand demand,
    ReplayLayer.End from,
    ReplayLayer.End to,
    double[] volumes,
    double volume,
    Route working,
    List<Route> backups) {
  public FlowKind kind() {
    return plan.kind();
  }

  public Level level() {
    return plan.kind().level();
  }
}
