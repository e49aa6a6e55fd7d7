package dev.sca.multilayer;

/**
 * What a solve may choose. A route that the network gives is never changed.
 *
 * @since 1.1.0
 */
public enum Scope {
  /** Only the backups, for the cheapest working paths and layout. This is the default. */
  SPARE,
  /** The working paths too, for the least total cost. */
  ROUTES,
  /** The working paths and the lightpaths too. */
  LAYOUT
}
