package dev.sca.multilayer.internal.replay;

import dev.sca.core.Level;
import dev.sca.multilayer.FlowPlan;

/**
 * A flow of a plan whose paths have been walked. Its ends and volume are the network's, never the
 * plan's.
 *
 * @param backups the links of each of the plan's backups, in its order
 */
public record ReplayFlow(
    FlowPlan plan, String from, String to, double volume, int[] working, int[][] backups) {
  public Level level() {
    return plan.kind().level();
  }
}
