package dev.sca.multilayer.internal.working;

import static com.google.common.collect.ImmutableMap.toImmutableMap;
import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.Engine;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.ssr.Solvers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the builder was told, checked.
 *
 * @param earlier the plan to start from, or null
 * @param pinEarlier whether its backups stay wherever they are still valid
 */
public record Question(
    Network network,
    Failures failures,
    Scheme scheme,
    boolean restoreLightpaths,
    RestorationPolicy policy,
    Engine engine,
    @Nullable SavedPlan earlier,
    boolean pinEarlier) {
  public SchemeRules rules() {
    return SchemeRules.of(scheme);
  }

  public boolean protectsLightpaths() {
    return restoreLightpaths || !rules().topRestores();
  }

  /** Returns the policy of a demand: its own, else its class's, else the plan's. */
  public RestorationPolicy policyOf(Demand demand) {
    return demand
        .policy()
        .or(() -> demand.serviceClass().map(network.classPolicies()::get))
        .orElse(policy);
  }

  /** Returns the question of protecting a plan's own working paths, all under one policy. */
  public static Question about(Network network, SavedPlan plan, RestorationPolicy policy) {
    Network.Builder routed =
        network.toBuilder().bottomLayer(routed(network.bottom(), FlowKind.BOTTOM, plan, policy));
    network.top().ifPresent(top -> routed.topLayer(routed(top, FlowKind.TOP, plan, policy)));
    return new Question(
        routed.build(),
        plan.failures(),
        plan.scheme(),
        plan.restoresLightpaths(),
        policy,
        (Engine) Solvers.search(),
        null,
        false);
  }

  private static Layer routed(
      Layer layer, FlowKind kind, SavedPlan plan, RestorationPolicy policy) {
    Map<String, List<String>> paths =
        plan.flows().stream()
            .filter(flow -> flow.kind() == kind)
            .collect(toImmutableMap(FlowPlan::id, FlowPlan::workingPath));
    return layer.withDemands(
        layer.demands().stream()
            .map(d -> d.withRoute(requireNonNull(paths.get(d.id()))).withPolicy(policy))
            .toList());
  }
}
