package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/** A solver that can also solve a {@link LayoutProblem} on which the heuristic has failed. */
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
