package dev.sca.multilayer.internal.design;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.Solution;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Makes the problems in which working paths or the layout of a plan may move, and reads their
 * solutions back.
 */
public final class RoutingProblems {
  private final PlanningRequest request;
  private final WorkingNetwork working;
  private final List<Protection> protections;
  private final IndexedRoutes start;
  private final OpenRoutes open;
  private final AtomicReference<@Nullable String> refusal = new AtomicReference<>();

  /** Prepares problems that start from a plan: its flows' protections, and its routes. */
  public RoutingProblems(
      PlanningRequest request,
      WorkingNetwork working,
      List<Protection> protections,
      IndexedRoutes start,
      OpenRoutes open) {
    this.request = request.proposing(start);
    this.working = working;
    this.protections = protections;
    this.start = start;
    this.open = open;
  }

  private CommoditySet commodities(MoveSet moves, CommoditySet.Detail detail, CostModel costs) {
    return CommoditySet.of(request, working, protections, open, moves, detail, costs);
  }

  /**
   * Returns the problem of a search.
   *
   * @param costs the cost of each link's whole capacity
   * @param proves whether a bound will be asked of it
   */
  public Problem toSearch(MoveSet moves, CostModel costs, boolean proves) {
    CommoditySet set = commodities(moves, CommoditySet.Detail.EXACT, costs);
    Problem problem = LayoutChoices.problem(set, costs, refusal);
    return proves && !set.isItsOwnRelaxation() ? problem.relaxedTo(toBound(moves, costs)) : problem;
  }

  /** Returns a problem whose optimum no plan can beat with these moves, under this layout. */
  public Problem toBound(MoveSet moves, CostModel costs) {
    return LayoutChoices.problem(
        commodities(moves, CommoditySet.Detail.RELAXED, costs), costs, refusal);
  }

  /** Returns the problem of the working paths alone. */
  public Problem withoutBackups(MoveSet moves, CostModel costs) {
    return LayoutChoices.problem(
        commodities(moves, CommoditySet.Detail.WORKING_ONLY, costs), costs, refusal);
  }

  /** Returns the error of a policy that broke its contract on some candidate path, if one did. */
  public Optional<String> refusal() {
    return Optional.ofNullable(refusal.get());
  }

  /** Returns the routes of a solution. A flow that is not one of its commodities keeps its own. */
  public IndexedRoutes routes(Solution solution) {
    Map<FlowKey, IndexedRoutes.Paths> flows = new HashMap<>(start.flows());
    for (Routing routing : solution.routings()) {
      Protection protection = OptionSource.of(routing.option()).protection();
      flows.put(protection.flow().key(), protection.paths(Arrays.asList(routing.backups())));
    }
    LayoutChoices choices = (LayoutChoices) requireNonNull(solution.choices());
    return new IndexedRoutes(choices.overlay().layout(), flows);
  }
}
