package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.core.Layer;
import org.junit.jupiter.api.Test;

class DemandNamesTest {
  @Test
  void copiesAreNumberedForEachPairAroundTheNamesThatAreGiven() {
    Plan plan =
        MultiLayerSca.builder()
            .bottomLayer(
                Layer.builder().nodes("a", "b").link("1", "a", "b").link("2", "a", "b").build())
            .demand("a", "b", 1)
            .demand("a", "b", 1)
            .demand("b", "a", 1)
            .demand("a", "b", 1)
            .demand("b", "a", 1)
            .demand(Demand.of("a-b#3", "a", "b", 1))
            .solve();

    assertThat(plan.flows())
        .extracting(FlowPlan::id)
        .containsExactly("a-b", "a-b#2", "b-a", "a-b#4", "b-a#2", "a-b#3");
  }
}
