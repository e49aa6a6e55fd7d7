package dev.sca.testkit;

import static dev.sca.testkit.KitTest.fails;
import static dev.sca.testkit.ScaAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.InvalidInputException;
import dev.sca.core.PolicyException;
import dev.sca.core.PolicyTraits;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The assertions on bypasses, and the rules of the contract that concern them. */
class BypassKitTest {
  private static final Failure BOTH = Failure.named("both").withLinks(List.of("de", "ef"));

  private static PolicyResult run(RestorationPolicy policy) {
    return PolicyTester.of(policy, TestNetworks.grid()).withFailures(Failures.of(BOTH)).run("df");
  }

  private static BackupRequest bypass(String from, String to) {
    return BackupRequest.covering(List.of(BOTH)).between(from, to);
  }

  @Test
  void requestAssertionsExplainThemselves() {
    PolicyResult result = run(RestorationPolicy.localRepair());
    assertThat(result).hasBypassCount(2).hasBypass("d", "e", "both").hasBypass("e", "f", "both");
    fails(() -> assertThat(result).hasBypass("d", "f", "both"), "to \"f\"", "a bypass from d to e");
    fails(() -> assertThat(result).hasBypass("d", "e"), "for exactly []");
    fails(() -> assertThat(result).hasBypassCount(1), "Expected 1 bypass,");
  }

  @Test
  void planAssertionsExplainThemselves() {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.grid())
            .protectAgainst(Failures.of(BOTH))
            .policy(RestorationPolicy.localRepair())
            .limits(BackupLimits.none().avoidingNodes(List.of("h")))
            .solve();
    List<String> north = List.of("ad", "ab", "be");
    assertThat(plan)
        .survives("both")
        .takesBypassCount("df", "both", 2)
        .takesBypass("df", "both", "d", "e", north);
    fails(
        () -> assertThat(plan).takesBypass("df", "both", "e", "f", north),
        "[be, bc, cf] from e to f");
    fails(() -> assertThat(plan).takesBypassCount("df", "both", 1), "to take 1 bypass");
    fails(() -> assertThat(plan).hasBackupPath("df", "both", "ad", "ab", "be"), "takesBypass");
  }

  static Stream<Arguments> brokenRequests() {
    BackupRequest whole = bypass("d", "f");
    return Stream.of(
        Arguments.of("does not leave and rejoin", List.of(bypass("f", "d"))),
        Arguments.of("Name two of [d, e, f]", List.of(bypass("d", "b"))),
        Arguments.of("must not overlap", List.of(whole, bypass("e", "f"))),
        Arguments.of("also takes down link \"ef\"", List.of(bypass("d", "e"))),
        Arguments.of(
            "in an end-to-end request", List.of(whole, BackupRequest.covering(List.of(BOTH)))),
        Arguments.of("restores nothing", List.of(whole.withShare(0))),
        Arguments.of("releases stubs", List.of(whole.withStubRelease())),
        Arguments.of(
            "take down a link of its stretch",
            List.of(
                whole, BackupRequest.covering(List.of(Failure.named("other"))).between("d", "e"))),
        Arguments.of(
            "it ends at \"f\", not at \"e\"",
            List.of(
                bypass("d", "e").withRoute(List.of("ad", "ab", "bc", "cf")), bypass("e", "f"))));
  }

  @ParameterizedTest
  @MethodSource("brokenRequests")
  void aBrokenBypassNamesItsRule(String rule, List<BackupRequest> requests) {
    assertThatThrownBy(() -> run(flow -> requests))
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining(rule);
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_BACKUP", "PER_FAILURE", "ANY", "LOCAL_REPAIR"})
  void aBypassThatTheTraitsRuleOutIsAnError(PolicyTraits.Grouping grouping) {
    RestorationPolicy policy =
        new RestorationPolicy() {
          @Override
          public List<BackupRequest> requestsFor(Flow flow) {
            return List.of(bypass("d", "f"));
          }

          @Override
          public Optional<PolicyTraits> traits() {
            return Optional.of(PolicyTraits.of(grouping));
          }
        };
    assertThatThrownBy(() -> run(policy))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("declares the traits");
  }
}
