package dev.sca.multilayer.internal.working;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.BuiltInPolicies;
import dev.sca.core.internal.problem.Engine;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.ssr.Solvers;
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

  /**
   * Returns the question that keeps a plan's own layout and working paths, and starts from its
   * backups. A policy that is not built in is taken to be the default.
   */
  public static Question about(Network network, SavedPlan plan) {
    return new Question(
        network,
        plan.failures(),
        plan.scheme(),
        plan.restoresLightpaths(),
        BuiltInPolicies.named(plan.restoration()).orElse(RestorationPolicy.failureIndependent()),
        (Engine) Solvers.search(),
        plan,
        false);
  }

  /** Returns the same question from another earlier plan, or from none. */
  public Question from(@Nullable SavedPlan plan, boolean pin) {
    return new Question(network, failures, scheme, restoreLightpaths, policy, engine, plan, pin);
  }

  /** Returns the policy of a demand or a lightpath. */
  public RestorationPolicy policyOf(Flow flow) {
    return flow.demand().map(this::policyOf).orElse(policy);
  }
}
