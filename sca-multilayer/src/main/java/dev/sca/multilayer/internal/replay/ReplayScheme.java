package dev.sca.multilayer.internal.replay;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.SparePool;

/**
 * The rules of a scheme. They repeat the planner's table, so that a fault in either shows.
 *
 * @param topPool the pool of the top demands
 * @param topRestores whether they have backups of their own
 * @param lightpathsRestored whether the bottom layer restores the lightpaths
 * @param measured the layer that holds the spare of the top demands
 */
record ReplayScheme(
    SparePool topPool, boolean topRestores, boolean lightpathsRestored, Level measured) {
  static ReplayScheme of(SavedPlan plan) {
    boolean below = plan.restoresLightpaths();
    return switch (plan.scheme()) {
      case BOTTOM -> new ReplayScheme(SparePool.TOP, false, true, Level.BOTTOM);
      case TOP -> new ReplayScheme(SparePool.TOP, true, below, Level.TOP);
      case CROSS_LAYER -> new ReplayScheme(SparePool.CROSS_LAYER, true, below, Level.BOTTOM);
      case COMMON_POOL -> new ReplayScheme(SparePool.BOTTOM, true, below, Level.BOTTOM);
    };
  }

  SparePool poolOf(FlowKind kind) {
    return kind == FlowKind.TOP ? topPool : SparePool.BOTTOM;
  }

  /** Returns whether restored lightpaths can hide a failure from a kind of flow. */
  boolean ridesRestoredLightpaths(FlowKind kind) {
    return kind == FlowKind.TOP && lightpathsRestored;
  }

  /** Returns whether a kind of flow has no backups of its own, and relies on its lightpaths. */
  boolean hasNoBackups(FlowKind kind) {
    return kind == FlowKind.TOP && !topRestores;
  }
}
