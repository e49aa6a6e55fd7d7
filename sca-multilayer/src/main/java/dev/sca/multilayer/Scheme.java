package dev.sca.multilayer;

import dev.sca.core.Network;
import java.util.List;

/**
 * Which layer restores the top layer's traffic, and where its spare is shared. Bottom demands are
 * always restored in the bottom layer.
 *
 * @since 1.0.0
 */
public enum Scheme {
  /**
   * The bottom layer restores the lightpaths, in one pool with its own demands. It cannot hide a
   * router's or an interface's failure.
   */
  BOTTOM,
  /**
   * Top demands are restored in the top layer, on spare that is shared per top link (Model A in the
   * paper).
   */
  TOP,
  /**
   * Top demands are restored in the top layer, on spare that is shared per bottom link (Model B in
   * the paper).
   */
  CROSS_LAYER,
  /** As {@link #CROSS_LAYER}, in one pool with the bottom layer's flows. */
  COMMON_POOL;

  /**
   * Returns the schemes that a network can use: with one layer, only {@link #BOTTOM}.
   *
   * @since 1.1.0
   */
  public static List<Scheme> availableFor(Network network) {
    return network.top().isPresent() ? List.of(values()) : List.of(BOTTOM);
  }
}
