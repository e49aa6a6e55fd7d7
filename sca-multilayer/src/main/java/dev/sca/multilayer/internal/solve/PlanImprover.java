package dev.sca.multilayer.internal.solve;

import static java.util.Objects.requireNonNull;

import dev.sca.core.PolicyException;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.design.MoveSet;
import dev.sca.multilayer.internal.design.OpenRoutes;
import dev.sca.multilayer.internal.design.RoutingProblems;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.PlanningRequest;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Runs one search from a plan, and returns a better plan or the same one. A better plan is always
 * rebuilt from its routes, by the code that built the starting plan.
 */
final class PlanImprover {
  private static final String REFUSED =
      "Some paths were passed over, since a policy broke its contract on them. On one of them: ";

  /**
   * The result of a search.
   *
   * @param bound what the search proved about its objective, under the layout that it started from
   */
  record Improved(CandidatePlan plan, OptionalDouble bound) {}

  private final PlanningRequest request;
  private final OpenRoutes open;
  private final StageScheduler stages;
  private final SolveControl control;
  private @Nullable String refusal;

  PlanImprover(
      PlanningRequest request, OpenRoutes open, StageScheduler stages, SolveControl control) {
    this.request = request;
    this.open = open;
    this.stages = stages;
    this.control = control;
  }

  /** Returns the weight of the stages that a search takes. */
  double weightOf(PlanObjective objective, MoveSet moves) {
    return (isForSolver(objective, moves) ? 0 : StageScheduler.ROUTES)
        + (needsSolver(objective, moves) ? StageScheduler.BACKUPS : 0);
  }

  private static boolean isForSolver(PlanObjective objective, MoveSet moves) {
    return objective.isCost() && moves.equals(MoveSet.BACKUPS);
  }

  /**
   * Returns whether the request's solver has backups to choose after the search. The search has
   * chosen them as well as the default solver would, unless it held those of the lightpaths.
   */
  private boolean needsSolver(PlanObjective objective, MoveSet moves) {
    return isForSolver(objective, moves)
        || (objective.isCost()
            && (!(request.engine() instanceof SearchEngine) || moves.inducesBackups(request)));
  }

  /** Searches from a plan, and keeps the result if it is better and protects as well. */
  Improved improve(CandidatePlan from, PlanObjective objective, MoveSet moves, boolean proves) {
    OptionalDouble bound = OptionalDouble.empty();
    IndexedRoutes routes = from.routes();
    if (!isForSolver(objective, moves) && !control.stopped()) {
      RoutingProblems problems = from.alternatives(open);
      Problem problem = problems.toSearch(moves, from.wholeCosts(objective::equipmentOf), proves);
      SolveControl stage =
          objective.isCost()
              ? stages.next(StageScheduler.ROUTES, 0)
              : stages.next(StageScheduler.ROUTES);
      if (!problem.commodities().isEmpty()) {
        Solution solution = objective.search(problem, proves, stage);
        bound = solution.bound();
        routes = problems.routes(solution);
      }
      problems.refusal().ifPresent(this::refuse);
    }
    if (routes.equals(from.routes()) && control.stopped()) {
      return new Improved(from, bound);
    }
    CandidatePlan best =
        prepare(from, routes)
            .map(
                problem ->
                    needsSolver(objective, moves) && !control.stopped()
                        ? solve(problem, objective)
                        : problem.unsolved())
            .filter(plan -> objective.beats(plan, from) && plan.protectsAsWellAs(from))
            .orElse(from);
    return new Improved(best, bound);
  }

  /** Lets the request's solver choose the backups of a problem, in a stage of its own. */
  CandidatePlan solve(PreparedProblem problem, PlanObjective objective) {
    Pricing prices = problem.pricing(objective::equipmentOf);
    double offset = prices.hasEquipment() ? 0 : problem.working().loads().cost();
    return problem.solve(prices, stages.next(StageScheduler.BACKUPS, offset));
  }

  private Optional<PreparedProblem> prepare(CandidatePlan from, IndexedRoutes routes) {
    PlanningRequest proposing = request.proposing(routes);
    try {
      return Optional.of(PreparedProblem.of(proposing, from.working().on(proposing, control)));
    } catch (PolicyException e) {
      refuse(requireNonNull(e.getMessage()));
      return Optional.empty();
    }
  }

  private void refuse(String message) {
    refusal = refusal == null ? message : refusal;
  }

  /** Returns the warning about a policy that broke its contract on a candidate path, if one did. */
  Optional<String> warning() {
    return Optional.ofNullable(refusal).map(message -> REFUSED + message);
  }
}
