package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Network;
import dev.sca.core.Reliability;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.Solvers;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A plan that lacks capacity survives only the failures that do not need it. */
class LackingCapacityTest {
  private static final Network TRIANGLE =
      Nets.network(Nets.layer("ab bc ca").demand(Nets.demand("ab", 80, "ab")));

  /** Returns the triangle with 100 installed on each link but one. */
  private static Network with(String link, Equipment equipment) {
    return Nets.withFibres(
        TRIANGLE, l -> l.withEquipment(l.id().equals(link) ? equipment : installed(100)));
  }

  private static Equipment installed(double capacity) {
    return Equipment.none().withInstalled(capacity);
  }

  private static Plan nearest(MultiLayerSca.Builder builder) {
    return catchThrowableOfType(CapacityExceededException.class, builder::solve)
        .bestPlan()
        .orElseThrow();
  }

  private static Plan checked(String link, Network madeFor) {
    return PlanCheck.of(with(link, installed(50)), Nets.on(madeFor).solve().saved())
        .plan()
        .orElseThrow();
  }

  private static Stream<Plan> withOnly50On(String link) {
    return Stream.of(
        nearest(Nets.on(with(link, Equipment.none().withCeiling(50)))),
        checked(link, with(link, installed(100))),
        checked(link, TRIANGLE),
        Nets.on(with(link, installed(50))).minimise(Objective.UTILISATION).solve());
  }

  static Stream<Plan> shortOfSpare() {
    return withOnly50On("bc");
  }

  static Stream<Plan> shortOfWorking() {
    return withOnly50On("ab");
  }

  @ParameterizedTest
  @MethodSource("shortOfSpare")
  void onlyTheFailureThatNeedsTheMissingSpareIsNotSurvived(Plan plan) {
    assertThat(plan.whatIf("link:ab").shortages())
        .extracting(Shortage::link, Shortage::amount)
        .containsExactly(tuple("bc", 30.0));
    assertThat(plan.whatIf(Failures.links()).map(Outcome::isSurvived))
        .containsExactly(false, true, true);
  }

  @ParameterizedTest
  @MethodSource("shortOfWorking")
  void anOverloadedLinkIsShortWheneverItIsUp(Plan plan) {
    assertThat(plan.whatIf(Failures.links()).map(Outcome::isSurvived))
        .containsExactly(true, false, false);
  }

  @ParameterizedTest
  @MethodSource("shortOfSpare")
  void availabilityDoesNotCountOnTheMissingSpare(Plan plan) {
    Availability found =
        plan.availability(AvailabilityOptions.defaults().withFibreDefault(Reliability.of(99, 1)));
    assertThat(found.overall().atLeast()).isBetween(0.9899, 0.99);
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void everySchemeRunsShortPastACeiling(Scheme scheme) {
    Plan plan =
        nearest(
            Nets.on(Nets.twoTriangles(Demand.of("x", "a", "b", 80)))
                .scheme(scheme)
                .equipment(Equipment.none().withCeiling(50)));
    assertThat(plan.whatIf(Failures.links())).hasSize(3).noneMatch(Outcome::isSurvived);
  }

  @Test
  void theCheapestPlanCountsOnWhatItBuys() {
    Plan plan = Nets.on(with("bc", installed(50))).solve();
    assertThat(plan.whatIf(Failures.links())).hasSize(3).allMatch(Outcome::isSurvived);
  }

  @Test
  void aPlanThatDoesNotHoldIsNotOptimal() {
    Network roomy = with("bc", installed(100));
    assertThat(Nets.on(roomy).solve().stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(checked("bc", roomy).stopReason()).isEqualTo(StopReason.FINISHED);
  }

  @Test
  void thePublishedSsrSaysThatItLeftTheCheapestPaths() {
    Plan plan =
        Nets.oneLayer("ab1 ab2 ab3")
            .demand("a", "b", 60)
            .demand("a", "b", 61)
            .equipment(Equipment.none().withCeiling(100))
            .solver(Solvers.publishedSsr())
            .solve();
    assertThat(plan.shortfalls()).isEmpty();
    assertThat(plan.warnings()).anyMatch(w -> w.contains("others were tried, and the plan takes"));
  }
}
