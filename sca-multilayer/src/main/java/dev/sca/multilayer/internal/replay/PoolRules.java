package dev.sca.multilayer.internal.replay;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;

/**
 * The replay's own reading of a scheme. It repeats the planner's table so that a fault there shows.
 *
 * @param topPool the pool of the top demands
 * @param topRestores whether they have backups of their own
 * @param lightpathsRestored whether the bottom layer restores the lightpaths
 * @param priced the layer whose equipment applies
 */
record PoolRules(SparePool topPool, boolean topRestores, boolean lightpathsRestored, Level priced) {
  static PoolRules of(SavedPlan plan) {
    boolean below = plan.restoresLightpaths();
    return switch (plan.scheme()) {
      case BOTTOM -> new PoolRules(SparePool.TOP, false, true, Level.BOTTOM);
      case TOP -> new PoolRules(SparePool.TOP, true, below, Level.TOP);
      case CROSS_LAYER -> new PoolRules(SparePool.CROSS_LAYER, true, below, Level.BOTTOM);
      case COMMON_POOL -> new PoolRules(SparePool.BOTTOM, true, below, Level.BOTTOM);
    };
  }

  SparePool poolOf(FlowKind kind) {
    return kind == FlowKind.TOP ? topPool : SparePool.BOTTOM;
  }

  /** Returns whether a kind of flow has no backups, and lives or dies with its lightpaths. */
  boolean rides(FlowKind kind) {
    return kind == FlowKind.TOP && !topRestores;
  }
}
