package dev.sca.multilayer.internal.reduce;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Gets a flow's backup requests from its policy through the {@link PolicyContract}, numbers their
 * failures, and adds the network's and the demand's limits to them.
 */
public final class PolicyCalls {
  /**
   * One request of a policy.
   *
   * @param limits the network's, the demand's and the request's own
   * @param stretch what the backup replaces
   */
  public record Ask(
      RestorationPolicy policy,
      BackupRequest request,
      int[] failures,
      BackupLimits limits,
      Stretch stretch) {
    Ask restrictedTo(int[] some) {
      return new Ask(policy, request, some, limits, stretch);
    }
  }

  private final PlanningRequest planning;
  private final Topology topology;
  private final PolicyContract contract;
  private final Function<RoutedFlow, RestorationPolicy> policyOf;

  PolicyCalls(
      PlanningRequest planning,
      Topology topology,
      Function<RoutedFlow, RestorationPolicy> policyOf) {
    this.policyOf = policyOf;
    this.planning = planning;
    this.topology = topology;
    contract = new PolicyContract(planning.network());
  }

  List<Ask> asksOf(RoutedFlow flow) {
    BackupLimits limits =
        planning
            .network()
            .limits()
            .and(flow.demand().map(Demand::limits).orElse(BackupLimits.none()));
    List<Ask> asks = new ArrayList<>(1);
    RestorationPolicy policy = policyOf.apply(flow);
    for (BackupRequest request : contract.requests(policy, flow)) {
      int[] failures = new int[request.failures().size()];
      Arrays.setAll(failures, i -> topology.failure(request.failures().get(i).id()));
      asks.add(
          new Ask(
              policy,
              request,
              failures,
              limits.and(request.limits()),
              flow.stretch(request.from(), request.to())));
    }
    return asks;
  }
}
