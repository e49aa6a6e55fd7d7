package dev.sca.core;

/** One of the two layers. */
public enum Level {
  /** The sites and fibres. A one-layer network has only this. */
  BOTTOM,
  /** The routers and the links that ride the fibres. */
  TOP
}
