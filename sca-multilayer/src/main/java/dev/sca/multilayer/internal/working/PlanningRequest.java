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
 * What is to be planned: the network, the failures and how to restore them, already checked.
 *
 * @param earlier the plan to start from, or null
 * @param pinEarlier whether its paths stay wherever they are still valid
 * @param proposed routes that a search found, or null. They replace those of the earlier plan,
 *     except for its pinned backups
 */
public record PlanningRequest(
    Network network,
    Failures failures,
    Scheme scheme,
    boolean restoreLightpaths,
    RestorationPolicy policy,
    BackupSolver engine,
    @Nullable SavedPlan earlier,
    boolean pinEarlier,
    @Nullable IndexedRoutes proposed) {
  /**
   * Returns the request that keeps a plan's own layout and working paths, and starts from its
   * backups. A policy that is not built in is taken to be the default.
   */
  public static PlanningRequest about(Network network, SavedPlan plan) {
    return new PlanningRequest(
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

  /** Returns the same request from another earlier plan, or from none. */
  public PlanningRequest from(@Nullable SavedPlan plan, boolean pin) {
    return new PlanningRequest(
        network, failures, scheme, restoreLightpaths, policy, engine, plan, pin, null);
  }

  /** Returns the same request on the routes that a search found. */
  public PlanningRequest proposing(IndexedRoutes paths) {
    return new PlanningRequest(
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
