package dev.sca.core.internal.problem;

import dev.sca.core.solver.Solver;

/** A solver that can also look for an immune layout where the heuristic found none. */
public interface LayoutEngine {
  /** Finds an immune layout, proves that there is none, or says that it does not know. */
  LayoutProblem.Answer layOut(LayoutProblem problem, Control control);

  /** Returns a solver's own search, or one that never knows if it has none. */
  static LayoutEngine of(Solver solver) {
    return solver instanceof LayoutEngine own
        ? own
        : (problem, control) -> LayoutProblem.Answer.UNKNOWN;
  }
}
