package dev.sca.ssr.internal.design;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Placement;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.routing.Budget;

/**
 * How much work the search over working paths gets, in sweeps. As a {@link Budget}, it does not
 * depend on the machine.
 *
 * @param lanes independent sequences of runs
 * @param steps the sweeps of each lane
 * @param runSteps the sweeps of one run
 * @param annealedShare the share of a run that anneals
 * @param boundSweeps the most sweeps of the relaxation
 * @param proofWork the searches that all the proofs of the bound may take, for each commodity
 */
record DesignBudget(
    int lanes, int steps, int runSteps, double annealedShare, int boundSweeps, int proofWork) {
  static DesignBudget of(Design design, Placement[] start, boolean linear, Effort effort) {
    double sweep =
        Budget.refreshWork(
            design.resourceOf().length * design.directions(),
            design.periodCount(),
            design.failureCount());
    for (int c = 0; c < start.length; c++) {
      double searches = design.commodities().get(c).isFixed() ? 1 : 1 + DesignState.TRIES;
      double one = Budget.searchWork(start[c].option().routingGraph(), design.periodCount(), 1);
      for (PathRequest request : start[c].option().requests()) {
        one +=
            Budget.searchWork(
                request.routingGraph(), design.periodCount(), request.failures().length);
      }
      sweep += searches * one;
    }
    // A lane takes one to two times as long as one of the search for backups. A tiny problem is
    // solved long before the time that a small one gets.
    int normal =
        (int)
            Math.max(
                20,
                Math.min(Math.min(6000, 200.0 * start.length), 2.5e6 / StrictMath.pow(sweep, 0.6)));
    int steps =
        switch (effort) {
          case QUICK -> Math.max(10, normal / 20);
          case NORMAL -> normal;
          case THOROUGH -> 4 * normal;
        };
    int runSteps = Math.min(steps, Math.max(300, 2 * start.length));
    return new DesignBudget(
        effort == Effort.THOROUGH ? 4 : 2,
        steps,
        runSteps,
        linear && start.length > 4 * runSteps ? 1 : 0.75,
        (int) Math.min(steps * 0.7, effort == Effort.THOROUGH ? 1200 : 300),
        6 * steps);
  }

  /** Returns the budget of one run that does not anneal. */
  DesignBudget exactOnly() {
    int few = Math.max(4, steps / 4);
    return new DesignBudget(lanes, few, few, 0, 0, 0);
  }
}
