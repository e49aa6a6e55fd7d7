package dev.sca.multilayer;

import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.solve.Bound;
import dev.sca.multilayer.internal.solve.CandidatePlan;
import dev.sca.multilayer.internal.solve.PlanningResult;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** Puts a solver's answer into a {@link SavedPlan}. */
final class PlanAssembler {
  private PlanAssembler() {}

  static SavedPlan assemble(CheckedSettings settings, PlanningResult result, StopReason reason) {
    CandidatePlan candidate = result.plan();
    PlanningRequest request = settings.request();
    WorkingNetwork working = candidate.working();
    Network network = working.overlay().network();
    SavedPlan.Builder builder =
        SavedPlan.builder(
                request.scheme(), PolicyNames.savedName(request.policy()), request.failures())
            .restoreLightpaths(request.restoreLightpaths())
            .duplex(network.isDuplex())
            .periods(network.periods())
            .units(network.units())
            .scope(settings.scope())
            .objective(settings.objective())
            .sharedFailures(working.sharedFailures())
            .addedSettings(settings.addedSettings())
            .solver(request.engine().name(), reason)
            .workingCost(working.loads().cost())
            .spareCost(candidate.spareCost());
    network
        .layer(Level.TOP)
        .links()
        .forEach(link -> builder.lightpath(link.id(), link.route().orElseThrow()));
    candidate.flows().forEach(builder::flow);
    if (request.rules().pricesBothLayers(network)) {
      builder.pricesBothLayers(network.fibreCapacity());
    }
    addCapacity(builder, candidate);
    addBounds(builder, result);
    boolean startedWarm = request.earlier() != null && !request.pinEarlier();
    if (!startedWarm) {
      result.baselineCost().ifPresent(builder::baselineCost);
    }
    Stream.of(PlanWarnings.of(settings, candidate), settings.warnings(), result.warnings())
        .flatMap(List::stream)
        .distinct()
        .forEach(builder::warning);
    return builder.seal(ProblemFingerprint.of(network, builder.build())).build();
  }

  private static void addCapacity(SavedPlan.Builder builder, CandidatePlan candidate) {
    Level priced = candidate.problem().request().rules().measured();
    SpareProvision provision = candidate.provision();
    for (Level level : EnumSet.of(Level.BOTTOM, priced)) {
      provision.spareByName(level).forEach((link, spare) -> builder.spare(level, link, spare));
    }
    if (candidate.problem().request().rules().poolsTopSpare()) {
      builder.pooledTopSpare(provision.spareByName(Level.TOP));
    }
    Utilisation.of(candidate.working(), priced, provision, provision.spare(priced))
        .ifPresent(use -> builder.peakUtilisation(use.peak()));
    if (candidate.pricing().hasEquipment()) {
      candidate.pricing().purchases(candidate.provision()).forEach(builder::purchase);
    }
  }

  private static void addBounds(SavedPlan.Builder builder, PlanningResult result) {
    SavedPlan plan = builder.build();
    for (Bound bound : result.bounds()) {
      double value = bound.value();
      switch (bound.figure()) {
        case SPARE_COST -> builder.lowerBound(stated(value, plan.spareCost()));
        case TOTAL_COST ->
            builder
                .boundScope(bound.scope())
                .totalBound(stated(value, plan.workingCost() + plan.spareCost()));
        case PURCHASE_COST -> builder.purchaseBound(stated(value, plan.purchaseCost()));
        case PEAK_UTILISATION ->
            builder.utilisationBound(stated(value, plan.peakUtilisation().orElse(0)));
      }
    }
  }

  /**
   * Returns the bound to state. One that meets the cost to within rounding is the cost; one beyond
   * that is left for the replay to reject.
   */
  private static double stated(double bound, double cost) {
    return Solution.meets(cost, bound) && bound <= cost * (1 + 1e-6) + 1e-300 ? cost : bound;
  }
}
