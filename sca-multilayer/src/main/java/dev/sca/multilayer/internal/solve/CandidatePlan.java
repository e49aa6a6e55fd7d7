package dev.sca.multilayer.internal.solve;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Solution;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.design.OpenRoutes;
import dev.sca.multilayer.internal.design.ProtectionLevel;
import dev.sca.multilayer.internal.design.RoutingProblems;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.WorkingLoads;
import dev.sca.multilayer.internal.reduce.Reduction;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.IndexedRoutes;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A complete choice of layout, working paths and backups, with the capacity that it needs.
 *
 * @param solution the answer of the solver that chose the backups, or null if none did
 * @param warnings that solver's warnings
 */
public record CandidatePlan(
    PreparedProblem problem,
    IndexedRoutes routes,
    List<FlowPlan> flows,
    SpareProvision provision,
    @Nullable Solution solution,
    List<String> warnings) {

  public WorkingNetwork working() {
    return problem.working();
  }

  /** Returns the network's own prices, whatever was minimised. */
  public Pricing pricing() {
    return problem.pricing();
  }

  public double spareCost() {
    return Decimals.cost(provision.spare(Level.BOTTOM), working().topology().fibreCost());
  }

  /**
   * Returns the sum of the working paths' lengths, for breaking ties. It is 0 after an earlier
   * plan, whose paths should not move for a tie.
   */
  double workingLength() {
    if (problem.request().earlier() != null) {
      return 0;
    }
    Map<Level, double[]> lengths =
        Maps.toMap(List.of(Level.values()), working().overlay()::tieLengths);
    return routes.flows().entrySet().stream()
        .mapToDouble(
            flow ->
                Graph.sum(
                    requireNonNull(lengths.get(flow.getKey().kind().level())),
                    flow.getValue().working()))
        .sum();
  }

  double totalCost() {
    return working().loads().cost() + spareCost();
  }

  /** Returns the total cost under some prices; with equipment, that of what must be bought. */
  double cost(Pricing prices) {
    return prices.hasEquipment()
        ? prices.purchases(provision).stream().mapToDouble(Purchase::cost).sum()
        : totalCost();
  }

  double cost() {
    return cost(pricing());
  }

  /** Returns the total excess over the ceilings of some prices. */
  double overflow(Pricing prices) {
    return prices.overflows(provision).stream().mapToDouble(Pricing.Overflow::amount).sum();
  }

  boolean fits() {
    return overflow(pricing()) == 0;
  }

  /** Returns the problems that start from this plan. */
  RoutingProblems alternatives(OpenRoutes open) {
    return new RoutingProblems(
        problem.request(), working(), problem.reduction().protections(), routes, open);
  }

  /** Returns the cost of each link's whole capacity under this layout and some equipment. */
  CostModel wholeCosts(Function<Link, Equipment> equipmentOf) {
    Overlay overlay = working().overlay();
    SchemeRules rules = problem.request().rules();
    return new Pricing(overlay, rules, new WorkingLoads(overlay, rules), equipmentOf).costs();
  }

  /**
   * Returns whether no flow is protected less here than in another plan, no further failure splits
   * the top layer, and no diverse group shares more.
   */
  boolean protectsAsWellAs(CandidatePlan other) {
    Map<FlowKey, ProtectionLevel> before = other.levels();
    // Shares are held to their policies while the paths are chosen.
    return new HashSet<>(other.working().layout().splittingFailures())
            .containsAll(working().layout().splittingFailures())
        && working().isAsDiverseAs(other.working())
        && levels().entrySet().stream()
            .allMatch(
                now -> {
                  ProtectionLevel old = before.get(now.getKey());
                  return old == null
                      ? now.getValue().splits() == 0
                      : now.getValue().isAsGoodAs(old, 0);
                });
  }

  private Map<FlowKey, ProtectionLevel> levels() {
    Reduction reduction = problem.reduction();
    return reduction.protections().stream()
        .collect(
            Collectors.toMap(
                p -> p.flow().key(), p -> ProtectionLevel.of(p, reduction.losses(p), 0)));
  }
}
