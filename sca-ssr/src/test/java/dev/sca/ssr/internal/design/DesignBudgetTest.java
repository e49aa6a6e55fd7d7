package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignBudgetTest {
  private static DesignBudget budget(int commodities, Effort effort) {
    Design design = RandomDesign.of(0, RandomDesign.Prices.LINEAR, commodities);
    return DesignBudget.of(design, PlainDesign.start(design), true, effort);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 2000})
  void moreEffortGetsMoreOfEverythingAndRunsFitTheirLane(int commodities) {
    List<DesignBudget> budgets =
        Stream.of(Effort.QUICK, Effort.NORMAL, Effort.THOROUGH)
            .map(effort -> budget(commodities, effort))
            .toList();

    assertThat(budgets).extracting(DesignBudget::lanes).isSorted();
    assertThat(budgets).extracting(DesignBudget::steps).isSorted().doesNotHaveDuplicates();
    assertThat(budgets).extracting(DesignBudget::boundSweeps).isSorted();
    assertThat(budgets).extracting(DesignBudget::proofWork).isSorted().doesNotHaveDuplicates();
    assertThat(budgets)
        .allSatisfy(
            budget -> {
              assertThat(budget.runSteps()).isBetween(1, budget.steps());
              assertThat(budget.boundSweeps()).isBetween(1, budget.steps());
              assertThat(budget.exactOnly().steps()).isBetween(1, budget.steps());
              assertThat(budget.exactOnly().annealedShare()).isZero();
            });
  }

  @Test
  void aTinyAndALargeDesignGetFewerSweepsThanOneBetween() {
    assertThat(budget(30, Effort.NORMAL).steps())
        .isGreaterThan(budget(1, Effort.NORMAL).steps())
        .isGreaterThan(budget(2000, Effort.NORMAL).steps());
  }
}
