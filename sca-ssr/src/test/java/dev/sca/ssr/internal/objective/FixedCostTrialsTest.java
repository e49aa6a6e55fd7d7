package dev.sca.ssr.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FixedCostTrialsTest {
  @Test
  void onlyAFixedCostThatCanBeAvoidedIsTried() {
    Equipment candidate = Equipment.none().withModule(10, 1).withFixedCost(50);
    CostModel costs =
        new CostModel(
            List.of(
                new LinkCostFunction("empty", 1, 0, candidate),
                new LinkCostFunction("in use", 1, 5, candidate),
                LinkCostFunction.linear("plain", 1)));

    FixedCostTrials opening = FixedCostTrials.draw(costs, 0, new SplittableRandom(1));
    FixedCostTrials closing =
        FixedCostTrials.draw(costs, FixedCostTrials.CLOSING_RUN, new SplittableRandom(1));

    assertThat(opening.opens()).containsExactly(true, false, false);
    assertThat(opening.closesAny()).isFalse();
    assertThat(closing.closes()).containsExactly(true, false, false);
    assertThat(closing.opens()).containsOnly(false);
  }
}
