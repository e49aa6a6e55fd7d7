package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What choosing working paths and the layout promises, on networks whose answers are known. */
class ScopesTest {
  private static final Equipment PLAIN = Equipment.none();

  private static MultiLayerSca.Builder threeOnFour() {
    return Parallels.of(4, PLAIN, 10, 10, 10).optimise(Scope.ROUTES);
  }

  private static MultiLayerSca.Builder layered(Layer fibres, int topLinks, double... volumes) {
    return MultiLayerSca.builder()
        .bottomLayer(fibres)
        .topLayer(Parallels.layer("t", topLinks, PLAIN, volumes))
        .optimise(Scope.LAYOUT);
  }

  @Test
  void demandsSpreadOverParallelLinksToShareABackup() {
    Plan plan = threeOnFour().solve();
    assertThat(plan.totalCost()).isEqualTo(40);
    assertThat(plan.totalBound()).hasValue(40);
    assertThat(plan.baselineCost()).hasValue(60);
    assertThat(plan.boundScope()).isEqualTo(Scope.ROUTES);
    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);

    Plan narrow = threeOnFour().optimise(Scope.SPARE).solve();
    assertThat(narrow.totalBound()).hasValue(60);
    assertThat(narrow.boundScope()).isEqualTo(Scope.SPARE);
  }

  @Test
  void givenRoutesStay() {
    Plan plan =
        Parallels.of(4, PLAIN, 10)
            .demand(Demand.of("x", "a", "b", 10).withRoute(List.of("f1")))
            .demand(Demand.of("y", "a", "b", 10).withRoute(List.of("f1")))
            .optimise(Scope.ROUTES)
            .solve();
    assertThat(plan.flow("x").workingPath()).containsExactly("f1");
    assertThat(plan.flow("y").workingPath()).containsExactly("f1");
    assertThat(plan.totalCost()).isEqualTo(50);
  }

  @Test
  void installedCapacityIsUsedBeforeAnyIsBought() {
    assertThat(
            Parallels.of(3, PLAIN.withInstalled(100), 60, 61)
                .optimise(Scope.ROUTES)
                .solve()
                .purchaseCost())
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(Scope.class)
  void ceilingsMoveWorkingPathsInAnyScope(Scope scope) {
    Plan plan = Parallels.of(3, PLAIN.withCeiling(100), 60, 61).optimise(scope).solve();
    assertThat(plan.spareCost()).isEqualTo(61);
    assertThat(plan.warnings()).anyMatch(w -> w.contains("pass a ceiling, so others were tried"));
    assertThat(plan.baselineCost()).isEmpty();
    assertThatThrownBy(Parallels.of(2, PLAIN.withCeiling(100), 60, 61).optimise(scope)::solve)
        .isInstanceOf(CapacityExceededException.class);
  }

  @Test
  void aRefusalClaimsNoMoreThanWasTried() {
    Plan best =
        catchThrowableOfType(
                CapacityExceededException.class,
                Parallels.of(2, PLAIN.withCeiling(100), 60, 61)::solve)
            .bestPlan()
            .orElseThrow();
    assertThat(best.warnings()).anyMatch(w -> w.contains("none were found that fit"));
    assertThat(best.stopReason()).isEqualTo(StopReason.FINISHED);
  }

  @Test
  void theLayoutSpreadsTooAndIsNeverCalledOptimal() {
    Plan plan = layered(Parallels.layer("f", 4, PLAIN), 4, 10, 10, 10).solve();
    assertThat(plan.totalCost()).isEqualTo(40);
    assertThat(plan.boundScope()).isEqualTo(Scope.ROUTES);
    assertThat(plan.stopReason()).isEqualTo(StopReason.FINISHED);
  }

  @Test
  void aLayoutIsNeverCheaperByLosing() {
    Layer fibres =
        Layer.builder()
            .nodes("a", "b")
            .link(Link.of("cheap", "a", "b"))
            .link(Link.of("dear", "a", "b").withCost(50))
            .build();
    Plan plan = layered(fibres, 2, 10).solve();
    assertThat(plan.losses()).isEmpty();
    assertThat(plan.splittingFailures()).isEmpty();
    assertThat(plan.totalCost()).isEqualTo(510);
  }

  @Test
  void aTopLinkThatCarriesNothingIsReported() {
    Plan plan = layered(Parallels.layer("f", 2, PLAIN), 3, 10).solve();
    List<String> idle =
        Stream.of("t1", "t2", "t3")
            .filter(t -> plan.workingOn(Level.TOP, t) + plan.spareOn(Level.TOP, t) == 0)
            .toList();
    assertThat(idle).hasSize(1);
    assertThat(plan.idleTopLinks()).isEqualTo(idle);
  }

  @Test
  void newTrafficIsPlacedToShareTheKeptSpare() {
    Plan old = Parallels.of(4, PLAIN, 10, 10).solve();
    assertThat(threeOnFour().keepBackupsOf(old.saved()).solve().totalCost()).isEqualTo(50);
  }

  @Test
  void aPinnedBackupRulesOutTheWorkingPathsThatFailWithIt() {
    Plan plan =
        threeOnFour()
            .policy(
                flow -> List.of(BackupRequest.covering(flow.failures()).withRoute(List.of("f4"))))
            .solve();
    assertThat(plan.totalCost()).isEqualTo(40);
    assertThat(plan.flows()).allMatch(flow -> flow.backups().get(0).path().equals(List.of("f4")));
  }

  @Test
  void theBoundCoversPathsOnWhichAUsersPolicyAsksForLess() {
    // On f1 a demand has spare of its own. Elsewhere it shares, and is protected just as fully.
    RestorationPolicy policy =
        flow -> {
          BackupRequest request = BackupRequest.covering(flow.failures());
          return List.of(
              flow.workingPath().contains("f1") ? request.withDedicatedSpare() : request);
        };
    Plan known =
        Parallels.of(4, PLAIN)
            .demand(Demand.of("d1", "a", "b", 10).withRoute(List.of("f2")))
            .demand(Demand.of("d2", "a", "b", 10).withRoute(List.of("f3")))
            .demand(Demand.of("d3", "a", "b", 10).withRoute(List.of("f4")))
            .policy(policy)
            .solve();
    assertThat(known.totalCost()).isEqualTo(40);
    Plan plan = threeOnFour().policy(policy).solve();
    assertThat(plan.totalBound().orElseThrow()).isLessThanOrEqualTo(40);
    assertThat(plan.stopReason() == StopReason.OPTIMAL)
        .isEqualTo(plan.totalCost() == plan.totalBound().orElseThrow());
  }

  @Test
  void theBoundIsAtLeastTheLeastWorkingCostUnderAnyPolicy() {
    Plan plan =
        threeOnFour()
            .policy(
                flow ->
                    List.of(
                        flow.id().equals("d1")
                            ? BackupRequest.covering(flow.failures())
                            : BackupRequest.unprotected(flow.failures())))
            .solve();
    assertThat(plan.totalCost()).isEqualTo(40);
    assertThat(plan.totalBound().orElseThrow()).isBetween(30 - 1e-6, 40.0);
  }
}
