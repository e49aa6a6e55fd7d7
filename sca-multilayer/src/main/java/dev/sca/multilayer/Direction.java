package dev.sca.multilayer;

import dev.sca.core.Link;

/**
 * One of the two directions of a duplex link.
 *
 * @since 1.1.0
 */
public enum Direction {
  /** From {@link Link#from} to {@link Link#to}. */
  FORWARD,
  /** From {@link Link#to} to {@link Link#from}. */
  BACKWARD
}
