package dev.sca.multilayer;

import dev.sca.core.Level;

/**
 * A flow of a plan whose paths have been walked. Its ends and volume are the network's, never the
 * plan's.
 *
 * @param backups the links of each of the plan's backups, in its order
 */
record ReplayFlow(
    FlowPlan plan, String from, String to, double volume, int[] working, int[][] backups) {
  Level level() {
    return plan.kind().level();
  }
}
