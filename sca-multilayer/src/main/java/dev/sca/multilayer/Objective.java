package dev.sca.multilayer;

/**
 * What a solve minimises.
 *
 * @since 1.1.0
 */
public enum Objective {
  /** The cost of capacity; with equipment, of what must be bought. */
  COST,
  /**
   * The share of its installed capacity that the fullest link needs in its worst failure, and then
   * the cost.
   */
  UTILISATION
}
