package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/** The working side of a {@link Solver}. */
public interface Engine extends Solver {
  /** Returns a path for every request, even if the control stops it at once. */
  Solution solve(Problem problem, Control control);

  /** Looks for an immune layout where the heuristic found none. By default it does not try. */
  default LayoutProblem.Answer layOut(LayoutProblem problem, Control control) {
    return LayoutProblem.Answer.UNKNOWN;
  }
}
