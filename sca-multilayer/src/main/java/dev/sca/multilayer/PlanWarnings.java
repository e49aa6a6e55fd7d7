package dev.sca.multilayer;

import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.design.OpenRoutes;
import dev.sca.multilayer.internal.solve.CandidatePlan;
import dev.sca.multilayer.internal.working.LimitRules;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the warnings about a finished plan, such as split backups or ignored settings. Losses are
 * listed separately.
 */
final class PlanWarnings {
  private final PlanningRequest request;
  private final WorkingNetwork working;
  private final List<FlowPlan> flows;
  private final Warnings warnings = new Warnings();

  private PlanWarnings(PlanningRequest request, CandidatePlan candidate) {
    this.request = request;
    working = candidate.working();
    flows = candidate.flows();
  }

  static List<String> of(CheckedSettings settings, CandidatePlan candidate) {
    PlanningRequest request = settings.request();
    PlanWarnings found = new PlanWarnings(request, candidate);
    found.aboutProtection();
    found.aboutWorkingPaths();
    found.aboutScope(settings.scope());
    if (settings.objective() == Objective.UTILISATION) {
      found.aboutUtilisation(candidate);
    }
    if (request.earlier() != null) {
      new ReplanningWarnings(request.earlier(), settings, found.warnings).addAll(found.flows);
    }
    return found.warnings.list();
  }

  /** Returns the warning for a search that was not finished, if there was one. */
  static Optional<String> cutShort(WorkingNetwork working) {
    return Optional.ofNullable(working.cutShort())
        .map(
            reason ->
                "The search for an immune layout and for working paths that leave a backup was cut"
                    + " short by "
                    + (reason == StopReason.TIME_LIMIT ? "the time limit" : "an interrupt")
                    + ", so there may be losses and splits that can be avoided.");
  }

  /** Returns a warning for each diverse group whose working paths share failures. */
  static Stream<String> sharedFailures(WorkingNetwork working) {
    boolean chosenLayout =
        working.topology().top().layer().links().stream().anyMatch(link -> link.route().isEmpty());
    return working.sharedFailures().entrySet().stream()
        .map(
            group ->
                "Diverse group "
                    + Text.quote(group.getKey())
                    + " is not apart: its working paths share "
                    + Text.some(group.getValue())
                    + ". None were found that share less"
                    + (chosenLayout ? " on the routes that were chosen for the top links" : "")
                    + ", keeping to any given routes and working limits.");
  }

  private void aboutProtection() {
    sharedFailures(working).forEach(warnings::add);
    warnings.addIf(flows.isEmpty(), "The network has no demands, so it needs no spare.");
    cutShort(working).ifPresent(warnings::add);
    if (request.rules().topRestores()) {
      warnings.about(
          "The layout is not immune: the top layer is split by ",
          working.layout().splittingFailures().stream(),
          working.layout().immunityImpossible()
              ? ". It is proven that no choice of the open routes is immune."
              : ".");
    }
    warnings.about(
        request.pinEarlier()
            ? "The failures asked of one backup are split among several, as they were or must be,"
                + " for "
            : "No one backup can serve all the failures asked of it, so they are split among"
                + " several, for ",
        named(FlowPlan::isSplit),
        ".");
    warnings.about(
        "No bypass survives some failures that leave a path, so they are listed as losses, for ",
        named(flow -> flow.losses().stream().anyMatch(loss -> loss.cause() == LossCause.NO_BYPASS)),
        ". An end-to-end policy, such as independent, may restore them.");
    warnings.about(
        "No backup meets the limits in some failures, which are listed as losses, for ",
        named(flow -> flow.losses().stream().anyMatch(loss -> loss.cause() == LossCause.LIMITS)),
        ".");
  }

  private Stream<String> named(Predicate<FlowPlan> test) {
    return flows.stream().filter(test).map(FlowPlan::id);
  }

  private void aboutWorkingPaths() {
    warnings.about(
        "The working path is longer than its own backup may be, for ",
        named(PlanWarnings::breaksItsBackupLimits),
        ". Limits on backups do not bind working paths: set working limits too.");
    LimitRules rules = new LimitRules(working.overlay());
    warnings.about(
        "Avoided links and nodes are barred to backups only, and are still on the working path of ",
        working.flows().stream()
            .filter(
                flow ->
                    Arrays.stream(flow.working())
                        .anyMatch(
                            rules.barred(flow.traffic(), working.topology().network().limits())
                                ::get))
            .map(RoutedFlow::id),
        ". To plan without them, take them out of service (--out-of-service).");
    warnings.about(
        "A given route is never changed, although it breaks its working limits, for ",
        working.flows().stream()
            .filter(flow -> flow.demand().flatMap(Demand::route).isPresent())
            .filter(flow -> !rules.onWorking(flow.traffic()).allows(flow.working()))
            .map(RoutedFlow::id),
        ".");
  }

  private void aboutScope(Scope scope) {
    if (scope != Scope.SPARE && !flows.isEmpty()) {
      OpenRoutes freedom = new OpenRoutes(request, working);
      warnings.addIf(
          !freedom.hasWorkingPaths(),
          "Every working path is given or kept, so none is chosen. Leave a demand's route out to"
              + " have it chosen.");
      warnings.addIf(
          scope == Scope.LAYOUT && !freedom.hasTopLinks(),
          "There is no top link whose route is open, so no layout is chosen. Leave a top link's"
              + " route out to have it chosen.");
    }
  }

  private void aboutUtilisation(CandidatePlan candidate) {
    Level priced = request.rules().measured();
    Utilisation.of(working, priced, candidate.provision(), candidate.provision().spare(priced))
        .ifPresent(
            use -> {
              warnings.about(
                  "The network does not fit as it is built: the plan needs more than is installed"
                      + " on ",
                  use.links().stream()
                      .filter(link -> link.worst() > 1 + 1e-9)
                      .map(LinkUtilisation::link),
                  ".");
              warnings.about(
                  "The peak leaves out the links that the plan needs and that have no capacity"
                      + " installed: ",
                  use.linksWithoutCapacity().stream(),
                  ". They are used as little as can be.");
            });
    warnings.about(
        "The plan passes the ceiling of ",
        candidate.pricing().overflows(candidate.provision()).stream().map(Pricing.Overflow::link),
        ", so it does not hold until that is raised.");
  }

  private static boolean breaksItsBackupLimits(FlowPlan flow) {
    return Stream.concat(
            flow.backups().stream().filter(backup -> !backup.isBypass()).map(Backup::limits),
            flow.losses().stream()
                .filter(loss -> loss.cause() != LossCause.NO_BYPASS)
                .map(Loss::limits))
        .anyMatch(
            limits ->
                flow.workingPath().size() > limits.maxHops().orElse(Integer.MAX_VALUE)
                    || flow.workingLength().orElse(0)
                        > limits.maxLength().orElse(Double.POSITIVE_INFINITY));
  }
}
