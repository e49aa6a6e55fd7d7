package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/**
 * The internal interface of a {@link Solver}, by which the planner has it choose the backups for
 * fixed working paths.
 */
public interface BackupSolver extends Solver {

  /**
   * Minimises the cost of a problem with no commodities. It returns a path for every request, even
   * if the control stops it at once.
   */
  Solution solve(Problem problem, SolveControl control);

  /** Tells the solver that the final plan is for this problem, and not for the last one solved. */
  default void returnTo(Problem problem) {}
}
