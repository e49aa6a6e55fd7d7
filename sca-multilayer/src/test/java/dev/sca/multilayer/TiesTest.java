package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Of the paths at one price, a plan takes the shortest. */
class TiesTest {
  private static final Equipment ROOMY = Equipment.none().withInstalled(400).withModule(100, 8);

  /** Joins a and b by links of 900 and 10 km, and by two hops of 6 km. */
  private static Network threeWays(UnaryOperator<Link> change) {
    Layer layer =
        Layer.builder()
            .nodes("a", "b", "c")
            .link(change.apply(Link.of("far", "a", "b").withLength(900).withCost(2)))
            .link(change.apply(Link.of("direct", "a", "b").withLength(10).withCost(2)))
            .link(change.apply(Link.of("ac", "a", "c").withLength(6)))
            .link(change.apply(Link.of("cb", "c", "b").withLength(6)))
            .demand(Demand.of("d", "a", "b", 10))
            .build();
    return Network.builder().bottomLayer(layer).build();
  }

  private static void assertShortest(Network network, Scope scope) {
    FlowPlan flow = MultiLayerSca.builder().network(network).optimise(scope).solve().flows().get(0);

    assertThat(flow.workingPath()).containsExactly("direct");
    assertThat(flow.backups().get(0).path()).containsExactly("ac", "cb");
  }

  @ParameterizedTest
  @EnumSource(names = {"SPARE", "ROUTES"})
  void lengthComesBeforeHops(Scope scope) {
    assertShortest(threeWays(link -> link), scope);
    assertShortest(threeWays(link -> link.withEquipment(ROOMY)), scope);
  }

  @Test
  void aFreeWorkingPathLeavesTheCheapestLinksWhereTheOrderIsTheSame() {
    assertShortest(
        threeWays(link -> link.withEquipment(ROOMY).withCost(link.id().equals("far") ? 1 : 5)),
        Scope.ROUTES);
  }

  @Test
  void aShorterPathThatWouldCostMoreIsNotTaken() {
    Equipment empty = Equipment.none().withModule(100, 8);
    Network network = threeWays(link -> link.withEquipment(link.id().equals("ac") ? empty : ROOMY));

    Plan plan = MultiLayerSca.builder().network(network).optimise(Scope.ROUTES).solve();

    assertThat(plan.purchaseCost()).isZero();
    assertThat(plan.flows().get(0).backups().get(0).path()).containsExactly("far");
  }
}
