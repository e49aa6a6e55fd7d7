package dev.sca.multilayer.internal.solve;

import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.Provision;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.List;

/** A layout and working paths with their policies asked, ready for a solver. */
record Groundwork(Question question, WorkingNetwork working, Pricing pricing, Reduction reduction) {
  static Groundwork of(Question question, WorkingNetwork working) {
    Pricing pricing = new Pricing(working.overlay(), question.rules(), working.loads());
    Reduction reduction = Reduction.of(question, working);
    double allVolume = working.flows().stream().mapToDouble(RoutedFlow::volume).sum();
    pricing.tariffs().forEach(tariff -> tariff.requireRising(allVolume));
    return new Groundwork(question, working, pricing, reduction);
  }

  /** Returns the backups as they start: on the proposed or earlier paths, else on the cheapest. */
  Attempt unsolved() {
    return attempt(
        new Solution(
            reduction.problem(pricing).starts(),
            Double.NaN,
            Double.NaN,
            true,
            StopReason.FINISHED,
            new double[0]),
        List.of());
  }

  /** Lets the question's solver choose the backups, at the least cost under some prices. */
  Attempt solve(Pricing minimised, SolveControl control) {
    control.setBaseCost(minimised.baseCost());
    return attempt(
        question.engine().solve(reduction.problem(minimised), control), control.warnings());
  }

  private Attempt attempt(Solution solution, List<String> warnings) {
    List<FlowPlan> flows = reduction.flows(solution.paths());
    return new Attempt(
        question,
        working,
        pricing,
        reduction,
        solution,
        flows,
        new Provision(working, question.rules(), flows),
        warnings);
  }
}
