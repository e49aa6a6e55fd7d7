package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Duplex links, periods, utilisation limits, dual homing, working limits and groups of top links.
 */
class SizingTest {
  private static final Equipment PORT = Equipment.none().withModule(100, 1);

  private static MultiLayerSca.Builder triangle() {
    return Nets.oneLayer("ab bc ca");
  }

  /** Returns sites a and b, with two routers each and a fibre under each pair. */
  static MultiLayerSca.Builder routerPairs() {
    Layer.Builder top = Layer.builder();
    Nets.words("a1 a2 b1 b2").forEach(id -> top.node(Node.of(id).withSite(id.substring(0, 1))));
    top.link("L1", "a1", "b1").link("L2", "a2", "b2").link("A", "a1", "a2").link("B", "b1", "b2");
    return Nets.oneLayer("ab1 ab2 bc")
        .topLayer(top.build())
        .lightpath("L1", "ab1")
        .lightpath("L2", "ab2");
  }

  @Test
  void aDuplexPortCarriesItsCapacityEachWay() {
    MultiLayerSca.Builder builder =
        triangle().demand("a", "b", 80).demand("b", "a", 30).equipment(PORT);
    assertThat(builder.solve())
        .extracting(Plan::purchaseCost, Plan::workingCost)
        .containsExactly(6.0, 110.0);
    Plan plan = builder.duplex(true).solve();
    assertThat(plan)
        .extracting(Plan::purchaseCost, Plan::workingCost, Plan::spareCost)
        .containsExactly(3.0, 80.0, 160.0);
    assertThat(plan.sizingOf(Level.BOTTOM, "ca"))
        .singleElement()
        .hasToString("80 on \"ca\" for 1 flow in \"link:ab\", backward");
  }

  @Test
  void backupsRideInTheIdleDirectionForNothing() {
    Plan plan =
        triangle()
            .demand("a", "b", 10)
            .demand("b", "c", 10)
            .demand("c", "a", 10)
            .duplex(true)
            .solve();
    assertThat(plan).extracting(Plan::workingCost, Plan::spareCost).containsExactly(30.0, 0.0);
    assertThat(plan.losses()).isEmpty();
  }

  @Test
  void dayAndNightDoNotAddUp() {
    Plan plan =
        triangle()
            .periods("day", "night")
            .demand("a", "b", Map.of("day", 90.0, "night", 10.0))
            .demand("b", "c", Map.of("day", 10.0, "night", 90.0))
            .solve();
    assertThat(plan).extracting(Plan::workingCost, Plan::spareCost).containsExactly(180.0, 110.0);
    assertThat(plan.saved().bottomSpare())
        .containsOnly(Map.entry("ab", 10.0), Map.entry("bc", 10.0), Map.entry("ca", 90.0));
  }

  @Test
  void aUtilisationLimitBuysMoreAndReportsLoadsAsTheyAre() {
    Plan plan = triangle().demand("a", "b", 90).equipment(PORT).maxUtilisation(0.8).solve();
    assertThat(plan).extracting(Plan::purchaseCost, Plan::workingCost).containsExactly(6.0, 90.0);
    assertThat(plan.purchases()).extracting(Purchase::load).containsExactly(90.0, 90.0, 90.0);
    assertThat(
            triangle()
                .demand("a", "b", 80)
                .equipment(PORT)
                .maxUtilisation(0.8)
                .solve()
                .purchaseCost())
        .isEqualTo(3);
  }

  @Test
  void aDemandBetweenSitesSurvivesAnyOneRouterAndNotItsSite() {
    Plan plan =
        routerPairs()
            .demand("a", "b", 10)
            .protectAgainst(Failures.links(), Failures.routers())
            .solve();
    assertThat(plan.losses()).isEmpty();
    assertThat(plan).extracting(Plan::workingCost, Plan::spareCost).containsExactly(10.0, 10.0);
    assertThat(plan.whatIf(Failures.nodes()).flatMap(outcome -> outcome.losses().stream()))
        .extracting(Loss::failure, Loss::cause)
        .containsExactly(tuple("node:a", LossCause.END_DOWN), tuple("node:b", LossCause.END_DOWN));
  }

  @Test
  void aWorkingLimitKeepsTheDemandOffTheLongLink() {
    Map<Character, Integer> lengths = Map.of('c', 100, 'd', 150, 'e', 900);
    Network network =
        Nets.withFibres(
            Nets.network(Nets.layer("ab ca cb da db ea eb")),
            l -> l.withLength(lengths.getOrDefault(l.id().charAt(0), 3000)));
    BackupLimits limits = BackupLimits.none().withMaxLength(500);
    Demand gold = Demand.of("gold", "a", "b", 10).withLimits(limits);

    FlowPlan flow = Nets.on(network).demand(gold.withWorkingLimits(limits)).solve().flow("gold");

    assertThat(
            List.of(
                flow.workingLength().orElseThrow(), flow.backups().get(0).length().orElseThrow()))
        .containsExactlyInAnyOrder(200.0, 300.0);
    assertThat(Nets.on(network).demand(gold).solve().warnings())
        .singleElement()
        .asString()
        .contains("working path is longer", "\"gold\"");
  }

  @Test
  void aHopLimitOnTheWorkingPathLeavesTheBackupFree() {
    Network network =
        Nets.withFibres(
            Nets.network(Nets.layer("ab bc ca")), l -> l.withCost(l.id().equals("ab") ? 5 : 1));
    Plan plan =
        Nets.on(network)
            .demand("a", "b", 2)
            .workingLimits(BackupLimits.none().withMaxHops(1))
            .solve();
    assertThat(plan.flow("a-b").workingPath()).containsExactly("ab");
    assertThat(plan.losses()).isEmpty();
  }

  @Test
  void aLineCardTakesItsTopLinks() {
    Plan plan =
        Nets.on(Nets.twoTriangles(Demand.of("x", "a", "b", 100)))
            .riskGroup(RiskGroup.of("card", List.of()).withTopLinks(Nets.words("abT caT")))
            .solve();
    assertThat(plan.losses())
        .extracting(Loss::failure, Loss::cause)
        .containsExactly(tuple("group:card", LossCause.DISCONNECTED));
  }
}
