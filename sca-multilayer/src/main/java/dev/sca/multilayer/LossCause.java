package dev.sca.multilayer;

import dev.sca.core.BackupLimits;

/**
 * Why a flow is lost in a failure. Later versions may add causes.
 *
 * @since 1.0.0
 */
public enum LossCause {
  /** The failure takes down one of the flow's own ends. */
  END_DOWN,
  /** The failure leaves no path between the flow's ends, in the layer that restores it. */
  DISCONNECTED,
  /** A router or an interface fails, which restoration in the bottom layer cannot hide. */
  ABOVE_BOTTOM_LAYER,
  /** A path is left, but none within the flow's {@link BackupLimits}. */
  LIMITS,
  /** The flow's policy gives it up. */
  UNPROTECTED,
  /** The plan was not made for this failure, and none of the flow's backups survives it. */
  UNPLANNED,
  /** A plan file from elsewhere gives no cause. It holds only if no path is left. */
  UNSTATED,
  /**
   * The network still has a path, but no bypass was found that keeps to its limits and survives
   * both this failure and the others that it serves.
   *
   * @since 1.2.0
   */
  NO_BYPASS
}
