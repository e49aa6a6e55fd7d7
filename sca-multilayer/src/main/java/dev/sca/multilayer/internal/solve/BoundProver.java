package dev.sca.multilayer.internal.solve;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.design.MoveSet;
import dev.sca.multilayer.internal.design.OpenRoutes;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.ssr.Solvers;
import java.util.OptionalDouble;
import java.util.function.Function;

/** Proves the lower bounds of a finished plan that its search has not proven already. */
public final class BoundProver {
  static final SearchEngine ENGINE = (SearchEngine) Solvers.search();

  private final CandidatePlan plan;
  private final OpenRoutes open;
  private final SolveControl control;

  BoundProver(CandidatePlan plan, OpenRoutes open, SolveControl control) {
    this.plan = plan;
    this.open = open;
    this.control = control;
  }

  /**
   * Returns a bound on the cost of a problem of backups, from its relaxation and from whole
   * modules. Its costs must be boundable.
   *
   * @param known the cost of some plan, past which no bound is sought
   */
  public static double ofBackups(
      Problem problem, Topology topology, Level priced, double known, SolveControl control) {
    return Math.max(
        ENGINE.costBound(problem, control.settings().effort(), control),
        ofModules(problem, topology, priced, known, control));
  }

  private static double ofModules(
      Problem problem, Topology topology, Level priced, double known, SolveControl control) {
    int first = priced == Level.TOP ? topology.bottom().linkCount() : 0;
    return ENGINE.moduleBound(problem, topology.layer(priced).graph(), first, known, control);
  }

  /** Returns the bound of the plan's solver, raised by what whole modules prove. */
  OptionalDouble ofSolver() {
    Solution solution = plan.solution();
    if (solution == null || solution.bound().isEmpty()) {
      return OptionalDouble.empty();
    }
    if (solution.reason() != StopReason.FINISHED) {
      return solution.bound();
    }
    double modules =
        ofModules(backups(), plan.working().topology(), priced(), solution.cost(), control);
    return OptionalDouble.of(Math.max(solution.bound().getAsDouble(), modules));
  }

  /** Returns a bound on the cost of the plan's backups, whose costs must be boundable. */
  double ofBackups() {
    double known = plan.cost() - plan.pricing().baseCost();
    return ofBackups(backups(), plan.working().topology(), priced(), known, control);
  }

  private Problem backups() {
    return plan.problem().reduction().problem(plan.pricing().costs());
  }

  private Level priced() {
    return plan.problem().request().rules().measured();
  }

  /** Returns a quick bound on the spare cost for the plan's own working paths. */
  double onSpare() {
    CostModel linear = plan.problem().pricing(link -> Equipment.none()).costs();
    return ENGINE.costBound(plan.problem().reduction().problem(linear), Effort.QUICK, control);
  }

  /** Returns a bound on the cost under some equipment, over all the open working paths. */
  double overPaths(Function<Link, Equipment> equipmentOf, Effort effort) {
    Problem problem =
        plan.alternatives(open).toBound(MoveSet.allPaths(open), plan.wholeCosts(equipmentOf));
    return ENGINE.costBound(problem, effort, control);
  }

  /**
   * Raises the relaxation's bound on the order over all the open working paths, by whole modules.
   */
  double withModules(double linearBound) {
    CostModel costs = plan.wholeCosts(Link::equipment);
    double known = plan.cost() - costs.workingCost();
    if (!costs.needsOrderSearch() || Solution.meets(known, linearBound)) {
      return linearBound;
    }
    Problem problem = plan.alternatives(open).toBound(MoveSet.allPaths(open), costs);
    return Math.max(
        linearBound, ofModules(problem, plan.working().topology(), priced(), known, control));
  }

  /** Returns a quick bound on the total cost, over all the open working paths. */
  double onTotalOverPaths() {
    return atLeastWorking(overPaths(link -> Equipment.none(), Effort.QUICK));
  }

  /**
   * Raises a bound on the total cost to one on the working cost alone. That can be more where a
   * policy declares no traits.
   */
  double atLeastWorking(double bound) {
    if (bound >= plan.working().loads().cost() || control.stopped()) {
      return bound;
    }
    Problem problem =
        plan.alternatives(open)
            .withoutBackups(MoveSet.allPaths(open), plan.wholeCosts(link -> Equipment.none()));
    return Math.max(bound, ENGINE.costBound(problem, Effort.QUICK, control));
  }

  /** Returns a bound on the peak of load over some capacities, for the paths that may move. */
  double onUtilisation(MoveSet moves, double[] capacities) {
    Problem problem =
        plan.alternatives(open).toBound(moves, plan.wholeCosts(link -> Equipment.none()));
    return problem.commodities().isEmpty()
        ? 0
        : ENGINE.utilisationBound(problem, capacities, control);
  }
}
