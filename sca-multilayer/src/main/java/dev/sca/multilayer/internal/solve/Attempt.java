package dev.sca.multilayer.internal.solve;

import com.google.common.collect.Maps;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.Provision;
import dev.sca.multilayer.internal.design.Cover;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * The best backups that were found for one layout and one set of working paths.
 *
 * @param pricing the network's own prices, whatever was minimised
 * @param warnings the solver's
 */
public record Attempt(
    Question question,
    WorkingNetwork working,
    Pricing pricing,
    Reduction reduction,
    Solution solution,
    List<FlowPlan> flows,
    Provision provision,
    List<String> warnings) {
  public double spareCost() {
    return Decimals.cost(provision.spare(Level.BOTTOM), working.topology().fibreCost());
  }

  /** Returns the total cost; with equipment, that of what must be bought. */
  double cost() {
    return pricing.hasEquipment()
        ? pricing.purchases(provision).stream().mapToDouble(Purchase::cost).sum()
        : working.loads().cost() + spareCost();
  }

  /** Returns the total excess over the ceilings. */
  double overflow() {
    return pricing.overflows(provision).stream().mapToDouble(Pricing.Overflow::amount).sum();
  }

  /**
   * Returns whether no flow is protected less here than in another attempt, and no immunity is
   * given up.
   */
  boolean protectsAsWellAs(Attempt other) {
    Map<FlowKey, FlowPlan> before = Maps.uniqueIndex(other.flows, FlowKey::of);
    return new HashSet<>(other.working.layout().splittingFailures())
            .containsAll(working.layout().splittingFailures())
        && flows.stream()
            .allMatch(
                flow -> {
                  FlowPlan old = before.get(FlowKey.of(flow));
                  // Shares are held to their policies while the paths are chosen.
                  return old == null
                      ? !flow.isSplit()
                      : Cover.of(flow).isAsGoodAs(Cover.of(old), 0);
                });
  }

  /** Returns a proven bound on the spare cost for these working paths. */
  double proveSpare(SolveControl control) {
    Pricing linear = Pricing.linear(working.overlay(), question.rules(), working.loads());
    return Proofs.ofRelaxation(reduction.problem(linear), Effort.QUICK, control);
  }

  /** Returns the solver's bound, raised by what whole modules prove where it leaves a gap. */
  double proveWithModules(SolveControl control) {
    if (!(solution.bound() < solution.cost()) || solution.reason() != StopReason.FINISHED) {
      return solution.bound();
    }
    return Math.max(
        solution.bound(),
        Proofs.ofModules(
            reduction.problem(pricing), working.topology(), question.rules().priced(), control));
  }
}
