package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Reliability;
import dev.sca.core.RestorationPolicy;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AvailabilityTest {
  private static final AvailabilityOptions ONE_PERCENT =
      AvailabilityOptions.defaults().withFibreDefault(Reliability.of(990, 10));

  private static MultiLayerSca.Builder triangle() {
    return Nets.oneLayer("ab bc ca").demand(Nets.demand("ab", 80, "ab").withServiceClass("gold"));
  }

  private static void assertIs(AvailabilityInterval interval, double atLeast, double atMost) {
    assertThat(interval.atLeast()).isCloseTo(atLeast, within(1e-12));
    assertThat(interval.atMost()).isCloseTo(atMost, within(1e-12));
  }

  @Test
  void aDemandIsDownWhenBothItsPathsAre() {
    DemandAvailability demand =
        triangle().solve().availability(ONE_PERCENT.withMaxStates(8)).demand("ab");
    assertIs(demand.interval(), 0.999801, 0.999801);
    assertThat(demand.interval().minutesDownAtMost()).isCloseTo(104.5944, within(1e-6));
    assertThat(demand.worstFailures())
        .extracting(Downtime::failure)
        .containsExactly("link:ab", "link:bc", "link:ca");
    assertThat(demand.worstFailures().get(1).minutesDown()).isCloseTo(52.56, within(1e-6));
  }

  @Test
  void aBackupThatCannotRunShortNeedsNoReplay() {
    assertIs(
        triangle().solve().availability(ONE_PERCENT.withMaxStates(1)).overall(),
        0.999801,
        0.999801);
  }

  /** Three parallel links, of which the third holds one backup for the demands on the other two. */
  private static MultiLayerSca.Builder shared(Equipment third, boolean duplex) {
    Layer layer =
        Layer.builder()
            .nodes("a", "b")
            .link(Link.of("1", "a", "b").withCost(9))
            .link(Link.of("2", "a", "b").withCost(9))
            .link(Link.of("3", "a", "b").withEquipment(third))
            .demand(Nets.demand("ab", 10, "1"))
            .demand(Nets.demand("ba", 10, "2"))
            .build();
    return MultiLayerSca.builder()
        .network(Network.builder().duplex(duplex).bottomLayer(layer).build());
  }

  @Test
  void sharedSpareIsContestedUnlessThereIsRoomForBoth() {
    Plan tight = shared(Equipment.none(), false).solve();
    AvailabilityInterval open = tight.availability(ONE_PERCENT).demand("ab").interval();
    assertIs(open, 1 - 0.000199, 0.9999);
    assertThat(open.contested()).isCloseTo(0.000099, within(1e-12));
    assertIs(
        tight.availability(ONE_PERCENT.withContestedAsDown(true)).overall(), 0.999801, 0.999801);
    assertIs(
        shared(Equipment.none().withInstalled(20), false)
            .solve()
            .availability(ONE_PERCENT)
            .overall(),
        0.9999,
        0.9999);
  }

  @Test
  void onADuplexLinkOnlyTheSameDirectionContends() {
    Layer layer =
        Layer.builder()
            .nodes("a", "b")
            .link("1", "a", "b")
            .link("2", "a", "b")
            .link("3", "a", "b")
            .link("4", "a", "b")
            .demand(Demand.of("x", "a", "b", 10).withRoute(List.of("1")))
            .demand(Demand.of("y", "a", "b", 10).withRoute(List.of("2")))
            .demand(Demand.of("z", "b", "a", 10).withRoute(List.of("3")))
            .build();
    Availability found =
        MultiLayerSca.builder()
            .network(
                Network.builder()
                    .duplex(true)
                    .bottomLayer(layer)
                    .limits(BackupLimits.none().avoidingLinks(List.of("1", "2", "3")))
                    .build())
            .solve()
            .availability(ONE_PERCENT);
    assertIs(found.demand("x").interval(), 0.999801, 0.9999);
    assertIs(found.demand("z").interval(), 0.9999, 0.9999);
  }

  @Test
  void aPlanThatLacksCapacityPromisesNothingOnIt() {
    SavedPlan saved = triangle().solve().saved();
    Function<String, AvailabilityInterval> withSmall =
        small -> {
          Layer layer = triangle().solve().network().bottom();
          Layer built =
              layer.withLinks(
                  layer.links().stream()
                      .map(
                          l ->
                              l.withEquipment(
                                  Equipment.none().withInstalled(l.id().equals(small) ? 50 : 100)))
                      .toList());
          return PlanCheck.of(Network.builder().bottomLayer(built).build(), saved)
              .plan()
              .orElseThrow()
              .availability(ONE_PERCENT)
              .overall();
        };
    assertIs(withSmall.apply("bc"), 0.99, 0.999801);
    assertIs(withSmall.apply("ab"), 0.009801, 0.999801);
  }

  @Test
  void aPartialBackupIsNotAvailability() {
    Availability found =
        triangle().policy(RestorationPolicy.partial(0.5)).solve().availability(ONE_PERCENT);
    assertIs(found.overall(), 0.99, 0.99);
    assertThat(found.warnings()).singleElement().asString().contains("Only a part", "\"ab\"");
  }

  @Test
  void meansAreWeightedByTrafficAndTargetsGoByClass() {
    Availability found =
        triangle()
            .demand(Nets.demand("bc", 20, "bc").withPolicy(RestorationPolicy.unprotected()))
            .solve()
            .availability(ONE_PERCENT.withTarget(0.995).withTarget("gold", 0.9998));
    assertIs(found.overall(), 0.8 * 0.999801 + 0.2 * 0.99, 0.8 * 0.999801 + 0.2 * 0.99);
    assertIs(found.byClass().get("gold"), 0.999801, 0.999801);
    assertThat(found.worstFailures().get(0).failure()).isEqualTo("link:bc");
    assertThat(found.notMeetingTarget())
        .extracting(DemandAvailability::id, DemandAvailability::missesTarget)
        .containsExactly(tuple("bc", true));
  }

  @Test
  void aTargetInsideTheIntervalIsNeitherMetNorMissed() {
    Availability found =
        shared(Equipment.none(), false).solve().availability(ONE_PERCENT.withTarget(0.99985));
    assertThat(found.notMeetingTarget()).hasSize(2).noneMatch(DemandAvailability::missesTarget);
  }

  @Test
  void ratesFollowFromLengthAndTheDefaultsAreStated() {
    Layer line =
        Layer.builder()
            .nodes("a", "b")
            .link(Link.of("ab", "a", "b").withLength(500))
            .demand(Nets.demand("ab", 1, "ab"))
            .build();
    Availability found = MultiLayerSca.builder().bottomLayer(line).solve().availability();
    double mtbf = 8760 / (2.73 * 0.5);
    assertIs(found.overall(), mtbf / (mtbf + 12), mtbf / (mtbf + 12));
    assertThat(String.join(" ", found.assumptions()))
        .contains("2.73 cuts", "12 hours", "never to fail of themselves: 2 sites");
  }

  @Test
  void whatIsMissingOrWrongIsNamed() {
    Plan plan = triangle().solve();
    assertThatThrownBy(plan::availability)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("\"ab\", \"bc\", \"ca\"", "mtbf", "length");
    assertThatThrownBy(() -> plan.availability(ONE_PERCENT.withTarget("glod", 0.9)))
        .hasMessageContainingAll("\"glod\"", "\"gold\"");
    assertThatThrownBy(() -> ONE_PERCENT.withTarget(99.9)).hasMessageContaining("such as 0.9999");
    assertThat(
            plan.availability(ONE_PERCENT.withCutRate(1).withRouterDefault(Reliability.of(9, 1)))
                .warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("no effect"));
  }

  @Test
  void anInterruptWidensTheIntervalsAndSaysSo() {
    Plan plan = shared(Equipment.none(), false).solve();
    Thread.currentThread().interrupt();
    Availability found = plan.availability(ONE_PERCENT);
    assertThat(Thread.interrupted()).isTrue();
    assertIs(found.overall(), 0.99, 0.9999);
    assertThat(found.warnings()).singleElement().asString().startsWith("Interrupted");
  }
}
