package dev.sca.multilayer.internal.solve;

import dev.sca.core.Level;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Prover;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.Provision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import dev.sca.ssr.Solvers;
import java.util.List;

/** The best backups that a solver found for one layout and one set of working paths. */
public record Attempt(
    Question question,
    WorkingNetwork working,
    Pricing pricing,
    Reduction reduction,
    Solution solution,
    List<FlowPlan> flows,
    Provision provision) {
  /** Chooses the routes that a question leaves open by their cost alone, and then the backups. */
  public static Attempt of(Question question, Control control) {
    WorkingNetwork working = WorkingNetwork.of(question, control);
    Pricing pricing = new Pricing(working.overlay(), question.rules(), working.loads());
    Reduction reduction = Reduction.of(question, working);
    double allVolume = working.flows().stream().mapToDouble(RoutedFlow::volume).sum();
    pricing.tariffs().forEach(tariff -> tariff.requireRising(allVolume));
    control.setBaseCost(pricing.baseCost());
    Solution solution = question.engine().solve(reduction.problem(pricing), control);
    List<FlowPlan> flows = reduction.flows(solution.paths());
    return new Attempt(
        question,
        working,
        pricing,
        reduction,
        solution,
        flows,
        new Provision(working, question.rules(), flows));
  }

  public double spareCost() {
    return Decimals.cost(provision.spare(Level.BOTTOM), working.topology().fibreCost());
  }

  /** Returns a proven bound on the spare cost for these working paths, whatever was minimised. */
  public double spareBound(Control control) {
    if (!pricing.hasEquipment() && !Double.isNaN(solution.bound())) {
      return solution.bound();
    }
    Pricing linear = Pricing.linear(working.overlay(), question.rules(), working.loads());
    return ((Prover) Solvers.search()).prove(reduction.problem(linear), Effort.QUICK, control);
  }
}
