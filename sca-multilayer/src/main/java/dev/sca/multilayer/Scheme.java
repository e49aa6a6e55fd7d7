package dev.sca.multilayer;

import dev.sca.core.Network;
import java.util.List;

/**
 * Which layer restores the top layer's traffic, and where its spare is shared. Bottom demands are
 * always restored in the bottom layer.
 */
public enum Scheme {
  /**
   * The bottom layer restores the lightpaths, in one pool with its own demands (section III-A). It
   * cannot hide a router's or an interface's failure.
   */
  BOTTOM,
  /** The paper's Model A: top demands are restored on spare that is shared per top link. */
  TOP,
  /** The paper's Model B: top demands are restored on spare that is shared per bottom link. */
  CROSS_LAYER,
  /** As {@link #CROSS_LAYER}, in one pool with the bottom layer's flows (section III-C). */
  COMMON_POOL;

  /** Returns the schemes that a network can use: with one layer, only {@link #BOTTOM}. */
  public static List<Scheme> availableFor(Network network) {
    return network.top().isPresent() ? List.of(values()) : List.of(BOTTOM);
  }
}
