package dev.sca.core.internal.problem;

import dev.sca.core.solver.Effort;

/** Proves a lower bound without looking for a plan. */
public interface Prover {
  /**
   * Returns a bound on a problem's objective, which must be boundable; 0 if the control stops it at
   * once.
   */
  double prove(Problem problem, Effort effort, Control control);
}
