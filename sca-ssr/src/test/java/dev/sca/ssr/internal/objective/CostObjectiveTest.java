package dev.sca.ssr.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CostObjectiveTest {
  /** Returns a problem with one direction, whose links all cost 3 a unit with some equipment. */
  private static SearchProblem problem(Equipment equipment) {
    return new SearchProblem(
        RandomCommodities.movable(
            RandomCommodities.priced(
                RandomCommodities.of(0), j -> new LinkCostFunction("l", 3, 0, equipment))));
  }

  @Test
  void aLinkOverItsCeilingMustBeRelievedFirstAndHasAPenalty() {
    SearchProblem problem = problem(Equipment.none().withCeiling(5));
    Objective objective = problem.newObjective();
    double one = problem.units().fromVolume(1);

    assertThat(objective.level(0, 5 * one)).isEqualTo(15);
    assertThat(objective.level(0, 6 * one)).isEqualTo(Double.MAX_VALUE);
    assertThat(objective.term(0, 5 * one)).isCloseTo(15, withinPercentage(5));
    assertThat(objective.term(0, 6 * one)).isGreaterThan(2 * 18);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyASearchRaisesThePriceOverACeilingAndEachRunStartsAfresh(boolean followsSteps) {
    SearchProblem problem = problem(Equipment.none().withCeiling(0.1));
    Objective objective = new CostObjective(problem.costs(), followsSteps);
    SmoothedLoads loads = new SmoothedLoads(problem, objective, -8);
    int row = problem.start()[0].option().working()[0];
    loads.start(problem.start(), problem.meanSize());
    double first = objective.slope(row);

    loads.refresh(problem.meanSize(), 0, 0.5);
    assertThat(objective.slope(row) > first).isEqualTo(followsSteps);
    loads.start(problem.start(), problem.meanSize());
    assertThat(objective.slope(row)).isEqualTo(first);
  }

  @Test
  void newPricesHoldInTheExactAndTheSmoothFormOfOneSearchAlone() {
    SearchProblem problem = problem(Equipment.none());
    Objective objective = problem.newObjective();
    double one = problem.units().fromVolume(1);

    assertThat(objective.setCosts(problem.problem().costs())).isFalse();
    assertThat(
            objective.setCosts(
                new CostModel(
                    IntStream.range(0, problem.problem().costs().size())
                        .mapToObj(
                            j ->
                                j == 1
                                    ? LinkCostFunction.linear("l", 6)
                                    : problem.problem().costs().link(j))
                        .toList())))
        .isTrue();
    assertThat(objective.score(row -> row == 1 ? one : 0).cost()).isEqualTo(6);
    assertThat(objective.slope(1)).isEqualTo(2 * objective.slope(0));
    assertThat(problem.newObjective().score(row -> row == 1 ? one : 0).cost()).isEqualTo(3);
  }
}
