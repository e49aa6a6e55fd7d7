package dev.sca.multilayer.internal.solve;

import dev.sca.multilayer.Scope;

/**
 * A proven lower bound on one figure of a plan, under the plan's own layout.
 *
 * @param scope what the plans that it covers may choose differently
 */
public record Bound(Figure figure, Scope scope, double value) {

  /** What a bound is on. */
  public enum Figure {
    SPARE_COST,
    TOTAL_COST,
    PURCHASE_COST,
    PEAK_UTILISATION
  }
}
