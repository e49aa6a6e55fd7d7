package dev.sca.multilayer.internal.replay;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.FlowPlan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A flow of a plan whose paths have been checked. Its ends and volumes are the network's, never the
 * plan's.
 *
 * @param demand for a lightpath, a demand made up with its ends and load
 * @param volumes what it carries in each period
 * @param volume the largest of its volumes
 * @param backups the route of each of the plan's backups, in its order
 * @param bypasses the stretch of each backup that is a bypass, by its index
 */
public record ValidatedFlow(
    FlowPlan plan,
    Demand demand,
    ReplayLayer.End from,
    ReplayLayer.End to,
    double[] volumes,
    double volume,
    Route working,
    List<Route> backups,
    Map<Integer, Bypass> bypasses) {
  public FlowKind kind() {
    return plan.kind();
  }

  public Level level() {
    return plan.kind().level();
  }

  public boolean hasBypasses() {
    return !bypasses.isEmpty();
  }

  /**
   * Returns the flow as if it ran only over a stretch, which is what a bypass's limits apply to.
   */
  ValidatedFlow over(@Nullable Bypass stretch) {
    return stretch == null
        ? this
        : new ValidatedFlow(
            plan,
            demand,
            stretch.from(),
            stretch.to(),
            volumes,
            volume,
            working.part(stretch.first(), stretch.end()),
            backups,
            bypasses);
  }
}
