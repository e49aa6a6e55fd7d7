package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@link Plan#of} keeps a bound, or the word optimal, only where it is proven. */
class SavedBoundsTest {
  /** Returns a demand of 10 on "st", beside the dear detour "st2" and some more links. */
  private static Network network(String more, UnaryOperator<Demand> change) {
    return Nets.withFibres(
        Nets.network(
            Nets.layer("st st2 " + more).demand(change.apply(Nets.demand("st", 10, "st")))),
        link -> link.withCost(link.id().equals("st2") ? 5 : 1).withLength(link.id().length()));
  }

  private static Network network(String more) {
    return network(more, demand -> demand);
  }

  private static SavedPlan optimalOn(MultiLayerSca.Builder builder) {
    SavedPlan plan = builder.solve().saved();
    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
    return plan;
  }

  private static void assertNoLongerOptimal(Network network, SavedPlan saved, double optimum) {
    Plan plan = Plan.of(network, saved);
    assertThat(plan.stopReason()).isEqualTo(StopReason.FINISHED);
    assertThat(plan.lowerBound().orElse(0)).isLessThanOrEqualTo(optimum);
    assertThat(plan.totalBound().orElse(0)).isLessThanOrEqualTo(plan.workingCost() + optimum);
    assertThat(plan.warnings())
        .anyMatch(warning -> warning.contains("Nothing shows that the plan's bounds"));
    assertThat(Plan.of(network, plan.saved()).stopReason()).isEqualTo(StopReason.FINISHED);
  }

  @Test
  void onItsOwnNetworkAPlanKeepsAll() {
    SavedPlan saved = optimalOn(Nets.on(network("")));
    assertThat(Plan.of(network(""), saved).saved()).isSameAs(saved);
  }

  @Test
  void aChangeThatOffersNothingCheaperLeavesTheProof() {
    SavedPlan saved = optimalOn(Nets.on(network("")));
    Plan plan = Plan.of(network("tx"), saved);
    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(plan.lowerBound()).hasValue(50);
    assertThat(plan.totalBound()).hasValue(60);
  }

  @Test
  void aNewLinkOrALowerCostEndsTheProof() {
    assertNoLongerOptimal(network("st3"), optimalOn(Nets.on(network(""))), 10);
    assertThat(Plan.of(network("st3"), optimalOn(Nets.on(network("")))).gap()).hasValue(0.8);
    Network dear =
        Nets.withFibres(network("st3"), link -> link.id().equals("st3") ? link.withCost(9) : link);
    assertNoLongerOptimal(network("st3"), optimalOn(Nets.on(dear)), 10);
  }

  static Stream<BackupLimits> limits() {
    BackupLimits none = BackupLimits.none();
    return Stream.of(
        none.withMaxHops(1),
        none.withMaxLength(3),
        none.withMaxStretch(1.5),
        none.avoidingLinks(List.of("sx")),
        none.avoidingNodes(List.of("x")));
  }

  @ParameterizedTest
  @MethodSource("limits")
  void aLimitThatIsLiftedEndsTheProof(BackupLimits limits) {
    Network open = network("sx xt");
    assertNoLongerOptimal(open, optimalOn(Nets.on(open.toBuilder().limits(limits).build())), 20);
    assertNoLongerOptimal(
        open, optimalOn(Nets.on(network("sx xt", d -> d.withLimits(limits)))), 20);
  }

  @Test
  void aGroupThatShrinksOrALinkThatShortensEndsTheProof() {
    Function<String, Network> duct =
        links ->
            network("st3").toBuilder().riskGroup(RiskGroup.of("duct", Nets.words(links))).build();
    assertNoLongerOptimal(duct.apply("st"), optimalOn(Nets.on(duct.apply("st st3"))), 10);
    Network limited =
        network("st3").toBuilder().limits(BackupLimits.none().withMaxLength(3)).build();
    assertNoLongerOptimal(
        limited,
        optimalOn(
            Nets.on(Nets.withFibres(limited, l -> l.id().equals("st3") ? l.withLength(4) : l))),
        10);
  }

  @Test
  void aWeakerPolicyEndsTheProof() {
    RestorationPolicy half = RestorationPolicy.partial(0.5);
    assertNoLongerOptimal(
        network("", d -> d.withPolicy(half)), optimalOn(Nets.on(network(""))), 25);
    Network classed = network("", d -> d.withServiceClass("bronze"));
    assertNoLongerOptimal(
        classed.toBuilder().policyForClass("bronze", half).build(),
        optimalOn(Nets.on(classed)),
        25);
  }

  @Test
  void anotherPolicyOfTheSameNameEndsTheProof() {
    DoubleFunction<Network> restoring =
        share ->
            network(
                "",
                d ->
                    d.withPolicy(
                        flow -> List.of(BackupRequest.covering(flow.failures()).withShare(share))));
    SavedPlan saved = optimalOn(Nets.on(restoring.apply(1)));
    assertNoLongerOptimal(restoring.apply(0.5), saved, 25);
    assertThat(Plan.of(restoring.apply(1), saved).saved()).isEqualTo(saved);
  }

  @Test
  void aLossByThePlansOwnLimitsProvesNothing() {
    // The bound for protecting both demands meets the cost of protecting one of them badly.
    Function<String, Network> with =
        more ->
            Nets.withFibres(
                Nets.network(
                    Nets.layer("st st2 ab bc ca " + more)
                        .demand(Nets.demand("st", 10, "st"))
                        .demand(Nets.demand("ab", 99, "ab"))),
                link -> link.withCost(link.id().equals("st2") ? 5 : 1));
    SavedPlan saved = optimalOn(Nets.on(with.apply("")).limits(BackupLimits.none().withMaxHops(1)));
    assertNoLongerOptimal(with.apply("st3"), saved, 10);
  }

  @Test
  void cheaperEquipmentEndsTheProofOfThePurchases() {
    Equipment port = Equipment.none().withModule(10, 4);
    Network ports = Nets.equipped(network(""), port);
    SavedPlan saved = optimalOn(Nets.on(ports));
    assertThat(Plan.of(Nets.equipped(network("tx"), port), saved).stopReason())
        .isEqualTo(StopReason.OPTIMAL);
    for (Equipment better : List.of(port.withModule(5, 1), port.withInstalled(10))) {
      Plan plan = Plan.of(Nets.equipped(network(""), better), saved);
      assertThat(plan.stopReason()).isEqualTo(StopReason.FINISHED);
      assertThat(plan.purchaseBound().orElseThrow())
          .isLessThanOrEqualTo(better.installed() > 0 ? 0 : 4);
    }
    assertThat(Plan.of(ports, optimalOn(Nets.on(network("")))).gap()).isEmpty();
  }

  @Test
  void theBuildersLimitsProveNothingOfTheBareNetwork() {
    Network bare = network("sa at");
    for (Scope scope : Scope.values()) {
      for (BackupLimits limits :
          List.of(
              BackupLimits.none().withMaxHops(1),
              BackupLimits.none().avoidingLinks(List.of("st2", "sa")))) {
        SavedPlan saved = optimalOn(Nets.on(bare).limits(limits).optimise(scope));
        assertNoLongerOptimal(bare, saved, 20);
      }
    }
  }

  @Test
  void theBuildersWorkingLimitsProveNothingOfOtherPaths() {
    Network bare = Nets.network(Nets.layer("st sa at sb bt").demand(Demand.of("x", "s", "t", 10)));
    SavedPlan saved =
        Nets.on(bare)
            .workingLimits(BackupLimits.none().avoidingLinks(List.of("st")))
            .limits(BackupLimits.none().avoidingLinks(List.of("st")))
            .optimise(Scope.ROUTES)
            .solve()
            .saved();
    assertThat(saved.totalBound().orElseThrow()).isGreaterThan(39);
    assertThat(Plan.of(bare, saved).boundScope()).isEqualTo(Scope.SPARE);
    assertNoLongerOptimal(bare, saved, 10);
  }

  @Test
  void aWarmStartClaimsNoSavingOverTheCheapestPaths() {
    Network bare = Nets.network(Nets.layer("st sa at sb bt").demand(Demand.of("x", "s", "t", 10)));
    SavedPlan detour =
        Nets.on(bare)
            .workingLimits(BackupLimits.none().avoidingLinks(List.of("st")))
            .solve()
            .saved();
    MultiLayerSca.Builder builder = Nets.on(bare).optimise(Scope.ROUTES);
    assertThat(builder.solve().baselineCost()).hasValue(30);
    assertThat(builder.warmStartFrom(detour).solve().baselineCost()).isEmpty();
  }
}
