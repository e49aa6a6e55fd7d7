package dev.sca.ssr;

import dev.sca.core.internal.problem.Pool;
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
 */
record Budget(int lanes, int steps, int boundSweeps, int runSteps) {
  static Budget of(Model model, Effort effort) {
    // The work of a sweep, in rough nanoseconds: shortest paths, pricing, and the refresh.
    double sweep = 2000 + 4.0 * model.entries * model.failures;
    for (Request request : model.requests) {
      Pool pool = request.pool();
      sweep +=
          200
              + 5.0 * pool.graph().linkCount()
              + 0.15 * request.failures().length * (pool.endEntry() - pool.firstEntry());
    }
    // Time grows with the root of the size: many small flows average out, and need fewer sweeps.
    int normal =
        (int) Math.max(40, Math.min(T.d("cap", 6000), T.d("work", 2e6) / Math.sqrt(sweep)));
    int steps =
        switch (effort) {
          case QUICK -> (int) Math.max(T.d("quick", 16), normal / 100.0);
          case NORMAL -> normal;
          case THOROUGH -> 4 * normal;
        };
    int runSteps =
        (int)
            Math.min(steps, Math.max(T.d("minrun", 300), T.d("perreq", 4) * model.requests.length));
    int lanes = effort == Effort.THOROUGH ? 4 : 2;
    return new Budget(
        lanes,
        steps,
        Math.min(steps * 8 / 9, (int) (T.d("bsweeps", 400) * (effort == Effort.THOROUGH ? 3 : 1))),
        runSteps);
  }
}
