package dev.sca.testkit;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.sca.testkit.KitTest.fails;
import static dev.sca.testkit.ScaAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.SavedPlan;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.Assertions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** The kit on duplex links, periods, dual homing, pinned routes and utilisation limits. */
class SizingKitTest {
  private static final ImmutableSet<NetworkFeature> ALL =
      Sets.immutableEnumSet(EnumSet.allOf(NetworkFeature.class));

  @Test
  void aSizingNamesItsFailureDirectionAndPeriod() {
    Plan plan = MultiLayerSca.builder().network(TestNetworks.dayAndNight()).solve();
    assertThat(plan)
        .hasWorkingOn(Level.BOTTOM, "ab", 90)
        .hasSpareOn("ab", 10)
        .isSizedByFailure(Level.BOTTOM, "ab", "link:bc")
        .isSizedInDirection(Level.BOTTOM, "ab", Direction.FORWARD)
        .isSizedInDirection(Level.BOTTOM, "bc", Direction.BACKWARD);
    Plan busier =
        MultiLayerSca.builder()
            .network(TestNetworks.dayAndNight())
            .demand("c", "b", Map.of("night", 5.0))
            .solve();
    assertThat(busier).isSizedInPeriod(Level.BOTTOM, "ab", "night");

    fails(() -> assertThat(plan).hasWorkingOn(Level.BOTTOM, "ab", 100), "it is 90");
    fails(() -> assertThat(plan).isSizedByFailure(Level.BOTTOM, "ab", "link:ca"), "in \"link:bc\"");
    fails(
        () -> assertThat(plan).isSizedInDirection(Level.BOTTOM, "ab", Direction.BACKWARD),
        ", forward");
    fails(
        () -> assertThat(busier).isSizedInPeriod(Level.BOTTOM, "ab", "day"), "in period \"night\"");
    Plan spur = MultiLayerSca.builder().network(TestNetworks.spur()).solve();
    fails(
        () -> assertThat(spur).isSizedByFailure(Level.BOTTOM, "ab", "link:as"), "no shared spare");
  }

  @Test
  void pathsAndLengthsOfADualHomedDemand() {
    Plan plan =
        MultiLayerSca.builder()
            .network(TestNetworks.dualHomed())
            .protectAgainst(Failures.routers())
            .solve();
    assertThat(plan)
        .survivesEveryFailure()
        .hasWorkingPath("ab", "a1-b1")
        .hasWorkingLength("ab", 100)
        .hasBackupPath("ab", "router:a1", "a2-b2")
        .hasBackupLength("ab", "router:a1", 150);

    fails(() -> assertThat(plan).hasWorkingPath("ab", "a2-b2"), "works on [a1-b1]");
    fails(() -> assertThat(plan).hasWorkingLength("ab", 150), "has length 100");
    fails(() -> assertThat(plan).hasBackupPath("ab", "router:a1", "a1-b1"), "takes [a2-b2]");
    fails(() -> assertThat(plan).hasBackupLength("ab", "router:a1", 100), "has length 150");
    fails(() -> assertThat(plan).hasBackupPath("ab", "router:a2", "a1-b1"), "it has none");
    Plan ring = MultiLayerSca.builder().network(TestNetworks.ring()).solve();
    fails(() -> assertThat(ring).hasWorkingLength("cd", 0), "a link with no length");
  }

  @Test
  void aUtilisationLimitCountsWhatIsInstalledAndBought() {
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(TestNetworks.dualHomed())
            .equipment(Equipment.none().withInstalled(5).withModule(6, 1));
    fails(
        () -> assertThat(builder.solve()).fillsNoLinkPast(0.8),
        "top link \"a1-b1\" carries 10 of its 11");
    assertThat(builder.maxUtilisation(0.8).solve()).fillsNoLinkPast(0.8);
  }

  @Test
  void aPinnedRouteIsSeenWithoutASolve() {
    RestorationPolicy south =
        flow ->
            List.of(
                BackupRequest.covering(flow.failures()).withRoute(List.of("dg", "gh", "hi", "fi")));
    PolicyResult pinned = PolicyTester.of(south, TestNetworks.grid()).run("df");
    assertThat(pinned).pinsRoute("link:de", "dg", "gh", "hi", "fi");

    fails(
        () -> assertThat(pinned).pinsRoute("link:de", "ad", "ab", "bc", "cf"),
        "on [dg, gh, hi, fi]");
    fails(() -> assertThat(pinned).pinsRoute("link:ab", "dg", "gh", "hi", "fi"), "\"link:ab\"");
    PolicyResult free =
        PolicyTester.of(RestorationPolicy.failureIndependent(), TestNetworks.grid()).run("df");
    fails(() -> assertThat(free).pinsRoute("link:de"), "to be pinned");
  }

  @Test
  void eachFeatureIsThereWhenAskedFor() {
    int dualHomed = 0;
    for (long seed = 0; seed < 40; seed++) {
      Network plain = TestNetworks.random(seed);
      Network all = TestNetworks.randomWith(seed, ALL);
      assertThat(TestNetworks.randomWith(seed, Set.of())).isEqualTo(plain);
      assertThat(all.isDuplex()).isNotEqualTo(plain.isDirected());
      assertThat(all.periods()).hasSize(3);
      assertThat(all.workingLimits().maxStretch()).isPresent();
      assertThat(all.riskGroups())
          .extracting(RiskGroup::id)
          .containsExactly("duct", "card", "rack");
      for (Demand demand : all.layer(Level.TOP).demands()) {
        assertThat(all.peakVolume(demand)).isEqualTo(demand.volume());
        assertThat(demand.volumes()).hasSize(2);
        dualHomed += all.routersAt(demand.from()).size() > 1 ? 1 : 0;
      }
    }
    assertThat(dualHomed).isGreaterThan(40);
  }

  @Test
  void theContractTriesDualHomingOnlyWhenAsked() throws Throwable {
    RestorationPolicy needsRouters =
        flow -> {
          checkArgument(flow.kind() != FlowKind.TOP || flow.from().startsWith("r"), "no router");
          return List.of(BackupRequest.covering(flow.failures()));
        };
    runAll(contract(needsRouters, null));
    assertThatThrownBy(() -> runAll(contract(needsRouters, ALL)))
        .hasMessageContainingAll("no router", "DUAL_HOMING");
  }

  @Test
  void theContractTriesPeriodsByDefault() {
    RestorationPolicy needsOneMatrix =
        flow ->
            flow.network().periods().isEmpty()
                ? List.of(BackupRequest.covering(flow.failures()))
                : List.of();
    assertThatThrownBy(() -> runAll(contract(needsOneMatrix, null)))
        .hasMessageContainingAll("no request covers", "PERIODS");
  }

  private static void runAll(List<DynamicTest> tests) throws Throwable {
    for (DynamicTest test : tests) {
      test.getExecutable().execute();
    }
  }

  /**
   * Returns the first tests of a policy's contract, with some features or else the default ones.
   */
  private static List<DynamicTest> contract(
      RestorationPolicy policy, @Nullable Set<NetworkFeature> features) {
    return new RestorationPolicyContract() {
      @Override
      protected RestorationPolicy policy(Network network) {
        return policy;
      }

      @Override
      protected Set<NetworkFeature> networkFeatures() {
        return features == null ? super.networkFeatures() : features;
      }
    }.policyKeepsItsContract().limit(12).toList();
  }

  @Test
  void aPlanThatLacksCapacityNeitherSurvivesNorFits() {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(TestNetworks.dayAndNight());
    SavedPlan bare = builder.solve().saved();
    Network built = builder.equipment(Equipment.none().withInstalled(5)).solve().network();
    builder.equipment(Equipment.none().withCeiling(5));
    for (Plan plan :
        List.of(
            PlanCheck.of(built, bare).plan().orElseThrow(),
            Assertions.catchThrowableOfType(CapacityExceededException.class, builder::solve)
                .bestPlan()
                .orElseThrow())) {
      fails(() -> assertThat(plan).survivesEveryFailure(), "is short by");
      fails(() -> assertThat(plan).fillsNoLinkPast(1), "of its 5");
    }
  }
}
