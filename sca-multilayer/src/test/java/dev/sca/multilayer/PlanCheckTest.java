package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The network is the truth, whatever a plan was made for. */
class PlanCheckTest {
  private static final Network TRIANGLE =
      Nets.network(Nets.layer("ab bc ca").demand(Demand.of("x", "a", "b", 80)));

  private static SavedPlan planOf(Network network) {
    return Nets.on(network).solve().saved();
  }

  private static Network installed(Network network, double capacity) {
    return Nets.equipped(network, Equipment.none().withInstalled(capacity));
  }

  private static Network ring(UnaryOperator<Demand> change) {
    return Nets.network(
        Nets.layer("ab bc cd da")
            .demand(change.apply(Demand.of("x", "a", "b", 100)))
            .demand(change.apply(Demand.of("y", "c", "d", 100))));
  }

  private static void assertFault(Network network, SavedPlan plan, String... parts) {
    PlanCheck check = PlanCheck.of(network, plan);
    assertThat(check.holds()).isFalse();
    assertThat(check.faults()).anySatisfy(fault -> assertThat(fault).contains(parts));
  }

  private static void assertCaveat(Network network, SavedPlan plan, String... parts) {
    PlanCheck check = PlanCheck.of(network, plan);
    assertThat(check.faults()).isEmpty();
    assertThat(check.caveats()).anySatisfy(caveat -> assertThat(caveat).contains(parts));
  }

  @Test
  void installedCapacityIsTheNetworks() {
    SavedPlan plan = planOf(installed(TRIANGLE, 100));
    assertThat(PlanCheck.of(installed(TRIANGLE, 100), plan).caveats()).isEmpty();
    assertFault(installed(TRIANGLE, 10), plan, "\"bc\" needs 80 in \"link:ab\"", "short by 70");
    assertFault(installed(TRIANGLE, 90), plan, "takes 100 to be installed", "has 90");
    assertFault(installed(TRIANGLE, 90), plan, "peak utilisation of 80");
    assertFault(TRIANGLE, plan, "short by 80");
    assertCaveat(installed(TRIANGLE, 200), plan, "more installed than the plan knew of");
    assertThat(
            PlanCheck.of(installed(TRIANGLE, 10), plan)
                .plan()
                .orElseThrow()
                .utilisation()
                .orElseThrow()
                .peak())
        .isEqualTo(8);
    assertThatThrownBy(() -> Plan.of(installed(TRIANGLE, 10), plan))
        .hasMessageContaining("short by 70");
  }

  @Test
  void theUtilisationLimitIsTheNetworks() {
    Equipment hundred = Equipment.none().withInstalled(100);
    SavedPlan plan = planOf(Nets.equipped(TRIANGLE, hundred));
    assertThat(PlanCheck.of(Nets.equipped(TRIANGLE, hundred.withMaxUtilisation(0.8)), plan).holds())
        .isTrue();
    assertFault(
        Nets.equipped(TRIANGLE, hundred.withMaxUtilisation(0.5)),
        plan,
        "to stay within 50",
        "short by 60");
  }

  @Test
  void pricesAreTheNetworks() {
    SavedPlan ports = planOf(Nets.equipped(TRIANGLE, Equipment.none().withModule(100, 8)));
    assertFault(
        Nets.equipped(TRIANGLE, Equipment.none().withModule(100, 9)), ports, "which offers");
    Network rooted = Nets.equipped(TRIANGLE, Equipment.none().withCostFunction(Math::sqrt));
    assertThat(PlanCheck.of(rooted, planOf(rooted)).holds()).isTrue();
    assertFault(
        Nets.equipped(TRIANGLE, Equipment.none().withCostFunction(Math::cbrt)),
        planOf(rooted),
        "The cost of what is bought");
    assertFault(
        Nets.equipped(TRIANGLE, Equipment.none().withCostFunction(x -> x)),
        planOf(rooted),
        "and comes to 80");
  }

  @Test
  void equipmentFromTheBuilderIsTakenOnThePlansWord() {
    SavedPlan plan =
        Nets.on(TRIANGLE)
            .equipment(Equipment.none().withInstalled(30).withModule(40, 1))
            .maxUtilisation(0.5)
            .solve()
            .saved();
    assertCaveat(TRIANGLE, plan, "gives no equipment for \"ab\"");
    assertThat(Plan.of(TRIANGLE, plan).saved()).isEqualTo(plan);
    assertFault(installed(TRIANGLE, 1), plan, "takes 30 to be installed");
  }

  @Test
  void aPlanWithoutPurchasesIsPricedAndHeldToTheCeilings() {
    SavedPlan plan = planOf(TRIANGLE);
    Network modules = Nets.equipped(TRIANGLE, Equipment.none().withModule(50, 1));
    assertCaveat(modules, plan, "states no purchases");
    assertThat(Plan.of(modules, plan).purchaseCost()).isEqualTo(6);
    assertFault(installed(TRIANGLE, 10), plan, "short by 70");
    assertThat(Plan.of(installed(TRIANGLE, 10), plan).purchaseCost()).isEqualTo(210);
    Network tight = Nets.equipped(TRIANGLE, Equipment.none().withCeiling(79));
    assertFault(tight, plan, "above its ceiling of 79");
    assertThatThrownBy(() -> Plan.of(tight, plan)).hasMessageContaining("ceiling");
  }

  @Test
  void aCeilingInTheLayerThatTheOrderLeavesOutIsAFault() {
    Network free = Nets.twoTriangles(Demand.of("x", "a", "b", 100));
    assertFault(
        Nets.equipped(free, Equipment.none().withCeiling(1)),
        planOf(free),
        "needs 100, above its ceiling of 1");
  }

  @ParameterizedTest
  @CsvSource({
    "dedicated, independent, shares its spare",
    "dedicated, unprotected, it is given up",
    "independent, partial:0.5, restores only 50",
    "dependent, stub-release, released stubs"
  })
  void policiesAreTheNetworks(String asked, String given, String fault) {
    RestorationPolicy policy = RestorationPolicy.named(asked);
    SavedPlan plan = Nets.on(ring(d -> d)).policy(RestorationPolicy.named(given)).solve().saved();
    assertThat(PlanCheck.of(ring(d -> d), plan).holds()).isTrue();
    assertFault(ring(d -> d.withPolicy(policy)), plan, "\"x\" has policy \"" + asked, fault);
    assertFault(
        ring(d -> d.withServiceClass("gold")).toBuilder().policyForClass("gold", policy).build(),
        plan,
        fault);
  }

  @Test
  void oneBackupIsNotSeveralAndAPinnedRouteIsNotAnother() {
    Network chord = Nets.network(Nets.layer("ab bc ac1 ac2").demand(Nets.demand("ac", 1, "ab bc")));
    RestorationPolicy apart =
        flow ->
            List.of(
                BackupRequest.covering(flow.failuresOn("ab")).withRoute(List.of("ac1")),
                BackupRequest.covering(flow.failuresOn("bc")).withRoute(List.of("ac2")));
    SavedPlan plan = Nets.on(chord).policy(apart).solve().saved();
    Function<RestorationPolicy, Network> asking =
        policy ->
            Nets.network(
                Nets.layer("ab bc ac1 ac2")
                    .demand(Nets.demand("ac", 1, "ab bc").withPolicy(policy)));

    assertCaveat(chord, plan, "neither built in nor in the network", "\"ac\"");
    assertThat(PlanCheck.of(asking.apply(apart), plan).holds()).isTrue();
    assertFault(
        asking.apply(RestorationPolicy.failureIndependent()),
        plan,
        "several backups where one is asked for");
    assertFault(
        asking.apply(
            flow -> List.of(BackupRequest.covering(flow.failures()).withRoute(List.of("ac1")))),
        plan,
        "leaves the route");
    assertFault(
        asking.apply(
            flow ->
                List.of(
                    BackupRequest.covering(flow.failures())
                        .withLimits(BackupLimits.none().avoidingLinks(List.of("ac2"))))),
        plan,
        "breaks the policy's limits");
  }

  @Test
  void limitsAreTheNetworks() {
    SavedPlan plan = planOf(TRIANGLE);
    BackupLimits none = BackupLimits.none();
    for (BackupLimits limits :
        List.of(none.withMaxHops(1), none.withMaxStretch(1.9), none.avoidingNodes(List.of("c")))) {
      assertFault(
          TRIANGLE.toBuilder().limits(limits).build(), plan, "A backup of", "breaks its limits");
    }
    assertFault(
        TRIANGLE.toBuilder().workingLimits(none.avoidingLinks(List.of("ab"))).build(),
        plan,
        "The working path of",
        "breaks its limits");
    assertThat(
            PlanCheck.of(
                    TRIANGLE.toBuilder()
                        .limits(none.withMaxStretch(2).avoidingNodes(List.of("a")))
                        .build(),
                    plan)
                .holds())
        .isTrue();
    assertCaveat(
        TRIANGLE,
        Nets.on(TRIANGLE).limits(none.withMaxHops(1)).solve().saved(),
        "Only limits that the network does not give",
        "\"x\"");

    SavedPlan detour =
        Nets.on(TRIANGLE).workingLimits(none.avoidingLinks(List.of("ab"))).solve().saved();
    Network measured =
        Nets.withFibres(TRIANGLE, link -> link.withLength(link.id().equals("ab") ? 10 : 6));
    assertFault(
        TRIANGLE.toBuilder().workingLimits(none.withMaxStretch(1.5)).build(),
        detour,
        "The working path of");
    assertFault(
        measured.toBuilder().workingLimits(none.withMaxStretch(1.1)).build(),
        detour,
        "The working path of");
    assertFault(
        measured.toBuilder().limits(none.withMaxLength(9.9)).build(), detour, "A backup of");
    assertThat(
            PlanCheck.of(
                    measured.toBuilder().workingLimits(none.withMaxStretch(1.2)).build(), detour)
                .holds())
        .isTrue();
  }

  @Test
  void aTopBackupThatOnlyLightpathsStandInForIsNamed() {
    Demand demand = Demand.of("x", "a", "b", 100);
    SavedPlan plan =
        Nets.on(Nets.twoTriangles(demand.withPolicy(RestorationPolicy.unprotected())))
            .restoreLightpaths(true)
            .solve()
            .saved();
    assertCaveat(
        Nets.twoTriangles(demand.withPolicy(RestorationPolicy.dedicated())),
        plan,
        "relies on restored lightpaths alone",
        "\"x\"");
  }

  @Test
  void aPlanForDuplexLinksOrPeriodsNeedsThem() {
    assertFault(TRIANGLE, Nets.on(TRIANGLE).duplex(true).solve().saved(), "made for duplex links");
    assertFault(
        TRIANGLE,
        Nets.on(TRIANGLE).periods("day").solve().saved(),
        "made for periods \"day\"",
        "has none");
    assertFault(
        TRIANGLE,
        planOf(Nets.twoTriangles(Demand.of("x", "a", "b", 80))),
        "Scheme top needs a top layer");
  }

  @ParameterizedTest
  @CsvSource({"1000, 0, 0", "20, 0, 0", "16, 0, 4", "4, 20, 0", "4, 7, 9", "0, 0, 10"})
  void anUnplannedFailureMayUseAllThatIsInstalledAndBought(
      double installed, double module, double shortBy) {
    Equipment equipment = Equipment.none().withInstalled(installed);
    Plan plan =
        Nets.oneLayer("ab cd ax cx xy yb yd")
            .demand("a", "b", 10)
            .demand("c", "d", 10)
            .equipment(module == 0 ? equipment : equipment.withModule(module, 1))
            .solve();
    Outcome both =
        plan.whatIf(Failures.of(Failure.named("both").withLinks(Nets.words("ab cd"))))
            .findFirst()
            .orElseThrow();
    // Both backups cross xy, which then carries 20. With 4 installed, one module of 7 brings it to
    // 11.
    assertThat(both.shortages().stream().mapToDouble(Shortage::amount).sum()).isEqualTo(shortBy);
  }

  @Test
  void aDemandWhoseLightpathIsRestoredIsNotLost() {
    MultiLayerSca.Builder builder =
        Nets.oneLayer("ab bc ca")
            .topLayer(Nets.layer("abT").build())
            .demand("a", "b", 100)
            .scheme(Scheme.COMMON_POOL)
            .restoreLightpaths(true);
    Plan plan = builder.solve();
    assertThat(plan.spareCost()).isEqualTo(200);
    assertThat(plan.losses()).isEmpty();
    assertThat(plan.whatIf("link:ab").isSurvived()).isTrue();
    assertThat(builder.survivability().unavoidableLosses()).isEmpty();
    assertThat(builder.restoreLightpaths(false).solve().losses())
        .extracting(Loss::failure)
        .containsExactly("link:ab");
  }

  @Test
  void survivabilitySaysWhatItTried() {
    MultiLayerSca.Builder bowTie = Nets.oneLayer("ab bh ha hc cd dh").demand("a", "d", 10);
    assertThat(bowTie.survivability().failures()).hasSize(6);
    assertThat(bowTie.survivability().singlePointsOfFailure()).isEmpty();
    assertThat(bowTie.protectAgainst(Failures.nodes()).survivability().singlePointsOfFailure())
        .containsExactly("node:h");
  }

  @Test
  void aTopDemandIsLostWithItsLightpath() {
    BackupLimits oneHop = BackupLimits.none().withMaxHops(1);
    Plan plan =
        Nets.on(Nets.twoTriangles(Demand.of("x", "a", "b", 100)))
            .scheme(Scheme.BOTTOM)
            .limits(oneHop)
            .solve();
    assertThat(plan.whatIf("link:ab").losses())
        .extracting(Loss::flow, Loss::cause, Loss::limits)
        .containsExactly(tuple("x", LossCause.LIMITS, oneHop));
    assertThat(plan.whatIf(Failures.topLinks()).flatMap(outcome -> outcome.losses().stream()))
        .extracting(Loss::failure, Loss::cause)
        .containsExactly(tuple("top-link:abT", LossCause.ABOVE_BOTTOM_LAYER));
  }

  @Test
  void aClassPolicyFromTheBuilderIsTakenOnThePlansWord() {
    Network classed = ring(d -> d.withServiceClass("bronze"));
    SavedPlan plan =
        Nets.on(classed).policyForClass("bronze", RestorationPolicy.partial(0.5)).solve().saved();
    assertCaveat(classed, plan, "no policy to class \"bronze\"", "taken on its word");
    assertThat(Plan.of(classed, plan).saved()).isEqualTo(plan);
  }

  @Test
  void roundingAtACeilingOrAtAStepOfThePriceIsNoFault() {
    Equipment stepped =
        Equipment.none().withCeiling(0.3).withCostFunction(x -> x > 0.3 ? 2 : x > 0 ? 1 : 0);
    Network network =
        Nets.equipped(
            Nets.network(
                Nets.layer("ab bc ca")
                    .demand(Demand.of("x", "a", "b", 0.1))
                    .demand(Demand.of("y", "a", "b", 0.2))),
            stepped);
    assertThat(PlanCheck.of(network, planOf(network)).faults()).isEmpty();
  }

  @Test
  void aLinkWithNothingInstalledIsNotInThePeak() {
    Network partly =
        Nets.withFibres(
            TRIANGLE,
            l -> l.id().equals("ab") ? l.withEquipment(Equipment.none().withInstalled(100)) : l);
    assertThat(planOf(partly).peakUtilisation()).hasValue(0.8);
    assertThat(PlanCheck.of(partly, planOf(partly)).faults()).isEmpty();
  }

  @Test
  void theSizingsOfALoadedPlanHoldItsOwnFlows() {
    Plan plan = Plan.of(TRIANGLE, planOf(TRIANGLE));
    assertThat(plan.sizingOf(Level.BOTTOM, "bc").get(0).flows().get(0)).isSameAs(plan.flow("x"));
  }
}
