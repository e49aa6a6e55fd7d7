package dev.sca.io;

/**
 * Data in other tools' files that changes what is optimised, and so applies only when {@link
 * NetworkReader#use} asks for it.
 *
 * @since 1.0.0
 */
public enum OptionalData {
  /**
   * Costs per unit. SNDlib: the routing cost plus the best module's price per unit. Graph files and
   * tables: {@code weight}. Net2Plan: the length.
   */
  COSTS,
  /**
   * Installed capacity: SNDlib's pre-installed capacity, or {@code capacity} in graph files, tables
   * and Net2Plan.
   */
  INSTALLED,
  /** SNDlib's modules. A link that offers none cannot grow. */
  MODULES,
  /** SNDlib's greatest path lengths, as hop limits on the working paths. */
  HOP_LIMITS
}
