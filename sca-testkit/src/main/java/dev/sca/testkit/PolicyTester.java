package dev.sca.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.PolicyException;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.policy.PolicyContract;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.MultiLayerSca;
import java.util.List;

/**
 * Runs one policy on one flow, with no solve.
 *
 * <pre>{@code
 * PolicyResult result = PolicyTester.of(policy, TestNetworks.grid()).run("df");
 * assertThat(result).hasBackupCount(1).protectsAgainst("link:de");
 * }</pre>
 *
 * @since 1.0.0
 */
public final class PolicyTester {
  private final RestorationPolicy policy;
  private final Network network;
  private final Failures failures;

  private PolicyTester(RestorationPolicy policy, Network network, Failures failures) {
    this.policy = requireNonNull(policy, "policy");
    this.network = requireNonNull(network, "network");
    this.failures = requireNonNull(failures, "failures");
  }

  /** Returns a tester against the default failures: every bottom link and every risk group. */
  public static PolicyTester of(RestorationPolicy policy, Network network) {
    return new PolicyTester(policy, network, Failures.links().and(Failures.riskGroups()));
  }

  /** Returns a copy against other failures. */
  public PolicyTester withFailures(Failures failures) {
    return new PolicyTester(policy, network, failures);
  }

  /**
   * Runs the policy on a demand: the top layer's, if both have one of that name.
   *
   * @throws PolicyException if the policy breaks its contract
   * @throws InvalidInputException if there is no such demand
   */
  public PolicyResult run(String demand) {
    return run(demand, false);
  }

  /**
   * Runs the policy on the lightpath of a loaded top link.
   *
   * @throws PolicyException if the policy breaks its contract
   * @throws InvalidInputException if there is no such lightpath
   */
  public PolicyResult runLightpath(String topLink) {
    return run(topLink, true);
  }

  private PolicyResult run(String id, boolean lightpath) {
    List<Flow> flows =
        MultiLayerSca.builder()
            .network(network)
            .protectAgainst(failures)
            .restoreLightpaths(lightpath)
            .flows()
            .stream()
            .filter(flow -> (flow.kind() == FlowKind.LIGHTPATH) == lightpath)
            .toList();
    Flow flow =
        flows.stream()
            .filter(f -> f.id().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "There is no "
                            + (lightpath ? "loaded lightpath " : "demand ")
                            + Text.quote(id)
                            + ". Choose from "
                            + Text.some(Lists.transform(flows, Flow::id))
                            + "."));
    return new PolicyResult(flow, new PolicyContract(network).requests(policy, flow));
  }
}
