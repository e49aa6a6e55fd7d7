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

  static SavedPlan assemble(CheckedSettings settings, PlanningResult answer, StopReason reason) {
    CandidatePlan attempt = answer.plan();
    PlanningRequest question = settings.question();
    WorkingNetwork working = attempt.working();
    Network network = working.overlay().network();
    SavedPlan.Builder builder =
        SavedPlan.builder(
                question.scheme(), PolicyNames.savedName(question.policy()), question.failures())
            .restoreLightpaths(question.restoreLightpaths())
            .duplex(network.isDuplex())
            .periods(network.periods())
            .units(network.units())
            .scope(settings.scope())
            .objective(settings.objective())
            .sharedFailures(working.sharedFailures())
            .addedSettings(settings.addedSettings())
            .solver(question.engine().name(), reason)
            .workingCost(working.loads().cost())
            .spareCost(attempt.spareCost());
    network
        .layer(Level.TOP)
        .links()
        .forEach(link -> builder.lightpath(link.id(), link.route().orElseThrow()));
    attempt.flows().forEach(builder::flow);
    if (question.rules().pricesBothLayers(network)) {
      builder.pricesBothLayers(network.fibreCapacity());
    }
    addCapacity(builder, attempt);
    addBounds(builder, answer);
    boolean startedWarm = question.earlier() != null && !question.pinEarlier();
    if (!startedWarm) {
      answer.baselineCost().ifPresent(builder::baselineCost);
    }
    Stream.of(PlanWarnings.of(settings, attempt), settings.warnings(), answer.warnings())
        .flatMap(List::stream)
        .distinct()
        .forEach(builder::warning);
    return builder.seal(ProblemFingerprint.of(network, builder.build())).build();
  }

  private static void addCapacity(SavedPlan.Builder builder, CandidatePlan attempt) {
    Level priced = attempt.problem().request().rules().measured();
    SpareProvision provision = attempt.provision();
    for (Level level : EnumSet.of(Level.BOTTOM, priced)) {
      provision.spareByName(level).forEach((link, spare) -> builder.spare(level, link, spare));
    }
    if (attempt.problem().request().rules().poolsTopSpare()) {
      builder.pooledTopSpare(provision.spareByName(Level.TOP));
    }
    Utilisation.of(attempt.working(), priced, provision, provision.spare(priced))
        .ifPresent(use -> builder.peakUtilisation(use.peak()));
    if (attempt.pricing().hasEquipment()) {
      attempt.pricing().purchases(attempt.provision()).forEach(builder::purchase);
    }
  }

  private static void addBounds(SavedPlan.Builder builder, PlanningResult answer) {
    SavedPlan plan = builder.build();
    for (Bound bound : answer.bounds()) {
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
