package dev.sca.core.solver;

/**
 * How much work the default search does. It is counted in moves, never in time, so that runs
 * repeat.
 *
 * @since 1.0.0
 */
public enum Effort {
  /** A short search, for trying things out. Its plan and its bound are both rough. */
  QUICK,
  /** The default. */
  NORMAL,
  /** Several times the work of {@link #NORMAL}, for the plan that will be bought. */
  THOROUGH
}
