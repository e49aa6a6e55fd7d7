package dev.sca.multilayer;

import dev.sca.core.Level;

/**
 * Spare capacity that backups share. A pool is sized for its worst failure on each link, and pools
 * do not lend to each other.
 *
 * @since 1.0.0
 */
public enum SparePool {
  /**
   * On bottom links, for the bottom layer's flows; under {@link Scheme#COMMON_POOL} for top demands
   * too.
   */
  BOTTOM,
  /** On bottom links, for top demands under {@link Scheme#CROSS_LAYER}. */
  CROSS_LAYER,
  /**
   * On top links, for top demands. Only {@link Scheme#TOP} pays for it; under the other schemes it
   * is what each top link must be able to carry.
   */
  TOP;

  /** Returns the layer whose links hold this pool. */
  public Level level() {
    return this == TOP ? Level.TOP : Level.BOTTOM;
  }
}
