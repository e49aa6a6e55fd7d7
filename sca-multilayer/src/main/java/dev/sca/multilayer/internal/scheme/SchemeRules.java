package dev.sca.multilayer.internal.scheme;

import dev.sca.core.Equipment;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.SparePool;

/**
 * What a {@link Scheme} means. Nothing else in the planner or the writers tests its constants.
 *
 * @param topPool the pool that holds the capacity of top demands
 * @param topRestores whether top demands have backups of their own; if not, the bottom layer
 *     restores their lightpaths
 * @param measured the layer that holds the spare of the top demands. Utilisation is measured on it,
 *     and equipment that is given for all links goes to it
 */
public record SchemeRules(SparePool topPool, boolean topRestores, Level measured) {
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
    return measured == Level.TOP;
  }

  /** Returns the layer that is not {@link #measured}. */
  public Level unmeasured() {
    return measured == Level.TOP ? Level.BOTTOM : Level.TOP;
  }

  /**
   * Returns whether a network has equipment on the unmeasured layer, so that an order spans both.
   */
  public boolean pricesBothLayers(Network network) {
    return network.layer(unmeasured()).links().stream()
        .anyMatch(link -> !link.equipment().equals(Equipment.none()));
  }

  /** Returns whether the top demands have backups whose spare is pooled on the fibres. */
  public boolean poolsTopSpare() {
    return topRestores() && !topLinksHoldSpare();
  }
}
