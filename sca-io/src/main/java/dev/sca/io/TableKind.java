package dev.sca.io;

/**
 * What a table holds, for {@link NetworkReader#readAs}. Flags spell a kind in lower case with
 * hyphens, as in top-links. More kinds may be added.
 *
 * @since 1.1.0
 */
public enum TableKind {
  /** The bottom layer's nodes: the sites. */
  NODES,
  /** The bottom layer's links, as a list or as a matrix of distances. */
  LINKS,
  /** The top layer's nodes: the routers. */
  TOP_NODES,
  /** The top layer's links. */
  TOP_LINKS,
  /** Risk groups, with their members. */
  RISK_GROUPS,
  /** The traffic of the top layer if there is one, and else of the bottom, as a list or matrix. */
  DEMANDS,
  /** The bottom layer's own traffic. */
  BOTTOM_DEMANDS,
  /** The upper layer's traffic in one period, which is named after the table. */
  PERIOD,
  /** Nothing to read. */
  IGNORED,
  /**
   * The routes of top links or demands, with a row for each hop.
   *
   * @since 1.2.0
   */
  ROUTES
}
