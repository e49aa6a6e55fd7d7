package dev.sca.core.solver;

/** Why a solver stopped. Later versions may add reasons. */
public enum StopReason {
  /** The plan met its lower bound, so none is better in what was minimised. */
  OPTIMAL,
  /** The solver did all its work. */
  FINISHED,
  /** The proven gap fell to the target. */
  TARGET_GAP,
  /** The time limit passed, or the solver skipped work to end within it. */
  TIME_LIMIT,
  /** The thread that solves was interrupted. Its interrupt flag stays set. */
  INTERRUPTED
}
