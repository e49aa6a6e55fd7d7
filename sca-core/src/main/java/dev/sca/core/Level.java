package dev.sca.core;

/**
 * One of the two layers.
 *
 * @since 1.0.0
 */
public enum Level {
  /** The sites and fibres. A one-layer network has only this. */
  BOTTOM,
  /** The routers and the links that ride the fibres. */
  TOP
}
