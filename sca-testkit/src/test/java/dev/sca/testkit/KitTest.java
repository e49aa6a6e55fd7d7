package dev.sca.testkit;

import static dev.sca.testkit.ScaAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kit passes sound policies, and fails broken ones with messages that explain themselves. */
class KitTest {
  private static void runContract(RestorationPolicy policy, boolean mayGiveUp, int networks)
      throws Throwable {
    RestorationPolicyContract contract =
        new RestorationPolicyContract() {
          @Override
          protected RestorationPolicy policy(Network network) {
            return policy;
          }

          @Override
          protected List<Network> networks() {
            return super.networks().subList(0, networks);
          }

          @Override
          protected boolean mayGiveUpFlows() {
            return mayGiveUp;
          }
        };
    List<DynamicTest> tests = contract.policyKeepsItsContract().toList();
    assertThat(tests).hasSize(4 * networks);
    for (DynamicTest test : tests) {
      test.getExecutable().execute();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "independent",
        "dependent",
        "stub-release",
        "dedicated",
        "partial:0.3",
        "unprotected"
      })
  void builtInPoliciesKeepTheContract(String name) throws Throwable {
    runContract(RestorationPolicy.named(name), name.equals("unprotected"), 8);
  }

  private static Arguments broken(String rule, RestorationPolicy policy) {
    return Arguments.of(rule, policy);
  }

  private static Arguments changed(String rule, UnaryOperator<BackupRequest> change) {
    return broken(rule, flow -> List.of(change.apply(BackupRequest.covering(flow.failures()))));
  }

  /** Pins each backup to start at the router that the flow works on, although its end is a site. */
  private static List<BackupRequest> pinningFromTheWorkingRouter(Flow flow) {
    BackupRequest request = BackupRequest.covering(flow.failures());
    return List.of(
        flow.shortestPath(flow.workingNodes().get(0), flow.to(), flow.failures())
            .map(request::withRoute)
            .orElse(request));
  }

  static Stream<Arguments> brokenPolicies() {
    AtomicInteger calls = new AtomicInteger();
    return Stream.of(
        broken(
            "declares the traits",
            new RestorationPolicy() {
              @Override
              public List<BackupRequest> requestsFor(Flow flow) {
                return RestorationPolicy.failureIndependent().requestsFor(flow);
              }

              @Override
              public Optional<PolicyTraits> traits() {
                return RestorationPolicy.failureDependent().traits();
              }
            }),
        broken(
            "no request covers",
            flow -> List.of(BackupRequest.covering(flow.failures().subList(0, 1)))),
        broken(
            "stands twice",
            flow -> Collections.nCopies(2, BackupRequest.covering(flow.failures()))),
        broken(
            "not among the flow's failures",
            flow -> List.of(BackupRequest.covering(List.of(Failure.named("made up"))))),
        broken("has no failure", flow -> List.of(BackupRequest.covering(List.of()))),
        broken("returned null", flow -> null),
        broken(
            "must not throw", flow -> List.of(BackupRequest.covering(flow.failuresOn("nowhere")))),
        broken("mayGiveUpFlows", RestorationPolicy.unprotected()),
        broken("no bypass survives", RestorationPolicy.localRepair()),
        broken("between two routers of", KitTest::pinningFromTheWorkingRouter),
        changed("share 1.5", request -> request.withShare(1.5)),
        changed(
            "dedicated request releases stubs",
            request -> request.withDedicatedSpare().withStubRelease()),
        changed(
            "avoids \"Atlantis\"",
            request -> request.withLimits(BackupLimits.none().avoidingNodes(List.of("Atlantis")))),
        changed("at least 0", request -> request.withLimits(BackupLimits.none().withMaxHops(-1))),
        changed(
            "no path meets its limits",
            request -> request.withLimits(BackupLimits.none().withMaxHops(1))),
        changed("pure function", request -> request.withShare(1.0 / calls.incrementAndGet())));
  }

  @ParameterizedTest
  @MethodSource("brokenPolicies")
  void theContractTestFailsABrokenPolicy(String rule, RestorationPolicy policy) {
    assertThatThrownBy(() -> runContract(policy, false, 20))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("\"" + policy.name() + "\"", "flow \"", rule, "network \"random ");
  }

  static void fails(Runnable assertion, String... parts) {
    assertThatThrownBy(assertion::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(parts);
  }

  @Test
  void planAssertionsExplainThemselves() {
    Plan plan = MultiLayerSca.builder().network(TestNetworks.spur()).solve();
    assertThat(plan)
        .survives("link:ab")
        .loses("sb", "link:as", LossCause.DISCONNECTED)
        .backupAvoids("sb", "ab")
        .hasSpareOn("cd", 4)
        .hasSpareCost(16);
    fails(
        () -> assertThat(plan).survivesEveryFailure(),
        "survive \"link:as\"",
        "\"sb\" is lost",
        "no path is left");
    fails(
        () -> assertThat(plan).loses("sb", "link:ab", LossCause.LIMITS),
        "it takes backup [as, da, cd, bc]");
    fails(() -> assertThat(plan).backupAvoids("sb", "cd"), "avoid \"cd\"", "[as, da, cd, bc]");
    fails(() -> assertThat(plan).hasSpareOn("cd", 3), "it is 4", "\"link:ab\" needs 4 for \"sb\"");
    fails(() -> assertThat(plan).hasSpareCost(3), "it is 16");
    assertThatThrownBy(() -> assertThat(plan).backupAvoids("sb", "typo"))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void halfAFlowOrAFibreUnderABackupDoesNotPass() {
    fails(
        () ->
            assertThat(
                    MultiLayerSca.builder()
                        .network(TestNetworks.ring())
                        .policy(RestorationPolicy.partial(0.5))
                        .solve())
                .survives("link:ab"),
        "keeps only 50.00%");
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.net0())
            .limits(BackupLimits.none().avoidingTopLinks(List.of("a-d")))
            .solve();
    fails(() -> assertThat(plan).backupAvoids("ab", "6"), "\"a-c\" rides that link");
  }

  @Test
  void requestAssertionsExplainThemselves() {
    PolicyResult result =
        PolicyTester.of(RestorationPolicy.failureDependent(), TestNetworks.trap()).run("st");
    assertThat(result)
        .hasBackupCount(3)
        .protectsAgainst("link:sa", "link:bt")
        .hasBackupFor("link:ab")
        .restoresShare(1);
    fails(
        () -> assertThat(result).hasBackupCount(1), "Expected 1 backup", "a backup for [link:sa]");
    fails(() -> assertThat(result).protectsAgainst("link:sx"), "a backup for \"link:sx\"");
    fails(
        () -> assertThat(result).hasBackupFor("link:sa", "link:ab"), "exactly [link:sa, link:ab]");
    fails(() -> assertThat(result).leavesUnprotected("link:sa"), "given up");
    fails(() -> assertThat(result).restoresShare(0.5), "share 0.5");
    fails(() -> assertThat(result).avoidsLink("xb"), "bar link \"xb\"");
    fails(() -> assertThat(result).avoidsNode("x"), "bar node \"x\"");
    assertThat(
            PolicyTester.of(RestorationPolicy.unprotected(), TestNetworks.net0())
                .withFailures(Failures.nodes())
                .runLightpath("a-c"))
        .hasBackupCount(0)
        .leavesUnprotected("node:e");
  }
}
