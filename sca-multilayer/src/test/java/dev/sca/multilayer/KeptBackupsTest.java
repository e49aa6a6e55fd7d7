package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** What {@link MultiLayerSca.Builder#keepBackupsOf} pins, and what it leaves free. */
class KeptBackupsTest {
  @Test
  void backupsForANewFailureAreFree() {
    Function<String, MultiLayerSca.Builder> with =
        links ->
            Nets.on(
                    Nets.withFibres(
                        Nets.network(Nets.layer(links)),
                        l -> l.withCost(l.id().equals("stDear") ? 10 : 1)))
                .demand(Demand.of("x", "s", "t", 10).withRoute(List.of("st1")))
                .demand(Demand.of("y", "s", "t", 10).withRoute(List.of("st2")))
                .limits(BackupLimits.none().avoidingLinks(Nets.words("st1 st2")))
                .policy(RestorationPolicy.failureDependent());
    SavedPlan old = with.apply("st1 st2 stDear").solve().saved();

    Plan plan =
        with.apply("st1 st2 stDear stCheap")
            .riskGroup(RiskGroup.of("duct", Nets.words("st1 st2")))
            .keepBackupsOf(old)
            .solve();

    assertThat(plan.spareCost()).isEqualTo(110);
    assertThat(plan.flow("x").backupFor("link:st1").orElseThrow().path()).containsExactly("stDear");
  }

  @Test
  void splitBackupsThatAreStillValidStay() {
    Map<String, Integer> costs = Map.of("sb", 3, "at", 3, "st", 100);
    Function<String, Network> with =
        links ->
            Nets.withFibres(
                Nets.network(Nets.layer(links).demand(Nets.demand("st", 10, "sa ab bt"))),
                l -> l.withCost(costs.getOrDefault(l.id(), 1)));
    SavedPlan old = Nets.on(with.apply("sa ab bt sb at")).solve().saved();
    Network grown = with.apply("sa ab bt sb at st");

    Plan plan = Nets.on(grown).keepBackupsOf(old).solve();

    assertThat(plan.spareCost()).isEqualTo(80);
    assertThat(PlanDiff.between(old, plan.saved()).moves()).isEmpty();
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("as they were or must be"));
    assertThat(PlanCheck.of(grown, plan.saved()).caveats())
        .singleElement()
        .asString()
        .contains("One backup could serve");
  }

  @Test
  void onlyOneOfTwoKeptPathsMovesToSeparateThem() {
    Layer.Builder spans = Layer.builder().nodes("a", "b");
    for (int cost = 1; cost <= 3; cost++) {
      spans.link(Link.of("s" + cost, "a", "b").withCost(cost));
    }
    Layer layer = spans.build();
    List<Demand> demands = List.of(Demand.of("x", "a", "b", 1), Demand.of("y", "a", "b", 1));
    Function<UnaryOperator<Demand>, MultiLayerSca.Builder> with =
        change ->
            MultiLayerSca.builder()
                .network(
                    Network.builder()
                        .bottomLayer(layer.withDemands(demands.stream().map(change).toList()))
                        .build());
    SavedPlan old = with.apply(d -> d.withRoute(List.of("s3"))).solve().saved();
    Plan plan = with.apply(d -> d.withDiverseGroup("pair")).keepBackupsOf(old).solve();
    assertThat(plan.flows()).flatMap(FlowPlan::workingPath).hasSize(2).containsOnlyOnce("s3");
  }
}
