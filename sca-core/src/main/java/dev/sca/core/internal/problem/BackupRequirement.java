package dev.sca.core.internal.problem;

/**
 * What a commodity's backups must do on every working path: which failures they serve, and with
 * what share of its volume. Lower bounds rely on this for the paths that they do not try.
 *
 * @param graph the rows that the backups load
 * @param share the least share of the volume that each backup carries
 * @param isDedicated whether the backups carry traffic at all times
 * @param releases whether the commodity may give its working capacity back in a failure
 * @param isExact whether every option has just the backups that its policy asks for, so that the
 *     price of an option is that of its requests
 */
public record BackupRequirement(
    Coverage coverage,
    RoutingGraph graph,
    double share,
    boolean isDedicated,
    boolean releases,
    boolean isExact) {

  /** How the failures that hit the working path are served. */
  public enum Coverage {
    /** One backup serves all of them. */
    ONE_BACKUP,
    /** Each of them is served by some backup. */
    EACH_FAILURE,
    /** Each of them is served by bypasses, or by a backup. The working path stays loaded. */
    BYPASSES,
    /** Each arc has one bypass between its own ends, for all the failures that hit it. */
    BYPASS_PER_ARC,
    /** Some may not be served at all. */
    NONE;

    /** Returns whether each failure is served by a backup between the commodity's own ends. */
    public boolean isEndToEnd() {
      return this == ONE_BACKUP || this == EACH_FAILURE;
    }
  }
}
