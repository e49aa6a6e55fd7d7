package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/** What the planner calls on a {@link Solver}: choose the backups for settled working paths. */
public interface BackupSolver extends Solver {

  /**
   * Minimises the cost of a problem with no commodities. It returns a path for every request, even
   * if the control stops it at once.
   */
  Solution solve(Problem problem, SolveControl control);

  /** Tells the solver that the final plan is for this problem, and not for the last one solved. */
  default void returnTo(Problem problem) {}
}
