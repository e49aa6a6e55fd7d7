package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Equivalence;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.replay.Replay;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Stretch;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.List;
import java.util.Map;

/** Builds a {@link Plan} from a saved plan and its network, after the replay. */
final class PlanLoader {
  private PlanLoader() {}

  /** Returns the plan of a replay that found no fault. */
  static Plan join(Network network, SavedPlan saved, Replay replay) {
    PlanningRequest request = PlanningRequest.about(withAdditions(network, saved, replay), saved);
    WorkingNetwork working;
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      working = WorkingNetwork.asPlanned(request, control);
    }
    Map<FlowKey, RoutedFlow> routed = Maps.uniqueIndex(working.flows(), RoutedFlow::key);
    List<FlowPlan> flows =
        saved.flows().stream()
            .map(flow -> completed(flow, requireNonNull(routed.get(FlowKey.of(flow)))))
            .toList();
    // An unchanged plan is kept as it is. Equality ignores the nodes, which may have been added.
    boolean sameFlows =
        Equivalence.identity().<FlowPlan>pairwise().equivalent(flows, saved.flows());
    SpareProvision provision = new SpareProvision(working, request.rules(), flows);
    SavedPlan.Builder builder = saved.withFlows(flows).sharedFailures(working.sharedFailures());
    if (saved.pooledTopSpare().isPresent()) {
      builder.pooledTopSpare(provision.spareByName(Level.TOP));
    }
    if (saved.purchases().isEmpty()) {
      Pricing pricing = Pricing.of(saved, working.overlay(), request.rules(), working.loads());
      builder.purchaseCost(
          pricing.hasEquipment()
              ? SavedPlan.costOf(pricing.purchases(provision, saved))
              : saved.workingCost() + saved.spareCost());
    }
    SavedPlan rebuilt = builder.build();
    SavedPlan corrected = sameFlows && rebuilt.equals(saved) ? saved : rebuilt;
    Replay played = flows.equals(saved.flows()) ? replay : Replay.of(network, corrected);
    return new Plan(
        corrected,
        () -> BoundRecomputation.of(corrected, request, working, played),
        () -> BoundRecomputation.warnings(corrected, working),
        request,
        working,
        provision,
        played,
        List.of());
  }

  /** Returns a flow with the volume and the nodes that the network gives it. */
  private static FlowPlan completed(FlowPlan flow, RoutedFlow routed) {
    return flow.withVolume(routed.volume())
        .withNodes(
            routed.workingNodes(),
            backup -> {
              Stretch ends = routed.stretch(backup.from(), backup.to());
              return routed
                  .arcs()
                  .nodeNames(
                      ends.source(),
                      routed
                          .arcs()
                          .path(backup.path(), ends.source(), ends.target())
                          .orElseThrow());
            });
  }

  /** Returns the network with the plan's {@link AddedSettings}, wherever it has none of its own. */
  private static Network withAdditions(Network network, SavedPlan saved, Replay replay) {
    Level priced = SchemeRules.of(saved.scheme()).measured();
    Layer layer = network.layer(priced);
    Layer equipped =
        layer.withLinks(
            Streams.zip(
                    layer.links().stream(), replay.linkEquipment().stream(), Link::withEquipment)
                .toList());
    Map<String, String> policies =
        Maps.filterKeys(
            saved.addedSettings().map(AddedSettings::classPolicies).orElse(Map.of()),
            name -> !network.classPolicies().containsKey(name));
    if (equipped.equals(layer) && policies.isEmpty()) {
      return network;
    }
    Network.Builder builder = network.toBuilder();
    policies.forEach(
        (name, policy) ->
            PolicyNames.parse(policy).ifPresent(known -> builder.policyForClass(name, known)));
    return (priced == Level.TOP ? builder.topLayer(equipped) : builder.bottomLayer(equipped))
        .build();
  }
}
