package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/** A solver that can also look for an immune layout where the heuristic found none. */
public interface LayoutSolver {
  /** Finds an immune layout, proves that there is none, or says that it does not know. */
  LayoutProblem.Answer layOut(LayoutProblem problem, SolveControl control);

  /** Returns a solver's own search, or one that never knows if it has none. */
  static LayoutSolver of(Solver solver) {
    return solver instanceof LayoutSolver own
        ? own
        : (problem, control) -> LayoutProblem.Answer.UNKNOWN;
  }
}
