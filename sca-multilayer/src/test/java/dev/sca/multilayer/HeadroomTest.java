package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.solver.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Routing for the lowest peak, on networks whose answers are known. */
class HeadroomTest {
  private static final Equipment HUNDRED = Equipment.none().withInstalled(100);

  private static MultiLayerSca.Builder triangle(double ab, double bc, double ca) {
    return MultiLayerSca.builder()
        .bottomLayer(
            Layer.builder()
                .nodes("a", "b", "c")
                .link("ab", "a", "b")
                .link("bc", "b", "c")
                .link("ca", "c", "a")
                .build())
        .equipment("ab", Equipment.none().withInstalled(ab))
        .equipment("bc", Equipment.none().withInstalled(bc))
        .equipment("ca", Equipment.none().withInstalled(ca))
        .demand("a", "b", 80);
  }

  private static Plan emptiest(MultiLayerSca.Builder builder, Scope scope) {
    return builder.optimise(scope).minimise(Objective.UTILISATION).solve();
  }

  private static double peak(Plan plan) {
    return plan.utilisation().orElseThrow().peak();
  }

  @Test
  void thePeakIsThatOfTheWorstFailure() {
    assertThat(peak(triangle(200, 400, 160).solve())).isEqualTo(0.5);
  }

  @Test
  void workingPathsSpreadForTheMostHeadroom() {
    Plan plan = emptiest(Parallels.of(4, HUNDRED, 30, 30, 30), Scope.ROUTES);
    assertThat(peak(plan)).isCloseTo(0.3, within(1e-12));
    assertThat(plan.utilisationBound().orElseThrow()).isBetween(0.29, 0.3 + 1e-12);
    assertThat(plan.utilisation().orElseThrow().growthFactor()).isCloseTo(10 / 3.0, within(1e-9));
    assertThat(plan.totalCost()).isEqualTo(120);
  }

  @Test
  void theNarrowScopeMovesOnlyBackupsAndSaysWhatItsBoundIsFor() {
    Plan plan = emptiest(Parallels.of(4, HUNDRED, 30, 30, 30), Scope.SPARE);
    assertThat(plan.flows()).allMatch(flow -> flow.workingPath().equals(List.of("f1")));
    assertThat(peak(plan)).isCloseTo(0.9, within(1e-12));
    assertThat(plan.boundScope()).isEqualTo(Scope.SPARE);
  }

  @Test
  void aPeakAboveItsBoundIsNotCalledOptimal() {
    Plan plan = emptiest(Parallels.of(3, HUNDRED, 30, 30, 30), Scope.ROUTES);
    assertThat(peak(plan)).isCloseTo(0.6, within(1e-12));
    assertThat(plan.utilisationBound().orElseThrow()).isBetween(0.44, 0.46);
    assertThat(plan.stopReason()).isEqualTo(StopReason.FINISHED);
  }

  @Test
  void aNetworkThatDoesNotFitStillGetsItsPlan() {
    Plan plan = emptiest(triangle(200, 50, 160), Scope.SPARE);
    assertThat(peak(plan)).isEqualTo(1.6);
    assertThat(plan.utilisation().orElseThrow().links().get(0).link()).isEqualTo("bc");
    Plan capped = emptiest(Parallels.of(2, HUNDRED.withCeiling(100), 60, 61), Scope.ROUTES);
    assertThat(peak(capped)).isCloseTo(1.21, within(1e-12));
    assertThat(capped.warnings()).anyMatch(w -> w.contains("f1"));
  }

  @Test
  void aLowerCostDoesNotComeFromPassingACeiling() {
    // The spur sets the peak. The dear link is far emptier than the cheap one, which is capped.
    Layer.Builder layer =
        Layer.builder()
            .nodes("a", "b", "s")
            .link(Link.of("spur", "a", "s").withEquipment(HUNDRED))
            .link(Link.of("own", "a", "b").withEquipment(HUNDRED))
            .link(Link.of("capped", "a", "b").withEquipment(HUNDRED.withCeiling(10)))
            .link(Link.of("dear", "a", "b").withCost(9).withEquipment(HUNDRED.withInstalled(1000)))
            .demand(Demand.of("far", "a", "s", 90))
            .demand(Demand.of("near", "a", "b", 30).withRoute(List.of("own")));
    Plan plan = emptiest(MultiLayerSca.builder().bottomLayer(layer.build()), Scope.SPARE);
    assertThat(peak(plan)).isEqualTo(0.9);
    assertThat(plan.spareOn("capped")).isZero();
  }

  @Test
  void aLinkWithNothingInstalledIsNamedAndNotDividedBy() {
    Plan plan = emptiest(triangle(200, 0, 160), Scope.ROUTES);
    assertThat(plan.utilisation().orElseThrow().linksWithoutCapacity()).containsExactly("bc");
    assertThat(peak(plan)).isEqualTo(0.5);
    assertThat(plan.stopReason()).isNotEqualTo(StopReason.OPTIMAL);
    assertThatThrownBy(() -> emptiest(triangle(0, 0, 0), Scope.SPARE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("installed");
  }

  @Test
  void headroomDoesNotComeFromLinksThatAreNotBuilt() {
    Plan plan =
        emptiest(Parallels.of(3, HUNDRED, 30, 30).equipment("f3", Equipment.none()), Scope.ROUTES);
    assertThat(plan.workingOn("f3") + plan.spareOn("f3")).isZero();
    assertThat(peak(plan)).isCloseTo(0.6, within(1e-12));
  }
}
