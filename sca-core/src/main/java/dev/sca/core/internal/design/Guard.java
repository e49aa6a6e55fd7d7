package dev.sca.core.internal.design;

import dev.sca.core.internal.problem.RoutingGraph;

/**
 * What a commodity's own backups need at least, on any working path.
 *
 * @param backups the rows that they draw on
 * @param share the least share of the volume that each carries
 * @param column the one column that they draw in, or -1 if they draw in their failures
 * @param releases whether the commodity may give its working capacity back in a failure
 * @param isWhole whether every option has just the backups that it asks for, and so has a known
 *     price
 */
public record Guard(
    Shape shape,
    RoutingGraph backups,
    double share,
    int column,
    boolean releases,
    boolean isWhole) {
  /** How failures are shared out among backups. */
  public enum Shape {
    /** One backup serves all that hit the working path. */
    ONE,
    /** Each of them is served by some backup. */
    EACH,
    /** Some may not be served at all. */
    NONE
  }
}
