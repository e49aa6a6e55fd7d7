package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/** The working side of a {@link Solver}: it chooses backup paths. */
public interface BackupSolver extends Solver {
  /** Returns a path for every request, even if the control stops it at once. */
  Solution solve(Problem problem, SolveControl control);

  /** Says that the plan is made from a problem that was solved before the last one. */
  default void returnTo(Problem problem) {}
}
