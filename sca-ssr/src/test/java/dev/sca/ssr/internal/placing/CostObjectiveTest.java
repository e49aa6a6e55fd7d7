package dev.sca.ssr.internal.placing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Objective;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostObjectiveTest {
  /** Returns a design with one way, whose links all cost 3 a unit with some equipment. */
  private static Design design(Equipment equipment) {
    return RandomDesign.of(0)
        .with(Collections.nCopies(RandomDesign.LINKS, new LinkCostFunction("l", 3, 0, equipment)));
  }

  @Test
  void aLinkOverItsCeilingMustBeLoweredFirstAndIsChargedForIt() {
    Objective goal = new CostObjective(design(Equipment.none().withCeiling(5)), true);

    assertThat(goal.bill(0, 5)).isEqualTo(15);
    assertThat(goal.bill(0, 6)).isEqualTo(Double.MAX_VALUE);
    assertThat(goal.charge(0, 5)).isCloseTo(15, withinPercentage(5));
    assertThat(goal.charge(0, 6)).isGreaterThan(2 * 18);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyASearchRaisesThePriceOverACeilingAndEachRunStartsAfresh(boolean followsSteps) {
    Design design = design(Equipment.none().withCeiling(0.1));
    Objective goal = new CostObjective(design, followsSteps);
    SmoothLedger ledger = new SmoothLedger(design, goal, false, -8);
    int row = design.start(0).option().working()[0];
    ledger.start(design.commodities(), PlainDesign.start(design), 2);
    double first = goal.slope(row);

    ledger.refresh(2, 0, 0.5);
    assertThat(goal.slope(row) > first).isEqualTo(followsSteps);

    ledger.start(design.commodities(), PlainDesign.start(design), 2);
    assertThat(goal.slope(row)).isEqualTo(first);
  }

  @Test
  void aNewTariffHoldsInTheExactAndTheSmoothForm() {
    Objective goal = new CostObjective(design(Equipment.none()), true);

    goal.reprice(1, LinkCostFunction.linear("l", 7));

    assertThat(List.of(goal.charge(0, 2), goal.charge(1, 2))).containsExactly(6.0, 14.0);
    assertThat(List.of(goal.slope(0), goal.slope(1))).containsExactly(3.0, 7.0);
  }
}
