package dev.sca.core;

/**
 * What a flow carries, and so in which layer it is routed.
 *
 * @since 1.0.0
 */
public enum FlowKind {
  /** A demand of the top layer. */
  TOP,
  /** A demand of the bottom layer. */
  BOTTOM,
  /** A loaded top link that the bottom layer restores. Its volume is the link's working load. */
  LIGHTPATH;

  /** Returns the layer whose links make up the paths of such a flow. */
  public Level level() {
    return this == TOP ? Level.TOP : Level.BOTTOM;
  }
}
