package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each figure and route that a plan states is worked out again, and a wrong one is named. */
class ReplayClaimsTest {
  private static final BackupLimits NONE = BackupLimits.none();
  private static final Network TRIANGLE =
      Nets.withFibres(
          Nets.network(Nets.layer("ab bc ca").demand(Demand.of("x", "a", "b", 10))),
          link -> link.withLength(1));
  private static final Network STACKED = Nets.twoTriangles(Demand.of("x", "a", "b", 10));
  private static final Backup ROUND = Backup.of(Nets.words("ca bc"), List.of("link:ab"));
  private static final Backup ROUND_ON_TOP = Backup.of(Nets.words("caT bcT"), List.of("link:ab"));

  private static FlowPlan.Builder flow() {
    return FlowPlan.builder(FlowKind.BOTTOM, "x", 10, List.of("ab"));
  }

  private static FlowPlan.Builder topFlow() {
    return FlowPlan.builder(FlowKind.TOP, "x", 10, List.of("abT"));
  }

  private static SavedPlan.Builder spared(Scheme scheme, FlowPlan.Builder flow) {
    return SavedPlan.builder(scheme, "independent", Failures.links())
        .workingCost(10)
        .spareCost(20)
        .spare(Level.BOTTOM, "bc", 10)
        .spare(Level.BOTTOM, "ca", 10)
        .flow(flow.build());
  }

  private static SavedPlan.Builder plan(FlowPlan.Builder flow) {
    return spared(Scheme.BOTTOM, flow);
  }

  private static SavedPlan.Builder plan() {
    return plan(flow().backup(ROUND));
  }

  private static SavedPlan.Builder laid(SavedPlan.Builder plan) {
    Nets.words("ab bc ca").forEach(fibre -> plan.lightpath(fibre + "T", List.of(fibre)));
    return plan;
  }

  private static SavedPlan.Builder onTop() {
    return laid(spared(Scheme.TOP, topFlow().backup(ROUND_ON_TOP)))
        .spare(Level.TOP, "bcT", 10)
        .spare(Level.TOP, "caT", 10);
  }

  /** Returns a plan in which the fibres restore the lightpath of a top demand, or give it up. */
  private static SavedPlan.Builder below(FlowPlan.Builder demand, boolean restored) {
    FlowPlan.Builder lightpath = FlowPlan.builder(FlowKind.LIGHTPATH, "abT", 10, List.of("ab"));
    return laid(spared(Scheme.BOTTOM, demand))
        .flow(
            (restored
                    ? lightpath.backup(ROUND)
                    : lightpath.loss("link:ab", LossCause.UNPROTECTED, NONE))
                .build());
  }

  private static Purchase ten(Level level, String link) {
    return Purchase.of(level, link, 10, 0, 10, 10);
  }

  private static SavedPlan.Builder buying(Purchase onAb) {
    return plan()
        .purchase(onAb)
        .purchase(ten(Level.BOTTOM, "bc"))
        .purchase(ten(Level.BOTTOM, "ca"))
        .purchaseCost(30);
  }

  @Test
  void thePlansThatAreDamagedBelowHoldAsTheyAre() {
    for (SavedPlan.Builder plan :
        List.of(
            plan(flow().workingLength(1).backup(ROUND.withLength(2))),
            buying(ten(Level.BOTTOM, "ab")))) {
      assertThat(PlanCheck.of(TRIANGLE, plan.build()).faults()).isEmpty();
    }
    for (SavedPlan.Builder plan : List.of(onTop(), below(topFlow(), true))) {
      assertThat(PlanCheck.of(STACKED, plan.build()).faults()).isEmpty();
    }
  }

  static Stream<Arguments> oneLayer() {
    return Stream.of(
        arguments(plan().workingCost(9), "working cost is stated as 9"),
        arguments(plan().spare(Level.BOTTOM, "zz", 0), "spare on bottom link \"zz\", which is not"),
        arguments(plan().solver("theirs", StopReason.OPTIMAL), "called optimal"),
        arguments(plan().lowerBound(19.99).solver("theirs", StopReason.OPTIMAL), "called optimal"),
        arguments(
            plan()
                .lowerBound(20)
                .scope(Scope.ROUTES)
                .totalBound(29)
                .solver("theirs", StopReason.OPTIMAL),
            "called optimal"),
        arguments(
            plan().flow(FlowPlan.builder(FlowKind.BOTTOM, "y", 1, List.of("ab")).build()),
            "\"y\" is not in the network"),
        arguments(
            plan(FlowPlan.builder(FlowKind.BOTTOM, "x", 9, List.of("ab")).backup(ROUND)),
            "The volume of"),
        arguments(
            plan(FlowPlan.builder(FlowKind.BOTTOM, "x", 10, List.of("zz"))),
            "is broken: link \"zz\" is unknown"),
        arguments(
            plan(FlowPlan.builder(FlowKind.BOTTOM, "x", 10, Nets.words("ca ca ab"))),
            "closes a loop"),
        arguments(plan(flow().workingLength(2).backup(ROUND)), "The length of a path"),
        arguments(plan(flow().backup(ROUND.withLength(1))), "The length of a path"),
        arguments(
            plan(flow().backup(ROUND).backup(Backup.of(ROUND.path(), List.of()))),
            "serves no failure"),
        arguments(plan(flow().backup(ROUND).split(true)), "is marked as split"),
        arguments(
            plan(flow().backup(ROUND).loss("link:bc", LossCause.UNPROTECTED, NONE)), "is not hit"),
        arguments(
            buying(ten(Level.BOTTOM, "ab")).purchaseCost(29), "purchase cost is stated as 29"),
        arguments(buying(ten(Level.BOTTOM, "zz")), "buys on bottom link \"zz\", which is not"),
        arguments(buying(ten(Level.BOTTOM, "bc")), "\"bc\" twice"),
        arguments(buying(Purchase.of(Level.BOTTOM, "ab", 9, 0, 10, 10)), "The load of"),
        arguments(buying(Purchase.of(Level.BOTTOM, "ab", 10, 0, -1, 10)), "buys -1"),
        arguments(
            buying(Purchase.of(Level.BOTTOM, "ab", 10, 0, 10, 9.99)),
            "The cost of what is bought"));
  }

  @ParameterizedTest
  @MethodSource
  void oneLayer(SavedPlan.Builder plan, String fault) {
    assertFault(TRIANGLE, plan, fault);
  }

  static Stream<Arguments> twoLayers() {
    return Stream.of(
        arguments(onTop().lightpath("zz", List.of("ab")), "layout names top link \"zz\""),
        arguments(
            onTop().lightpath("abT", Nets.words("ca bc")), "not the route that the network gives"),
        arguments(spared(Scheme.TOP, topFlow()), "layout of top link \"abT\" is missing"),
        arguments(onTop().spare(Level.TOP, "zz", 0), "spare on top link \"zz\", which is not"),
        arguments(onTop().spare(Level.TOP, "abT", Double.NaN), "not a finite number"),
        arguments(
            onTop().purchase(Purchase.of(Level.BOTTOM, "ab", 10, 0, 0, 0)),
            "The load of bottom link"),
        arguments(
            below(topFlow(), true).spare(Level.TOP, "abT", 1), "hold none under scheme bottom"),
        arguments(
            below(topFlow(), true).purchase(ten(Level.TOP, "abT")), "only bottom links are bought"),
        arguments(below(topFlow().backup(ROUND_ON_TOP), true), "a layer that does not restore"),
        arguments(
            below(topFlow().loss("link:ab", LossCause.UNPROTECTED, NONE), true),
            "though its lightpaths are restored"),
        arguments(below(topFlow(), false), "is lost, and the plan does not say so"),
        arguments(
            below(topFlow().loss("link:ab", LossCause.END_DOWN, NONE), false),
            "and the cause is unprotected"));
  }

  @ParameterizedTest
  @MethodSource
  void twoLayers(SavedPlan.Builder plan, String fault) {
    assertFault(STACKED, plan, fault);
  }

  @Test
  void aGivenRouteIsKeptAndAFreeOneMustBeWhole() {
    assertFault(
        Nets.network(
            Nets.layer("ab bc ca")
                .demand(Demand.of("x", "a", "b", 10).withRoute(Nets.words("ca bc")))),
        plan(),
        "not the route that the network gives");
    Network unlaid =
        STACKED.toBuilder()
            .topLayer(Nets.layer("abT bcT caT").demand(Demand.of("x", "a", "b", 10)).build())
            .build();
    assertFault(unlaid, onTop().lightpath("abT", List.of("ca")), "\"abT\" is broken");
  }

  @Test
  void aLossIsGivenItsTrueCause() {
    assertFault(
        Nets.network(Nets.layer("ab").demand(Demand.of("x", "a", "b", 10))),
        SavedPlan.builder(Scheme.BOTTOM, "independent", Failures.links())
            .workingCost(10)
            .flow(flow().loss("link:ab", LossCause.END_DOWN, NONE).build()),
        "and the cause is disconnected");
  }

  @Test
  void aFailureMustNameTheNetworksLinks() {
    Failures unknown = Failures.of(Failure.named("flood").withLinks(List.of("zz")));
    assertFault(
        TRIANGLE,
        SavedPlan.builder(Scheme.BOTTOM, "independent", unknown)
            .workingCost(10)
            .flow(flow().build()),
        "\"zz\"");
  }

  @Test
  void modulesMustAddUpToWhatIsBought() {
    Equipment fives = Equipment.none().withModule(5, 5);
    Purchase one = ten(Level.BOTTOM, "ab").withModules(Map.of(fives.modules().get(0), 1L));
    assertFault(
        Nets.equipped(TRIANGLE, fives),
        buying(one),
        "The capacity of the modules bought on bottom link \"ab\"");
  }

  @Test
  void aLossThatARestoredLightpathHidesIsACaveat() {
    SavedPlan.Builder plan =
        laid(spared(Scheme.COMMON_POOL, topFlow().loss("link:ab", LossCause.UNPROTECTED, NONE)))
            .restoreLightpaths(true)
            .flow(
                FlowPlan.builder(FlowKind.LIGHTPATH, "abT", 10, List.of("ab"))
                    .backup(ROUND)
                    .build());
    assertThat(PlanCheck.of(STACKED, plan.build()).caveats())
        .anySatisfy(caveat -> assertThat(caveat).contains("losses that are none", "\"x\""));
  }

  private static void assertFault(Network network, SavedPlan.Builder plan, String fault) {
    assertThat(PlanCheck.of(network, plan.build()).faults())
        .anySatisfy(found -> assertThat(found).contains(fault));
  }
}
