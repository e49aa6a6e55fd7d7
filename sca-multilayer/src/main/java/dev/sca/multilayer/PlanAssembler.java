package dev.sca.multilayer;

import static com.google.common.base.Verify.verify;

import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Solution;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.Provision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;

/** Puts a solver's answer into a {@link SavedPlan}. */
final class PlanAssembler {
  private PlanAssembler() {}

  static SavedPlan assemble(
      Question question,
      WorkingNetwork working,
      Pricing pricing,
      Solution solution,
      List<FlowPlan> flows,
      Provision provision,
      List<String> solverWarnings) {
    Overlay overlay = working.overlay();
    SavedPlan.Builder builder =
        SavedPlan.builder(question.scheme(), question.policy().name(), question.failures())
            .restoreLightpaths(question.restoreLightpaths())
            .workingCost(working.loads().cost())
            .solver(question.engine().name(), solution.reason());
    for (Link link : overlay.network().layer(Level.TOP).links()) {
      builder.lightpath(link.id(), link.route().orElseThrow());
    }
    flows.forEach(builder::flow);
    Warnings.of(question, working, flows).forEach(builder::warning);
    solverWarnings.forEach(builder::warning);
    BigDecimal[] bottomSpare = provision.spare(Level.BOTTOM);
    addSpare(builder, overlay.topology().bottom(), bottomSpare);
    if (question.rules().topLinksHoldSpare()) {
      addSpare(builder, overlay.topology().top(), provision.spare(Level.TOP));
    }
    double spareCost = Decimals.cost(bottomSpare, overlay.topology().fibreCost());
    builder.spareCost(spareCost);
    if (pricing.hasEquipment()) {
      List<Purchase> purchases = pricing.purchases(provision);
      purchases.forEach(builder::purchase);
      bound(solution, pricing.baseCost(), SavedPlan.costOf(purchases))
          .ifPresent(builder::purchaseBound);
    } else {
      bound(solution, 0, spareCost).ifPresent(builder::lowerBound);
    }
    return builder.build();
  }

  private static void addSpare(SavedPlan.Builder builder, IndexedLayer layer, BigDecimal[] spare) {
    for (int l = 0; l < spare.length; l++) {
      if (spare[l].signum() > 0) {
        builder.spare(layer.level(), layer.linkNames().get(l), Decimals.up(spare[l]));
      }
    }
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
}
