package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.BackupLimits;
import dev.sca.core.CapacityModule;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Policies, equipment, limits and replanning, on cases small enough to work out by hand. */
class PlannerOptionsTest {
  /** Demand a–b can go round by c, or the long way by d and e. */
  private static MultiLayerSca.Builder twoWays() {
    return Nets.oneLayer("ab ac cb ad de eb").demand(Nets.demand("ab", 10, "ab"));
  }

  private static List<String> backup(Plan plan) {
    return plan.flow("ab").backups().get(0).path();
  }

  @ParameterizedTest
  @CsvSource({"independent, 34", "dedicated, 42", "partial:0.5, 17", "unprotected, 0"})
  void builtInPoliciesCostWhatTheyShould(String policy, double cost) {
    Plan plan =
        Nets.oneLayer("ab bc cd da")
            .demand("a", "b", 10)
            .demand("c", "d", 4)
            .policy(RestorationPolicy.named(policy))
            .solve();
    assertThat(plan.spareCost()).isEqualTo(cost);
    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(plan.dedicatedSpareCost()).isEqualTo(42);
    assertThat(plan.losses()).hasSize(cost == 0 ? 2 : 0);
  }

  @Test
  void aDemandsPolicyBeatsItsClassesWhichBeatsThePlans() {
    Demand bronze = Demand.of("bronze", "a", "b", 1).withServiceClass("bronze");
    Plan plan =
        twoWays()
            .demand(bronze)
            .demand(
                Demand.of("own", "a", "b", 1)
                    .withServiceClass("bronze")
                    .withPolicy(RestorationPolicy.dedicated()))
            .policyForClass("bronze", RestorationPolicy.unprotected())
            .policyForClass("gld", RestorationPolicy.dedicated())
            .solve();
    assertThat(plan.losses())
        .extracting(Loss::flow, Loss::cause)
        .containsExactly(tuple("bronze", LossCause.UNPROTECTED));
    assertThat(plan.flow("own").backups().get(0).isDedicated()).isTrue();
    assertThat(plan.warnings()).singleElement().asString().contains("\"gld\"");
  }

  @Test
  void theSearchGoesWhereCapacityIsInstalled() {
    MultiLayerSca.Builder builder = twoWays();
    Nets.words("ad de eb")
        .forEach(link -> builder.equipment(link, Equipment.none().withInstalled(9)));
    Plan plan = builder.solve();
    assertThat(backup(plan)).containsExactly("ad", "de", "eb");
    assertThat(List.of(plan.spareCost(), plan.purchaseCost())).containsExactly(30.0, 13.0);
    assertThat(plan.lowerBound()).isEmpty();
    assertThat(plan.purchaseBound().orElseThrow())
        .as("a split backup would cost 12")
        .isBetween(11.9, 12.0);
  }

  @Test
  void thePlanSaysWhichModulesToBuy() {
    Plan plan = twoWays().equipment(Equipment.none().withModule(3, 2).withModule(8, 4)).solve();
    assertThat(plan.purchases())
        .hasSize(3)
        .allSatisfy(
            purchase -> {
              assertThat(purchase.modules())
                  .containsOnly(
                      entry(CapacityModule.of(3, 2), 1L), entry(CapacityModule.of(8, 4), 1L));
              assertThat(List.of(purchase.bought(), purchase.cost())).containsExactly(11.0, 6.0);
            });
  }

  @Test
  void aCeilingDivertsTheBackupOrIsReported() {
    MultiLayerSca.Builder builder = twoWays().equipment("ac", Equipment.none().withCeiling(3));
    assertThat(backup(builder.solve())).containsExactly("ad", "de", "eb");
    CapacityExceededException e =
        catchThrowableOfType(
            CapacityExceededException.class,
            builder.equipment("de", Equipment.none().withCeiling(8))::solve);
    assertThat(e.overflows())
        .singleElement()
        .hasToString("bottom link \"de\" is short by 2 in \"link:ab\"");
    assertThatThrownBy(twoWays().equipment("ab", Equipment.none().withCeiling(4))::solve)
        .hasMessageContaining("\"ab\" is short by 6 with no failure");
  }

  @Test
  void aCallersCostFunctionIsFollowedAndChecked() {
    Plan plan = twoWays().equipment("ac", Equipment.none().withCostFunction(x -> x * x)).solve();
    assertThat(backup(plan)).containsExactly("ad", "de", "eb");
    assertThat(plan.gap()).isEmpty();
    assertThatThrownBy(
            twoWays().equipment("ac", Equipment.none().withCostFunction(x -> 20 - x))::solve)
        .hasMessageContainingAll("\"ac\"", "non-decreasing");
    assertThatThrownBy(
            twoWays().equipment("ac", Equipment.none().withCostFunction(x -> Double.NaN))::solve)
        .hasMessageContainingAll("\"ac\"", "gives NaN");
  }

  @Test
  void aLimitThatCannotBeMetIsALossWithItsReason() {
    BackupLimits notC = BackupLimits.none().avoidingNodes(List.of("c", "a"));
    assertThat(backup(twoWays().limits(notC).solve())).containsExactly("ad", "de", "eb");
    Plan plan = twoWays().limits(notC.withMaxStretch(2)).solve();
    assertThat(plan.flow("ab").backups()).isEmpty();
    assertThat(plan.losses())
        .singleElement()
        .extracting(Loss::reason)
        .isEqualTo("no path meets its limits: stretch at most 2, avoiding nodes \"a\", \"c\"");
    assertThatThrownBy(twoWays().limits(BackupLimits.none().withMaxLength(5))::solve)
        .hasMessageContaining("no length on bottom link");
  }

  @Test
  void replanningKeepsOrMovesAnOldBackup() {
    SavedPlan old =
        twoWays().limits(BackupLimits.none().avoidingLinks(List.of("ac"))).solve().saved();
    assertThat(backup(twoWays().keepBackupsOf(old).solve())).containsExactly("ad", "de", "eb");

    PlanDiff diff =
        PlanDiff.between(old, twoWays().demand("d", "e", 0).warmStartFrom(old).solve().saved());
    assertThat(diff.moves())
        .singleElement()
        .hasToString("bottom flow \"ab\": backups [[ad, de, eb]] to [[ac, cb]]");
    assertThat(diff.addedFlows()).extracting(FlowPlan::id).containsExactly("d-e");
    assertThat(diff.spareAdded(Level.BOTTOM)).containsOnly(entry("ac", 10.0), entry("cb", 10.0));
    assertThat(diff.spareFreed(Level.BOTTOM)).containsOnlyKeys("ad", "de", "eb");
    assertThat(diff.spareCostChange()).isEqualTo(-10);
  }

  @Test
  void replanningAgainstOtherFailuresSaysSo() {
    SavedPlan old = twoWays().protectAgainst(Failures.links(), Failures.nodes()).solve().saved();
    assertThat(twoWays().keepBackupsOf(old).solve().warnings())
        .singleElement()
        .asString()
        .contains("--failures links,nodes");
    assertThat(
            twoWays()
                .protectAgainst(Failures.nodes(), Failures.links())
                .keepBackupsOf(old)
                .solve()
                .warnings())
        .isEmpty();
  }

  @Test
  void aDiffGivesTheCostOfPurchases() {
    Function<Integer, SavedPlan> atPrice =
        price -> twoWays().equipment(Equipment.none().withModule(10, price)).solve().saved();
    assertThat(PlanDiff.between(atPrice.apply(2), atPrice.apply(3)))
        .asString()
        .endsWith("purchase cost 6 to 9");
  }

  @Test
  void anOldBackupThatIsNoLongerValidIsReplaced() {
    SavedPlan old = twoWays().solve().saved();
    assertThat(
            backup(
                Nets.oneLayer("ab ac ad de eb")
                    .demand("a", "b", 10)
                    .demand(Nets.demand("ab", 1, "ab"))
                    .keepBackupsOf(old)
                    .solve()))
        .containsExactly("ad", "de", "eb");
    assertThat(
            backup(
                twoWays()
                    .riskGroup(RiskGroup.of("duct", List.of("ab", "cb")))
                    .keepBackupsOf(old)
                    .solve()))
        .containsExactly("ad", "de", "eb");
  }

  @Test
  void aWarmStartFromAnOptimalPlanMovesNothing() {
    Plan plan = Nets.net0WithMesh().solve();
    assertThat(
            PlanDiff.between(
                    plan.saved(),
                    Nets.net0WithMesh().seed(99).warmStartFrom(plan.saved()).solve().saved())
                .moves())
        .isEmpty();
  }
}
