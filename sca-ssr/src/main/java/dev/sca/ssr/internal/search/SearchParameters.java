package dev.sca.ssr.internal.search;

import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.SearchProblem;

/**
 * The temperatures and the noise of a {@link SearchChain}. Temperatures are in mean volumes.
 *
 * @param hot the temperature at which even the largest flows move
 * @param hotPerSweep the most that a run starts at for each of its sweeps, so that it can cool
 * @param cold the temperature at which annealing ends
 * @param noise the share by which a link's price is raised at random, or a cold search would cycle
 * @param ruinTemperature the first temperature of ruin and recreate, in the cost of a mean flow on
 *     a mean link
 * @param hasTrialRuns whether a single run is preceded by short {@linkplain
 *     RunSchedule#withTrialRuns trial runs}
 */
record SearchParameters(
    double hot,
    double hotPerSweep,
    double cold,
    double noise,
    double ruinTemperature,
    boolean hasTrialRuns) {

  /** Returns the parameters that did best on backbone networks of each kind. */
  static SearchParameters of(SearchProblem problem, Budget budget) {
    if (problem.hasCommodities()) {
      // Random working paths stir the search too. With the values for requests it cost 0.1% more.
      // The last room in a module goes to the smallest flows, which settle only when it is cold.
      double cold = problem.problem().costs().needsOrderSearch() ? 0.03 : 0.25;
      return new SearchParameters(25, 0.4, cold, 0.015, 0.15, false);
    }
    // Requests that are few for their links settle late and cold. With the usual end, 600 on 395
    // links cost 3% more. But a run of 11 sweeps that cooled so far cost 4% more.
    boolean linear = problem.newObjective().isLinear();
    boolean sparse = linear && Budget.isSparse(problem);
    double cold = sparse ? Math.max(0.15, 7.0 / budget.runSteps()) : 0.7;
    return new SearchParameters(40, 0.8, cold, 0.06, 0.1, linear && !sparse);
  }

  /** Returns the schedule of a chain with some steps. */
  RunSchedule schedule(Budget budget, int steps) {
    RunSchedule schedule =
        new RunSchedule(
                steps,
                budget.runSteps(),
                budget.annealedShare(),
                sweeps -> Math.min(hot, Math.max(RunSchedule.WARM, hotPerSweep * sweeps)))
            .coolingTo(cold);
    return hasTrialRuns ? schedule.withTrialRuns() : schedule;
  }
}
