package dev.sca.multilayer;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.Engine;
import org.jspecify.annotations.Nullable;

/**
 * All that the builder was told, checked.
 *
 * @param earlier the plan to start from, or null
 * @param pinEarlier whether its backups stay wherever they are still valid
 */
record Question(
    Network network,
    Failures failures,
    Scheme scheme,
    boolean restoreLightpaths,
    RestorationPolicy policy,
    Engine engine,
    @Nullable SavedPlan earlier,
    boolean pinEarlier) {
  boolean protectsLightpaths() {
    return restoreLightpaths || scheme == Scheme.BOTTOM;
  }

  /** Returns the policy of a demand: its own, else its class's, else the plan's. */
  RestorationPolicy policyOf(Demand demand) {
    return demand
        .policy()
        .or(() -> demand.serviceClass().map(network.classPolicies()::get))
        .orElse(policy);
  }
}
