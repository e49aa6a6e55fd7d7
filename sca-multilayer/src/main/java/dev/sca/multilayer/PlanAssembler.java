package dev.sca.multilayer;

import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.solve.Answer;
import dev.sca.multilayer.internal.solve.Attempt;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Puts a solver's answer into a {@link SavedPlan}. */
final class PlanAssembler {
  private PlanAssembler() {}

  static SavedPlan assemble(CheckedSettings settings, Answer answer, StopReason reason) {
    Attempt attempt = answer.attempt();
    Question question = settings.question();
    WorkingNetwork working = attempt.working();
    Network network = working.overlay().network();
    SavedPlan.Builder builder =
        SavedPlan.builder(
                question.scheme(), PolicyNames.savedName(question.policy()), question.failures())
            .restoreLightpaths(question.restoreLightpaths())
            .duplex(network.isDuplex())
            .periods(network.periods())
            .scope(settings.scope())
            .objective(settings.objective())
            .addedSettings(settings.addedSettings())
            .solver(question.engine().name(), reason)
            .workingCost(working.loads().cost())
            .spareCost(attempt.spareCost());
    network
        .layer(Level.TOP)
        .links()
        .forEach(link -> builder.lightpath(link.id(), link.route().orElseThrow()));
    attempt.flows().forEach(builder::flow);
    addCapacity(builder, attempt);
    addBounds(builder, answer);
    boolean startedWarm = question.earlier() != null && !question.pinEarlier();
    if (!startedWarm && !Double.isNaN(answer.baselineCost())) {
      builder.baselineCost(answer.baselineCost());
    }
    Stream.of(PlanWarnings.of(settings, attempt), settings.warnings(), answer.warnings())
        .flatMap(List::stream)
        .distinct()
        .forEach(builder::warning);
    return builder.seal(ProblemFingerprint.of(network, builder.build())).build();
  }

  private static void addCapacity(SavedPlan.Builder builder, Attempt attempt) {
    Level priced = attempt.question().rules().priced();
    for (Level level : EnumSet.of(Level.BOTTOM, priced)) {
      BigDecimal[] spare = attempt.provision().spare(level);
      for (int l = 0; l < spare.length; l++) {
        if (spare[l].signum() > 0) {
          builder.spare(
              level,
              attempt.working().topology().layer(level).linkNames().get(l),
              Decimals.up(spare[l]));
        }
      }
      if (level == priced) {
        Utilisation.of(attempt.working(), level, attempt.provision(), spare)
            .ifPresent(use -> builder.peakUtilisation(use.peak()));
      }
    }
    if (attempt.pricing().hasEquipment()) {
      attempt.pricing().purchases(attempt.provision()).forEach(builder::purchase);
    }
  }

  private static void addBounds(SavedPlan.Builder builder, Answer answer) {
    SavedPlan plan = builder.boundScope(answer.boundScope()).build();
    stated(answer.spareBound(), plan.spareCost()).ifPresent(builder::lowerBound);
    stated(answer.totalBound(), plan.workingCost() + plan.spareCost())
        .ifPresent(builder::totalBound);
    stated(answer.purchaseBound(), plan.purchaseCost()).ifPresent(builder::purchaseBound);
    stated(answer.utilisationBound(), plan.peakUtilisation().orElse(0))
        .ifPresent(builder::utilisationBound);
  }

  /**
   * Returns the bound to state. One that meets the cost to within rounding is the cost; one beyond
   * that is left for the replay to reject.
   */
  private static OptionalDouble stated(double bound, double cost) {
    return Double.isNaN(bound)
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Solution.meets(cost, bound) && bound <= cost * (1 + 1e-6) + 1e-300 ? cost : bound);
  }
}
