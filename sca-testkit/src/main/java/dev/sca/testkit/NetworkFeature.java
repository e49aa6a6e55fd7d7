package dev.sca.testkit;

/**
 * Something that {@link TestNetworks#randomWith} adds to a random network.
 *
 * @since 1.1.0
 */
public enum NetworkFeature {
  /** Links are duplex, unless the seed makes them one-way. */
  DUPLEX,
  /**
   * There are periods "day", "evening" and "night". Each demand has its plain volume in one of
   * them, and less or nothing in the others.
   */
  PERIODS,
  /** The sites of "r0" and "r2" get another router, and top demands end at those sites instead. */
  DUAL_HOMING,
  /** Risk group "card" holds two top links, and "rack" a router and a fibre. */
  ROUTER_GROUPS,
  /** Working paths have a limit on their stretch, and that of "d1" is a shortest path. */
  WORKING_LIMITS
}
