package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.CapacityModule;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FibreCapacity;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Reliability;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One order for ports and fibres, on a triangle in which each top link rides its own fibre. */
class TwoLayerOrderTest {
  private static final Equipment PORTS = Equipment.none().withModule(100, 8).withModule(400, 40);
  private static final Equipment WAVES = Equipment.none().withModule(1, 50);
  private static final Equipment THOUSANDS = Equipment.none().withModule(1000, 100);

  private static Network triangle(Equipment fibre, Equipment port, FibreCapacity unit) {
    Layer.Builder bottom = Layer.builder().nodes("a", "b", "c");
    Layer.Builder top = Layer.builder().nodes("a", "b", "c").demand(Demand.of("d", "a", "b", 250));
    for (String id : List.of("ab", "bc", "ca")) {
      // The layers share their names, which must not mix them up.
      Link link = Link.of(id, id.substring(0, 1), id.substring(1));
      bottom.link(link.withEquipment(fibre));
      top.link(link.withRoute(List.of(id)).withEquipment(port));
    }
    return Network.builder()
        .bottomLayer(bottom.build())
        .topLayer(top.build())
        .fibreCapacity(unit)
        .build();
  }

  private static MultiLayerSca.Builder on(Equipment fibre, Equipment port, FibreCapacity unit) {
    return MultiLayerSca.builder().network(triangle(fibre, port, unit)).effort(Effort.QUICK);
  }

  @Test
  void wavelengthsChangeThePorts() {
    Plan plan = on(WAVES, PORTS, FibreCapacity.CHANNELS).solve();
    assertThat(plan.purchaseCost()).isEqualTo(3 * (40 + 50));
    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
  }

  @Test
  void fewChannelsForceLargePorts() {
    Equipment two = Equipment.none().withInstalled(2).withCeiling(2);
    assertThat(on(two, PORTS, FibreCapacity.CHANNELS).solve().purchaseCost()).isEqualTo(3 * 40);
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void everySchemeAndScopeBuysOnBothLayers(Scheme scheme) {
    // Under scheme bottom only the working link needs ports.
    double ports = scheme == Scheme.BOTTOM ? 24 : 3 * 24;
    for (Scope scope : Scope.values()) {
      Plan plan =
          on(THOUSANDS, PORTS, FibreCapacity.TRAFFIC).scheme(scheme).optimise(scope).solve();
      assertThat(plan.purchaseCost()).isEqualTo(ports + 3 * 100);
      assertThat(plan.purchaseBound().orElseThrow()).isBetween(ports / 2, plan.purchaseCost());
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void theLeastUtilisationIsPricedOnBothLayers(Scheme scheme) {
    Plan plan =
        on(THOUSANDS.withInstalled(100), PORTS.withInstalled(100), FibreCapacity.TRAFFIC)
            .scheme(scheme)
            .minimise(Objective.UTILISATION)
            .solve();
    assertThat(plan.utilisation().orElseThrow().peak()).isEqualTo(2.5);
    assertThat(plan.purchaseCost()).isEqualTo((scheme == Scheme.BOTTOM ? 16 : 3 * 16) + 3 * 100);
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void modulesOnTheFibresAloneMakeAnOrder(Scheme scheme) {
    MultiLayerSca.Builder builder = on(THOUSANDS, Equipment.none(), FibreCapacity.TRAFFIC);
    assertThat(builder.simulate().isPricedWithEquipment()).isTrue();
    for (Scope scope : Scope.values()) {
      Plan plan = builder.scheme(scheme).optimise(scope).solve();
      assertThat(plan.purchaseCost()).isEqualTo(3 * 100);
      assertThat(plan.purchaseBound().orElseThrow()).isBetween(75.0, 300.0);
    }
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void theRoomToGrowCountsBothLayers(Scheme scheme) {
    Equipment fibre = Equipment.none().withInstalled(1000);
    Plan plan = on(fibre, PORTS.withInstalled(300), FibreCapacity.TRAFFIC).scheme(scheme).solve();
    assertThat(plan.utilisation().orElseThrow().growthFactor()).isEqualTo(300 / 250.0);
    // Beside ports of 700, a fibre has 300 left for a restored lightpath.
    plan = on(fibre, PORTS.withInstalled(700), FibreCapacity.TRAFFIC).scheme(scheme).solve();
    assertThat(plan.utilisation().orElseThrow().growthFactor())
        .isEqualTo((scheme == Scheme.BOTTOM ? 300 : 700) / 250.0);
  }

  @Test
  void theFibresOwnDemandsLimitTheRoomToGrow() {
    Network network =
        triangle(
            Equipment.none().withInstalled(1000), PORTS.withInstalled(500), FibreCapacity.TRAFFIC);
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .network(
                network.toBuilder()
                    .bottomLayer(
                        network.bottom().withDemands(List.of(Demand.of("own", "a", "b", 400))))
                    .build());
    assertThat(builder.solve().utilisation().orElseThrow().growthFactor()).isEqualTo(1.25);
    assertThat(builder.simulate().utilisation().orElseThrow().growthFactor()).isEqualTo(1.25);
  }

  /** Two demands of 10 on spans of their own, and a third span that has ports for one backup. */
  private static Plan sharingOneBackupPort(Scheme scheme, double installed) {
    Layer.Builder bottom = Layer.builder().nodes("a", "b");
    Layer.Builder top = Layer.builder().nodes("a", "b");
    for (String id : List.of("1", "2", "3")) {
      bottom.link(
          Link.of("f" + id, "a", "b")
              .withEquipment(Equipment.none().withInstalled(1000))
              .withReliability(Reliability.of(1000, 10)));
      top.link(
          Link.of("t" + id, "a", "b")
              .withRoute(List.of("f" + id))
              .withEquipment(PORTS.withInstalled(id.equals("3") ? installed : 10)));
    }
    top.demand(Demand.of("d1", "a", "b", 10).withRoute(List.of("t1")));
    top.demand(Demand.of("d2", "a", "b", 10).withRoute(List.of("t2")));
    return MultiLayerSca.builder()
        .network(Network.builder().bottomLayer(bottom.build()).topLayer(top.build()).build())
        .scheme(scheme)
        .effort(Effort.QUICK)
        .solve();
  }

  @ParameterizedTest
  @EnumSource(names = {"TOP", "CROSS_LAYER", "COMMON_POOL"})
  void anUnplannedFailureMustFitTheTopLinks(Scheme scheme) {
    Failures both = Failures.of(Failure.named("both").withLinks(List.of("f1", "f2")));
    Plan tight = sharingOneBackupPort(scheme, 10);
    assertThat(tight.whatIf("link:f1").isSurvived()).isTrue();
    assertThat(tight.whatIf(both).findFirst().orElseThrow().shortages())
        .containsExactly(new Shortage(Level.TOP, "t3", "both", 10));
    Plan ample = sharingOneBackupPort(scheme, 20);
    assertThat(ample.whatIf(both).findFirst().orElseThrow().isSurvived()).isTrue();
    assertThat(tight.availability().overall().atLeast())
        .isLessThan(ample.availability().overall().atLeast() - 5e-5);
  }

  @ParameterizedTest
  @EnumSource(Scheme.class)
  void anOrderOnBothLayersHoldsUntilItsPortsAreFull(Scheme scheme) {
    Plan plan = on(THOUSANDS, PORTS, FibreCapacity.TRAFFIC).scheme(scheme).solve();
    assertThat(PlanCheck.of(plan.network(), plan.savedWithGrowth(0.2)).faults()).isEmpty();
    assertThat(PlanCheck.of(plan.network(), plan.savedWithGrowth(0.24)).faults())
        .isNotEmpty()
        .allMatch(fault -> fault.contains("top link") && fault.contains("short by 10"));
  }

  @Test
  void whatIsInstalledMustFitTheFibres() {
    MultiLayerSca.Builder builder =
        on(THOUSANDS.withInstalled(280), PORTS.withInstalled(300), FibreCapacity.TRAFFIC);
    assertThat(builder.solve().whatIf("link:ab").isSurvived()).isTrue();
    assertThat(builder.minimise(Objective.UTILISATION).solve().whatIf("link:ab").shortages())
        .containsExactly(
            new Shortage(Level.BOTTOM, "bc", "link:ab", 20),
            new Shortage(Level.BOTTOM, "ca", "link:ab", 20));
  }

  @Test
  void unstatedInstalledChannelsTakeTheSafeSide() {
    Equipment built = PORTS.withInstalled(400);
    Plan assumed = on(WAVES, built, FibreCapacity.CHANNELS).solve();
    assertThat(assumed.purchaseCost()).isEqualTo(3 * 4 * 50);
    assertThat(assumed.warnings()).anyMatch(warning -> warning.contains("installedChannels"));
    Plan stated =
        on(WAVES, built.withInstalledChannels(1), FibreCapacity.CHANNELS)
            .optimise(Scope.ROUTES)
            .solve();
    assertThat(stated.purchaseCost()).isEqualTo(3 * 50);
    assertThat(stated.stopReason()).isEqualTo(StopReason.OPTIMAL);
  }

  @Test
  void channelsAreRefusedWhereTheyCannotBeCounted() {
    for (Scheme scheme : List.of(Scheme.BOTTOM, Scheme.CROSS_LAYER, Scheme.COMMON_POOL)) {
      assertThatThrownBy(on(WAVES, PORTS, FibreCapacity.CHANNELS).scheme(scheme)::solve)
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("Use scheme top");
    }
    assertThatThrownBy(on(WAVES, Equipment.none(), FibreCapacity.CHANNELS)::solve)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Give it modules");
  }

  @Test
  void aPlanOfOneLayerKeepsItsPriceAndShowsAFibrePastItsCeiling() {
    SavedPlan saved = on(Equipment.none(), PORTS, FibreCapacity.TRAFFIC).solve().saved();
    assertThat(saved.pricesBothLayers()).isFalse();
    PlanCheck roomy = PlanCheck.of(triangle(THOUSANDS, PORTS, FibreCapacity.TRAFFIC), saved);
    assertThat(roomy.holds()).isTrue();
    assertThat(roomy.caveats()).anyMatch(caveat -> caveat.contains("leaves out the equipment"));

    // The traffic of 250 would fit, and the ports of 300 do not.
    Network tight = triangle(THOUSANDS.withCeiling(280), PORTS, FibreCapacity.TRAFFIC);
    assertThat(PlanCheck.of(tight, saved).holds()).isFalse();
    Plan opened = Plan.of(tight, saved);
    assertThat(opened.purchaseCost()).isEqualTo(72);
    assertThat(opened.purchaseBound().orElseThrow()).isLessThanOrEqualTo(72);
    assertThat(opened.shortfalls()).hasSize(3).allMatch(fault -> fault.contains("needs 300"));
  }

  @Test
  void theCheckCountsFixedCostsAndChannelsForItself() {
    SavedPlan saved = on(WAVES.withFixedCost(7), PORTS, FibreCapacity.CHANNELS).solve().saved();
    assertThat(saved.purchaseCost()).isEqualTo(3 * (40 + 50 + 7));
    assertThat(PlanCheck.of(triangle(WAVES, PORTS, FibreCapacity.CHANNELS), saved).faults())
        .anyMatch(fault -> fault.contains("is stated as 57, and comes to 50"));
    Equipment wide = Equipment.none().withModule(CapacityModule.of(400, 40).withChannels(2));
    assertThat(
            PlanCheck.of(triangle(WAVES.withFixedCost(7), wide, FibreCapacity.CHANNELS), saved)
                .faults())
        .anyMatch(fault -> fault.contains("needs 2"));
    assertThat(
            PlanCheck.of(triangle(WAVES.withFixedCost(7), PORTS, FibreCapacity.TRAFFIC), saved)
                .faults())
        .anyMatch(fault -> fault.contains("--channels"));
  }

  @Test
  void theDiffListsTheOrderOfEachLayerThatBothPlansCover() {
    SavedPlan portsOnly = on(Equipment.none(), PORTS, FibreCapacity.TRAFFIC).solve().saved();
    PlanDiff diff =
        PlanDiff.between(portsOnly, on(WAVES, PORTS, FibreCapacity.CHANNELS).solve().saved());
    assertThat(diff.purchaseChange(Level.TOP))
        .isEqualTo(Map.of("ab", 100.0, "bc", 100.0, "ca", 100.0));
    assertThat(diff.comparesPurchases(Level.BOTTOM)).isFalse();
    assertThat(diff.toString()).contains("only the later covers both layers");
  }

  /**
   * Returns two top links with open routes over three fibres, of which the first is the shortest.
   */
  private static Plan laidOut(Equipment shortest) {
    Layer bottom =
        Layer.builder()
            .nodes("a", "b")
            .link(Link.of("short", "a", "b").withEquipment(shortest))
            .link(Link.of("mid", "a", "b").withCost(2).withEquipment(WAVES))
            .link(Link.of("long", "a", "b").withCost(3).withEquipment(WAVES))
            .build();
    Layer top = Layer.builder().nodes("a", "b").link("one", "a", "b").link("two", "a", "b").build();
    return MultiLayerSca.builder()
        .bottomLayer(bottom)
        .topLayer(top)
        .equipment(PORTS)
        .fibreCapacity(FibreCapacity.CHANNELS)
        .demand("a", "b", 250)
        .optimise(Scope.LAYOUT)
        .solve();
  }

  @Test
  void theLayoutAvoidsAFibreThatIsDearUnlitOrFull() {
    for (Equipment shortest :
        List.of(
            Equipment.none().withModule(1, 500), WAVES.withFixedCost(100), WAVES.withCeiling(0))) {
      Plan plan = laidOut(shortest);
      assertThat(plan.saved().layout().values())
          .containsExactlyInAnyOrder(List.of("mid"), List.of("long"));
      assertThat(plan.purchaseCost()).isEqualTo(2 * (40 + 50));
    }
  }
}
