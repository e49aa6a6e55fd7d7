package dev.sca.multilayer.internal.solve;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A layout and working paths, with the backup requests that the policies have made for them. Only
 * the paths of the backups are left to choose.
 *
 * @param pricing the network's own prices
 */
public record PreparedProblem(
    PlanningRequest request, WorkingNetwork working, Pricing pricing, Reduction reduction) {

  static PreparedProblem of(PlanningRequest request, WorkingNetwork working) {
    Pricing pricing = new Pricing(working.overlay(), request.rules(), working.loads());
    Reduction reduction = Reduction.of(request, working);
    double allVolume = working.flows().stream().mapToDouble(RoutedFlow::volume).sum();
    pricing.costs().links().forEach(link -> link.requireRising(allVolume));
    return new PreparedProblem(request, working, pricing, reduction);
  }

  /** Returns the prices of these working paths under other equipment than the links' own. */
  Pricing pricing(Function<Link, Equipment> equipmentOf) {
    return new Pricing(working.overlay(), request.rules(), working.loads(), equipmentOf);
  }

  /** Returns the plan whose backups are the proposed or earlier ones, or else the cheapest. */
  CandidatePlan unsolved() {
    return plan(reduction.startingRoutes(), null, List.of());
  }

  /** Lets the request's solver choose the backups, at the least cost under some prices. */
  CandidatePlan solve(Pricing minimised, SolveControl control) {
    control.setBaseCost(minimised.baseCost());
    Solution solution = request.engine().solve(reduction.problem(minimised.costs()), control);
    return plan(reduction.routes(solution.paths()), solution, control.warnings());
  }

  private CandidatePlan plan(
      IndexedRoutes routes, @Nullable Solution solution, List<String> warnings) {
    List<FlowPlan> flows = reduction.flows(routes);
    SpareProvision provision = new SpareProvision(working, request.rules(), flows);
    return new CandidatePlan(this, routes, flows, provision, solution, warnings);
  }
}
