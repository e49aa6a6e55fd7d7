package dev.sca.ssr;

import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.solver.Effort;

/**
 * How much work a problem gets, counted in sweeps. It depends on the problem and the effort alone,
 * so that the result does not depend on the machine.
 *
 * @param lanes independent sequences of runs, which may go in parallel; the first proves the bound
 *     before it searches
 * @param steps the sweeps of each lane
 * @param boundSweeps the most sweeps of the relaxation
 * @param runSteps the sweeps of one run, its ruin and recreate included
 * @param annealedShare the share of a run that anneals
 */
record Budget(int lanes, int steps, int boundSweeps, int runSteps, double annealedShare) {
  static Budget of(PackedProblem packed, Effort effort) {
    // The work of a sweep: a refresh, and for each request a shortest path and its pricing.
    double sweep = refreshWork(packed.rows, packed.periods, packed.failures);
    for (Request request : packed.requests) {
      sweep += searchWork(request.drawGraph(), packed.periods, request.failures().length);
    }
    // Many small flows average out, so a larger problem gets more time and fewer sweeps.
    int normal = (int) Math.max(30, Math.min(16000, 3.6e6 / StrictMath.pow(sweep, 0.6)));
    int steps =
        switch (effort) {
          case QUICK -> Math.max(8, normal / 100);
          case NORMAL -> normal;
          case THOROUGH -> 4 * normal;
        };
    int requests = packed.requests.length;
    int runSteps = Math.min(steps, Math.max(300, 2 * requests));
    int boundSweeps = Math.min(3 * steps / 4, effort == Effort.THOROUGH ? 1200 : 300);
    // Ruin and recreate pays where flows are few or prices come in steps.
    double annealedShare =
        packed.charges.linear && (runSteps < 40 || requests > 4 * runSteps) ? 1 : 0.6;
    return new Budget(
        effort == Effort.THOROUGH ? 4 : 2, steps, boundSweeps, runSteps, annealedShare);
  }

  static double refreshWork(int rows, int periods, int failures) {
    return 2000 + 4.0 * rows * periods * failures;
  }

  /** Returns the work of pricing a graph for some failures, and of one shortest path in it. */
  static double searchWork(DrawGraph graph, int periods, int failures) {
    return 200
        + 5.0 * graph.graph().linkCount()
        + 0.15 * periods * failures * (graph.endRow() - graph.firstRow());
  }
}
