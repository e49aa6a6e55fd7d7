package dev.sca.multilayer.internal.working;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyNames;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.ssr.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * All that the builder was told, checked.
 *
 * @param earlier the plan to start from, or null
 * @param pinEarlier whether its paths stay wherever they are still valid
 * @param proposed the paths to take in place of the earlier plan's, except for its pinned backups;
 *     or null
 */
public record Question(
    Network network,
    Failures failures,
    Scheme scheme,
    boolean restoreLightpaths,
    RestorationPolicy policy,
    BackupSolver engine,
    @Nullable SavedPlan earlier,
    boolean pinEarlier,
    @Nullable SavedPlan proposed) {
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
        PolicyNames.parse(plan.restoration()).orElse(RestorationPolicy.failureIndependent()),
        (BackupSolver) Solvers.search(),
        plan,
        false,
        null);
  }

  /** Returns the same question from another earlier plan, or from none. */
  public Question from(@Nullable SavedPlan plan, boolean pin) {
    return new Question(
        network, failures, scheme, restoreLightpaths, policy, engine, plan, pin, null);
  }

  /** Returns the same question on some proposed paths, or on none. */
  public Question on(@Nullable SavedPlan paths) {
    return new Question(
        network, failures, scheme, restoreLightpaths, policy, engine, earlier, pinEarlier, paths);
  }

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

  /** Returns the policy of a demand or a lightpath. */
  public RestorationPolicy policyOf(Flow flow) {
    return flow.demand().map(this::policyOf).orElse(policy);
  }
}
