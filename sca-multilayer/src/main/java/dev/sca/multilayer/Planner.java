package dev.sca.multilayer;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Solution;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.Provision;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.replay.Replay;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Arrays;
import java.util.List;

/**
 * The pipeline: network → layout and working paths → policy → reduced problem → solver → plan →
 * replay.
 */
final class Planner {
  private Planner() {}

  static Plan plan(Question question, Control control) {
    WorkingNetwork working = WorkingNetwork.of(question, control);
    Overlay overlay = working.overlay();
    Pricing pricing = new Pricing(overlay, question.rules(), working.loads());
    Reduction reduction = Reduction.of(question, working);
    double allVolume = working.flows().stream().mapToDouble(RoutedFlow::volume).sum();
    pricing.tariffs().forEach(tariff -> tariff.requireRising(allVolume));
    double base = pricing.baseCost();
    control.setBaseCost(base);
    Solution solution = question.engine().solve(reduction.problem(pricing), control);

    List<FlowPlan> flows = reduction.flows(solution.paths());
    Provision provision = new Provision(overlay, question.rules(), flows);
    List<Shortage> overflows = Results.shortages(pricing.overflows(provision));
    if (!overflows.isEmpty()) {
      throw new CapacityExceededException(overflows, solution.reason());
    }
    SavedPlan saved =
        PlanAssembler.assemble(
            question, working, pricing, solution, flows, provision, control.warnings());
    Replay replay = new Replay(overlay.network(), saved);
    if (!replay.faults().isEmpty()) {
      throw new IllegalStateException(
          "The plan failed its replay, which is a fault of this library. Please report it with the"
              + " input. "
              + replay.faults().get(0));
    }
    return new Plan(
        saved,
        overlay,
        working.loads(),
        provision,
        replay,
        Arrays.stream(solution.runs()).map(cost -> cost + base).boxed().toList());
  }
}
