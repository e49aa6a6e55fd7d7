package dev.sca.multilayer;

import static com.google.common.collect.ImmutableMap.toImmutableMap;

import dev.sca.core.ChangedNetwork;
import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.NetworkChanges;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.igp.EcmpRouter;
import dev.sca.multilayer.internal.igp.FailureSweep;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pipeline of a simulation: network → layout → metrics → loads in each failure → order. */
final class IgpSimulator {
  private final IgpMetrics asked;
  private final Warnings warnings;

  IgpSimulator(IgpMetrics asked, Warnings warnings) {
    this.asked = asked;
    this.warnings = warnings;
  }

  /** Checks the builder's settings, and simulates. Failures are null if none were chosen. */
  IgpSimulation run(
      NetworkInputs inputs,
      NetworkChanges changes,
      @Nullable Failures chosen,
      BackupSolver engine,
      SolveControl control) {
    Scheme scheme = SchemeRules.byDefault(inputs.hasTop());
    Level level = SchemeRules.of(scheme).measured();
    Network built = build(inputs, scheme);
    Failures failures = chosen != null ? chosen : Failures.links().and(Failures.riskGroups());
    if (!failures.scenarios().isEmpty()) {
      failures.in(built);
    }
    ChangedNetwork changed = changes.applyTo(built);
    Function<Network, PlanningRequest> requestFor =
        network ->
            new PlanningRequest(
                network,
                changed.remainingFailures(failures),
                scheme,
                false,
                RestorationPolicy.failureIndependent(),
                engine,
                null,
                false,
                null);
    changed.warnings().forEach(warnings::add);
    new IgpWarnings(changed.network(), warnings).addAll(asked, chosen);
    new NetworkWarnings(requestFor.apply(changed.network()), warnings).addForSimulation();
    inputs.warn(built, level, warnings);
    // The planner chooses only the open routes, and the working paths of the fibres' own demands.
    return simulate(
        requestFor.apply(withDemands(changed.network(), level, List.of())), changed, control);
  }

  private static Network build(NetworkInputs inputs, Scheme scheme) {
    Level level = SchemeRules.of(scheme).measured();
    List<String> problems = new ArrayList<>();
    Network built = inputs.build(level, problems);
    if (built != null) {
      problems.addAll(ChannelRules.problems(built, scheme, false));
      if (built.layer(level).demands().isEmpty()) {
        problems.add(
            (level == Level.TOP ? "The IP layer" : "The network")
                + " has no demands, so the IGP has nothing to route. Add some, as with --demands FILE"
                + " or --demands full-mesh.");
      }
    }
    if (built == null || !problems.isEmpty()) {
      throw new InvalidInputException(problems);
    }
    return built;
  }

  private IgpSimulation simulate(
      PlanningRequest request, ChangedNetwork changed, SolveControl control) {
    Network given = changed.network();
    Level level = request.rules().measured();
    List<Demand> demands = given.layer(level).demands();
    WorkingNetwork working = WorkingNetwork.of(request, control);
    PlanWarnings.cutShort(working).ifPresent(warnings::add);
    Overlay overlay = working.overlay();
    LinkMetrics metrics = LinkMetrics.of(asked, overlay);
    EcmpRouter router = new EcmpRouter(overlay.topology(), level, demands, metrics.values());
    IgpResults results =
        new IgpResults(
            withDemands(overlay.network(), level, demands),
            overlay,
            metrics,
            new FailureSweep(router, overlay.failureMatrix(level)),
            given.layer(level).links().stream()
                .mapToDouble(link -> IgpOrder.usable(link.equipment()))
                .toArray(),
            IntStream.range(0, demands.size())
                .boxed()
                .collect(toImmutableMap(d -> demands.get(d).id(), d -> d)));
    return new IgpSimulation(results, request, working, changed, warnings.list());
  }

  private static Network withDemands(Network network, Level level, List<Demand> demands) {
    Layer layer = network.layer(level).withDemands(demands);
    Network.Builder builder = network.toBuilder();
    return (level == Level.TOP ? builder.topLayer(layer) : builder.bottomLayer(layer)).build();
  }
}
