package dev.sca.multilayer.internal.replay;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.FlowPlan;
import java.util.List;

/**
 * A flow of a plan whose paths have been walked. Its ends and volumes are the network's, never the
 * plan's.
 *
 * @param demand for a lightpath, one that stands for it
 * @param volumes what it carries in each period
 * @param volume the largest of those
 * @param backups the route of each of the plan's backups, in its order
 */
record WalkedFlow(
    FlowPlan plan,
    Demand demand,
    LayerView.End from,
    LayerView.End to,
    double[] volumes,
    double volume,
    Route working,
    List<Route> backups) {
  FlowKind kind() {
    return plan.kind();
  }

  Level level() {
    return plan.kind().level();
  }
}
