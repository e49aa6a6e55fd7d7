package dev.sca.multilayer;

import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.replay.Replay;
import dev.sca.multilayer.internal.solve.CandidatePlan;
import dev.sca.multilayer.internal.solve.Optimiser;
import dev.sca.multilayer.internal.solve.PlanningResult;
import dev.sca.multilayer.internal.working.PlanningRequest;
import java.util.Arrays;
import java.util.List;

/**
 * The pipeline: network → layout and working paths → policy → reduced problem → solver → plan →
 * replay.
 */
final class Planner {
  private Planner() {}

  static Plan plan(CheckedSettings settings, SolveControl control) {
    PlanningRequest request = settings.request();
    boolean mustFit = settings.objective() == Objective.COST;
    PlanningResult result =
        Optimiser.solve(request, settings.scope(), settings.objective(), control);
    CandidatePlan candidate = result.plan();
    SavedPlan saved = PlanAssembler.assemble(settings, result, control.toReport(result.reason()));
    List<Shortage> overflows =
        PublicResults.shortages(candidate.pricing().overflows(candidate.provision()));
    Replay replay =
        Replay.ofFresh(candidate.working().overlay().network(), saved, request.policy());
    List<String> faults = overflows.isEmpty() ? replay.verdict().all() : replay.verdict().faults();
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "The plan failed its replay, which is a fault of this library. Please report it with the"
              + " input. "
              + faults.get(0));
    }
    Solution solution = candidate.solution();
    double base = candidate.pricing().baseCost();
    Plan plan =
        new Plan(
            saved,
            () -> saved,
            saved::warnings,
            request,
            candidate.working(),
            candidate.provision(),
            replay,
            Arrays.stream(solution == null ? new double[0] : solution.runs())
                .map(cost -> cost + base)
                .boxed()
                .toList());
    if (mustFit && !overflows.isEmpty()) {
      throw new CapacityExceededException(overflows, saved.stopReason(), plan);
    }
    return plan;
  }
}
