package dev.sca.multilayer;

import com.google.common.collect.ImmutableList;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.replay.Replay;
import dev.sca.multilayer.internal.solve.BoundProver;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Recomputes a saved plan's bounds when its {@link ProblemFingerprint} does not match the network.
 */
final class BoundRecomputation {
  private static final String NOT_PROVEN =
      "Nothing shows that the plan's bounds were proven for this network, so it has only"
          + " those that could be proven again. Solve anew to see how good it is.";

  private BoundRecomputation() {}

  /**
   * Returns a plan's warnings without proving anything, with one more if its fingerprint is that of
   * another problem.
   */
  static List<String> warnings(SavedPlan plan, WorkingNetwork working) {
    return plan.seal().isEmpty() || !needsProof(plan, working)
        ? plan.warnings()
        : ImmutableList.<String>builder().addAll(plan.warnings()).add(NOT_PROVEN).build();
  }

  private static boolean needsProof(SavedPlan plan, WorkingNetwork working) {
    boolean claims =
        plan.stopReason() == StopReason.OPTIMAL
            || Stream.of(
                    plan.lowerBound(),
                    plan.totalBound(),
                    plan.purchaseBound(),
                    plan.utilisationBound())
                .anyMatch(OptionalDouble::isPresent);
    return claims && !ProblemFingerprint.matches(working.overlay().network(), plan);
  }

  /** Returns the plan with only the bounds that can be proven on this network. */
  static SavedPlan of(
      SavedPlan plan, PlanningRequest request, WorkingNetwork working, Replay replay) {
    if (!needsProof(plan, working)) {
      return plan;
    }
    Pricing pricing = Pricing.of(plan, working.overlay(), request.rules(), working.loads());
    Problem problem = Reduction.of(request.from(null, false), working).problem(pricing.costs());
    OptionalDouble stated = pricing.hasEquipment() ? plan.purchaseBound() : plan.lowerBound();
    SavedPlan.Builder proven = plan.withoutBounds(plan.flows()).boundScope(Scope.SPARE);
    boolean met = false;
    if (replay.arePoliciesKnown() && problem.costs().isBoundable() && stated.isPresent()) {
      double claimed = stated.getAsDouble() - pricing.baseCost();
      double bound =
          Math.max(prove(problem, claimed, request, working), pricing.leastAdded())
              + pricing.baseCost();
      bound = Solution.meets(stated.getAsDouble(), bound) ? stated.getAsDouble() : bound;
      met = Solution.meets(pricing.hasEquipment() ? plan.purchaseCost() : plan.spareCost(), bound);
      if (pricing.hasEquipment()) {
        proven.purchaseBound(bound);
      } else {
        proven.lowerBound(bound);
        if (plan.totalBound().isPresent()) {
          proven.totalBound(plan.workingCost() + bound);
        }
      }
    }
    boolean stillOptimal =
        met
            && replay.verdict().all().isEmpty()
            && plan.scope() == Scope.SPARE
            && plan.objective() == Objective.COST;
    if (plan.stopReason() == StopReason.TARGET_GAP
        || (plan.stopReason() == StopReason.OPTIMAL && !stillOptimal)) {
      proven.solver(plan.solver(), StopReason.FINISHED);
    }
    return proven.seal(plan.seal()).build().equals(plan)
        ? plan
        : proven.seal("").warning(NOT_PROVEN).build();
  }

  private static double prove(
      Problem problem, double claimed, PlanningRequest request, WorkingNetwork working) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      return BoundProver.ofBackups(
          problem, working.topology(), request.rules().measured(), claimed, control);
    }
  }
}
