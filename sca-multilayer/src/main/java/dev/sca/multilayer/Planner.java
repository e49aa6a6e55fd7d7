package dev.sca.multilayer;

import static com.google.common.base.Verify.verify;

import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Engine;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.Solvers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;

/**
 * The pipeline: network → layout and working paths → policy → reduced problem → solver → plan →
 * replay.
 */
final class Planner {
  private Planner() {}

  static Plan plan(Question question, Control control) {
    WorkingNetwork working = new WorkingNetwork(question, control);
    Overlay overlay = working.overlay;
    Pricing pricing = new Pricing(overlay, question.scheme(), working.loads);
    Reduction reduction = new Reduction(question, working);
    Problem problem = reduction.problem(pricing);
    double allVolume = working.flows.stream().mapToDouble(RoutedFlow::volume).sum();
    pricing.tariffs.forEach(tariff -> tariff.requireRising(allVolume));
    control.setBaseCost(pricing.hasEquipment() ? pricing.baseCost() : 0);
    Solution solution = question.engine().solve(problem, control);

    List<FlowPlan> flows = reduction.flows(solution.paths());
    Provision provision = new Provision(overlay, question.scheme(), flows);
    List<Shortage> overflows = pricing.overflows(provision);
    if (!overflows.isEmpty()) {
      throw new CapacityExceededException(overflows, solution.reason());
    }
    SavedPlan.Builder builder =
        SavedPlan.builder(question.scheme(), question.policy().name(), question.failures())
            .restoreLightpaths(question.restoreLightpaths())
            .workingCost(working.loads.cost())
            .solver(question.engine().name(), solution.reason());
    for (Link link : overlay.network.layer(Level.TOP).links()) {
      builder.lightpath(link.id(), link.route().orElseThrow());
    }
    flows.forEach(builder::flow);
    Warnings.of(question, working, flows).forEach(builder::warning);
    double spareCost = addSpare(builder, overlay, question.scheme(), provision);
    if (pricing.hasEquipment()) {
      List<Purchase> purchases = pricing.purchases(provision);
      purchases.forEach(builder::purchase);
      bound(solution, pricing.baseCost(), purchases.stream().mapToDouble(Purchase::cost).sum())
          .ifPresent(builder::purchaseBound);
    } else {
      bound(solution, 0, spareCost).ifPresent(builder::lowerBound);
    }

    SavedPlan saved = builder.build();
    Replay replay = new Replay(overlay.network, saved);
    if (!replay.faults().isEmpty()) {
      throw new IllegalStateException(
          "The plan failed its replay, which is a fault of this library. Please report it with the"
              + " input. "
              + replay.faults().get(0));
    }
    double base = pricing.hasEquipment() ? pricing.baseCost() : 0;
    return new Plan(
        saved,
        overlay,
        working.loads,
        provision,
        replay,
        Arrays.stream(solution.runs()).map(cost -> cost + base).boxed().toList());
  }

  private static double addSpare(
      SavedPlan.Builder builder, Overlay overlay, Scheme scheme, Provision provision) {
    for (Level level :
        scheme == Scheme.TOP ? EnumSet.allOf(Level.class) : EnumSet.of(Level.BOTTOM)) {
      BigDecimal[] spare = provision.spare(level);
      for (int l = 0; l < spare.length; l++) {
        if (spare[l].signum() > 0) {
          builder.spare(
              level, overlay.topology.layer(level).linkNames.get(l), Decimals.up(spare[l]));
        }
      }
    }
    double cost = Decimals.cost(provision.spare(Level.BOTTOM), overlay.topology.fibreCost);
    builder.spareCost(cost);
    return cost;
  }

  /** Returns the bound to state. One that meets the cost to within rounding is the cost. */
  private static OptionalDouble bound(Solution solution, double base, double cost) {
    if (Double.isNaN(solution.bound())) {
      return OptionalDouble.empty();
    }
    double bound = solution.bound() + base;
    verify(
        bound <= cost * (1 + 1e-6) + 1e-300,
        "the lower bound %s is above a plan of cost %s",
        bound,
        cost);
    return OptionalDouble.of(Solution.meets(cost, bound) ? cost : bound);
  }

  /**
   * Returns the spare cost of giving every demand of a plan a dedicated backup on its cheapest
   * path.
   */
  static double dedicatedCost(Network network, SavedPlan plan) {
    UnaryOperator<Layer> dedicate =
        layer ->
            layer.withDemands(
                layer.demands().stream()
                    .map(demand -> demand.withPolicy(RestorationPolicy.dedicated()))
                    .toList());
    Network.Builder dedicated = network.toBuilder().bottomLayer(dedicate.apply(network.bottom()));
    network.top().map(dedicate).ifPresent(dedicated::topLayer);
    SavedPlan workingOnly =
        plan.withFlows(
            plan.flows().stream()
                .map(f -> FlowPlan.builder(f.kind(), f.id(), f.volume(), f.workingPath()).build())
                .toList());
    Question question =
        new Question(
            dedicated.build(),
            plan.failures(),
            plan.scheme(),
            plan.restoresLightpaths(),
            RestorationPolicy.dedicated(),
            (Engine) Solvers.search(),
            workingOnly,
            false);
    try (Control control =
        new Control(new Control.Settings(Effort.QUICK, 0, 1, null, null, 0, progress -> {}))) {
      WorkingNetwork working = new WorkingNetwork(question, control);
      Problem problem =
          new Reduction(question, working)
              .problem(new Pricing(working.overlay, question.scheme(), working.loads));
      return problem.requests().stream()
          .mapToDouble(
              r ->
                  r.volume()
                      * Graph.sum(
                          working.overlay.cost(
                              r.drawGraph().graph() == working.overlay.topology.top.graph
                                  ? Level.TOP
                                  : Level.BOTTOM),
                          r.start()))
          .sum();
    }
  }
}
