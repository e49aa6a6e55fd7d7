package dev.sca.core.solver;

/**
 * Why a solver stopped. Later versions may add reasons.
 *
 * @since 1.0.0
 */
public enum StopReason {
  /**
   * The plan meets its lower bound, so no plan that the bound covers is better in what was
   * minimised.
   */
  OPTIMAL,
  /** The solver did all its work, and has not proven the plan optimal. */
  FINISHED,
  /** The proven gap fell to the target. */
  TARGET_GAP,
  /** The time limit passed, or the solver skipped work to end within it. */
  TIME_LIMIT,
  /** The thread that solves was interrupted. Its interrupt flag stays set. */
  INTERRUPTED
}
