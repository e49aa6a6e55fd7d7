package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.BackupLimits;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** What a plan says of capacity, on networks whose answers are known. */
class CapacityVerdictsTest {
  private static final Equipment HUNDRED = Equipment.none().withInstalled(100);
  private static final Equipment ZERO = Equipment.none().withInstalled(0);

  /** Returns the triangle with 80 from a to b, and 100 installed on all links but bc. */
  private static Network triangle(Equipment bc) {
    return Nets.withFibres(
        bareTriangle(), l -> l.withEquipment(l.id().equals("bc") ? bc : HUNDRED));
  }

  private static Network bareTriangle() {
    return Nets.network(
        Nets.layer("ab bc ca").demand(Nets.demand("ab", 80, "ab").withServiceClass("be")));
  }

  @Test
  void aBackupOverAStatedZeroDoesNotHold() {
    SavedPlan design = Nets.on(bareTriangle()).solve().saved();
    assertThat(PlanCheck.of(triangle(Equipment.none()), design).holds()).isTrue();
    PlanCheck check = PlanCheck.of(triangle(ZERO), design);
    assertThat(check.faults()).singleElement().asString().contains("\"bc\"", "short by 80");
    Plan plan = check.plan().orElseThrow();
    assertThat(plan.whatIf("link:ab").shortages()).extracting(Shortage::link).containsExactly("bc");
    assertThat(plan.utilisation().orElseThrow().growthFactor()).isZero();
    assertThat(plan.purchaseCost()).isEqualTo(80).isEqualTo(plan.saved().purchaseCost());
  }

  @Test
  void aStatedZeroTakesDefaultPricesAndNoDefaultCapacity() {
    Plan plan = Nets.on(triangle(ZERO)).equipment(HUNDRED.withModule(50, 7)).solve();
    assertThat(plan.purchaseCost()).isEqualTo(14);
    assertThat(PlanCheck.of(triangle(ZERO), plan.saved()).holds()).isTrue();
    SavedPlan assumed = Nets.on(triangle(Equipment.none())).equipment(HUNDRED).solve().saved();
    assertThat(PlanCheck.of(triangle(ZERO), assumed).holds()).isFalse();
  }

  @Test
  void growthStopsAtTheCeilingOfALinkThatStatesNoCapacity() {
    Plan plan = Nets.on(triangle(Equipment.none().withCeiling(88))).solve();
    assertThat(plan.utilisation().orElseThrow().growthFactor()).isEqualTo(1.1);
  }

  @Test
  void aDedicatedBackupUsesTheIdleDirection() {
    Layer.Builder layer =
        Nets.layer("ab1 ab2")
            .demand(Nets.demand("ab", 60, "ab1"))
            .demand(Nets.demand("ba", 80, "ab2"));
    Network network = Nets.network(layer).toBuilder().duplex(true).build();
    Plan plan = Nets.on(network).policy(RestorationPolicy.dedicated()).solve();
    assertThat(plan.saved().bottomSpare()).isEqualTo(Map.of("ab1", 20.0));
    SavedPlan.Builder larger =
        plan.saved().withoutBounds(plan.flows()).solver("", StopReason.FINISHED);
    larger.spare(Level.BOTTOM, "ab1", 80).spare(Level.BOTTOM, "ab2", 60).spareCost(140);
    Plan loaded = Plan.of(network, larger.build());
    assertThat(loaded.purchaseCost()).isEqualTo(280);
    assertThat(SavedPlan.costOf(loaded.purchases())).isEqualTo(280);
    assertThat(
            PlanCheck.of(network, larger.spare(Level.BOTTOM, "ab1", 19).spareCost(79).build())
                .holds())
        .isFalse();
  }

  @Test
  void oneReserveForTheDedicatedBackupsOfBothLayersHolds() {
    Network triangles = Nets.twoTriangles(Nets.demand("ab", 60, "abT"));
    Network network =
        triangles.toBuilder()
            .bottomLayer(triangles.bottom().withDemands(List.of(Nets.demand("ba", 60, "ab"))))
            .duplex(true)
            .build();
    Plan plan =
        Nets.on(network).scheme(Scheme.CROSS_LAYER).policy(RestorationPolicy.dedicated()).solve();
    assertThat(plan.spareOn("bc")).isEqualTo(120);
    DoubleFunction<Boolean> holds =
        spare ->
            PlanCheck.of(
                    network,
                    plan.saved()
                        .withoutBounds(plan.flows())
                        .solver("", StopReason.FINISHED)
                        .spare(Level.BOTTOM, "bc", spare)
                        .spare(Level.BOTTOM, "ca", spare)
                        .spareCost(2 * spare)
                        .build())
                .holds();
    assertThat(holds.apply(60)).isTrue();
    assertThat(holds.apply(59)).isFalse();
  }

  @Test
  void theDedicatedBaselineKeepsToTheCeilings() {
    Plan detour =
        Nets.oneLayer("ab1 ab2 ac cb")
            .demand(Nets.demand("ab", 80, "ab1"))
            .equipment("ab2", Equipment.none().withCeiling(50))
            .solve();
    assertThat(detour.dedicatedSpareFits()).isTrue();
    assertThat(detour.dedicatedSpareCost()).isEqualTo(160);
    Plan sharing =
        Nets.oneLayer("ab bc ca")
            .demand(Nets.demand("ab", 40, "ab"))
            .demand(Nets.demand("bc", 40, "bc"))
            .equipment("ca", Equipment.none().withCeiling(50))
            .solve();
    assertThat(sharing.dedicatedSpareFits()).isFalse();
  }

  @Test
  void replanningNamesTheFlagOfEachSettingThatIsDropped() {
    MultiLayerSca.Builder builder =
        Nets.on(bareTriangle())
            .maxUtilisation(0.8)
            .equipment(HUNDRED.withCeiling(4000).withModule(50, 7))
            .limits(BackupLimits.none().withMaxHops(2))
            .minimise(Objective.UTILISATION)
            .policyForClass("be", RestorationPolicy.dedicated());
    SavedPlan earlier = builder.solve().saved();
    for (MultiLayerSca.Builder next :
        List.of(
            Nets.on(bareTriangle()).keepBackupsOf(earlier),
            Nets.on(bareTriangle()).warmStartFrom(earlier))) {
      assertThat(String.join("\n", next.solve().warnings()))
          .contains(
              "--max-utilisation 0.8",
              "--installed 100",
              "--ceiling 4000",
              "--module 50:7",
              "--max-hops",
              "--minimise utilisation",
              "--class-policy be=dedicated");
    }
    assertThat(builder.keepBackupsOf(earlier).solve().warnings())
        .noneMatch(warning -> warning.contains("earlier plan"));
  }

  @Test
  void aDiffCountsTheSpareOfTopLinksUnderEveryScheme() {
    BiFunction<Scheme, Double, SavedPlan> plan =
        (scheme, volume) ->
            Nets.on(Nets.twoTriangles(Nets.demand("ab", volume, "abT")))
                .scheme(scheme)
                .solve()
                .saved();
    for (Scheme scheme : List.of(Scheme.CROSS_LAYER, Scheme.COMMON_POOL)) {
      assertThat(
              PlanDiff.between(plan.apply(scheme, 10.0), plan.apply(scheme, 15.0))
                  .spareAdded(Level.TOP))
          .isEqualTo(Map.of("bcT", 5.0, "caT", 5.0));
      assertThat(
              PlanDiff.between(plan.apply(Scheme.TOP, 10.0), plan.apply(scheme, 8.0))
                  .spareFreed(Level.TOP))
          .isEqualTo(Map.of("bcT", 2.0, "caT", 2.0));
    }
    SavedPlan unrecorded =
        SavedPlan.builder(Scheme.CROSS_LAYER, "independent", Failures.links()).build();
    PlanDiff diff = PlanDiff.between(plan.apply(Scheme.TOP, 10.0), unrecorded);
    assertThat(diff.comparesSpare(Level.TOP)).isFalse();
    assertThat(diff.spareFreed(Level.TOP)).isEmpty();
  }

  @Test
  void aPlanAndItsDataHaveOnePurchaseCost() {
    Plan plan = Nets.on(bareTriangle()).solve();
    assertThat(plan.saved().purchaseCost()).isEqualTo(240).isEqualTo(plan.purchaseCost());
  }

  @Test
  void theWarningsOfALoadedPlanAskNoPolicyForAProof() {
    AtomicInteger calls = new AtomicInteger();
    RestorationPolicy counting =
        flow -> {
          calls.incrementAndGet();
          return RestorationPolicy.failureIndependent().requestsFor(flow);
        };
    Plan loaded =
        Plan.of(
            bareTriangle().toBuilder().policyForClass("be", counting).build(),
            Nets.on(bareTriangle()).solve().saved());
    calls.set(0);
    assertThat(loaded.warnings()).anyMatch(warning -> warning.contains("bounds"));
    assertThat(calls).hasValue(0);
    assertThat(loaded.lowerBound()).hasValue(160);
    assertThat(calls).hasPositiveValue();
  }
}
