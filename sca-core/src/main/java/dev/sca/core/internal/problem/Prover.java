package dev.sca.core.internal.problem;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.solver.Effort;

/** Proves a lower bound without looking for a plan. */
public interface Prover {
  /**
   * Returns a bound on a problem's objective, which must be boundable; 0 if the control stops it at
   * once.
   */
  double prove(Problem problem, Effort effort, SolveControl control);

  /**
   * Returns another bound on a boundable problem's objective, from the whole modules that each cut
   * of a graph needs; 0 if there are no modules or the control stops it.
   *
   * @param first the resource of the graph's first link, which the others follow
   */
  double proveModules(Problem problem, Graph links, int first, SolveControl control);
}
