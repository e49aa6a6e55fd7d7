package dev.sca.multilayer.internal.solve;

import dev.sca.core.Level;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Prover;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.ssr.Solvers;

/** Bounds for given working paths that take no search for a plan. */
public final class Proofs {
  private static final Prover PROVER = (Prover) Solvers.search();

  private Proofs() {}

  /** Returns a bound on a boundable problem's objective from its relaxation. */
  public static double ofRelaxation(Problem problem, Effort effort, SolveControl control) {
    return PROVER.prove(problem, effort, control);
  }

  /** Returns one from the whole modules that the cuts of the priced layer need, or 0. */
  public static double ofModules(
      Problem problem, Topology topology, Level priced, SolveControl control) {
    int first = priced == Level.TOP ? topology.bottom().linkCount() : 0;
    return PROVER.proveModules(problem, topology.layer(priced).graph(), first, control);
  }
}
