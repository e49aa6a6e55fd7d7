package dev.sca.multilayer.internal.scheme;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.SparePool;

/**
 * What a {@link Scheme} means. Nothing else in the planner or the writers tests its constants.
 *
 * @param topPool the pool that holds the capacity of top demands
 * @param topRestores whether top demands have backups of their own; if not, the bottom layer
 *     restores their lightpaths
 * @param priced the layer whose equipment applies
 */
public record SchemeRules(SparePool topPool, boolean topRestores, Level priced) {
  public static SchemeRules of(Scheme scheme) {
    return switch (scheme) {
      case BOTTOM -> new SchemeRules(SparePool.TOP, false, Level.BOTTOM);
      case TOP -> new SchemeRules(SparePool.TOP, true, Level.TOP);
      case CROSS_LAYER -> new SchemeRules(SparePool.CROSS_LAYER, true, Level.BOTTOM);
      case COMMON_POOL -> new SchemeRules(SparePool.BOTTOM, true, Level.BOTTOM);
    };
  }

  /** Returns the scheme of a caller who names none. */
  public static Scheme byDefault(boolean hasTopLayer) {
    return hasTopLayer ? Scheme.TOP : Scheme.BOTTOM;
  }

  /** Returns the pool that pays for the shared backups of a kind of flow. */
  public SparePool poolOf(FlowKind kind) {
    return kind == FlowKind.TOP ? topPool : SparePool.BOTTOM;
  }

  /** Returns whether a kind of flow has backups of its own. */
  public boolean restores(FlowKind kind) {
    return kind != FlowKind.TOP || topRestores;
  }

  /** Returns whether top links own their spare, which their fibres then carry in full. */
  public boolean topLinksHoldSpare() {
    return priced == Level.TOP;
  }

  /** Returns the layer whose equipment is ignored. */
  public Level unpriced() {
    return priced == Level.TOP ? Level.BOTTOM : Level.TOP;
  }

  /** Returns whether the top demands have backups whose spare is pooled on the fibres. */
  public boolean poolsTopSpare() {
    return topRestores() && !topLinksHoldSpare();
  }
}
