package dev.sca.ssr.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.matrix.SmoothMax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UtilisationObjectiveTest {
  private static final int SMALL = 0;
  private static final int LARGE = 1;
  private static final int NO_CAPACITY = 2;
  private static final int UNLIMITED = 3;

  private static final int LIMITED = 4;
  private static final double[] CAPACITIES = {10, 40, 0, Double.POSITIVE_INFINITY, 20, 20, 20};

  private final UtilisationObjective objective = objective();

  /** Each row is a resource, a unit is a volume of 1, and one resource has a ceiling of 8. */
  private static UtilisationObjective objective() {
    List<LinkCostFunction> links =
        new ArrayList<>(Collections.nCopies(CAPACITIES.length, LinkCostFunction.linear("l", 1)));
    links.set(LIMITED, new LinkCostFunction("l", 1, 0, Equipment.none().withCeiling(8)));
    CostModel costs = new CostModel(links);
    Problem problem =
        new Problem(
            costs,
            IntStream.range(0, costs.size()).toArray(),
            1,
            new double[1][costs.size()],
            1,
            List.of(),
            List.of());
    return new UtilisationObjective(
        new ScaledCosts(problem, new VolumeUnits(problem), new double[] {1}), CAPACITIES);
  }

  private static IntToDoubleFunction loads(double... first) {
    return row -> row < first.length ? first[row] : 0;
  }

  private void update(double tau, double memoryStep, double... loads) {
    SmoothMax smooth = new SmoothMax(CAPACITIES.length, 1, 1, 1, false, -8);
    for (int row = 0; row < loads.length; row++) {
      smooth.preload(row, PathRequest.PERMANENT, new double[] {loads[row]}, 1);
    }
    smooth.measure();
    objective.update(smooth, tau, memoryStep, 0);
  }

  /** Returns the slope of a link against that of the large one, less what every unit costs. */
  private double smallOverLarge() {
    return (objective.slope(SMALL) - objective.slope(UNLIMITED))
        / (objective.slope(LARGE) - objective.slope(UNLIMITED));
  }

  @Test
  void theScoreIsTheLoadWithNoCapacityAndThenTheFullestLink() {
    assertThat(objective.score(loads(5, 30, 2, 7))).isEqualTo(new Score(2, 0.75));
    assertThat(objective.score(loads(5, 10, 0, 7))).isEqualTo(new Score(0, 0.5));
  }

  @Test
  void linksAtThePeakOrWithNoCapacityMustBeLoweredFirst() {
    objective.startFrom(new Score(0, 0.5));

    assertThat(
            List.of(
                objective.level(SMALL, 5),
                objective.level(LARGE, 20),
                objective.level(NO_CAPACITY, 1)))
        .containsOnly(Double.MAX_VALUE);
    assertThat(
            List.of(
                objective.level(SMALL, 4),
                objective.level(LARGE, 5),
                objective.level(NO_CAPACITY, 0),
                objective.level(UNLIMITED, 9)))
        .containsExactly(4.0, 5.0, 0.0, 9.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 3})
  void theTermFollowsUtilisationAgainstThePeakToBeat(double peak) {
    objective.startFrom(new Score(0, peak));
    double atPeak = objective.term(SMALL, 10 * peak);

    assertThat(atPeak).isCloseTo(1, within(0.05));
    assertThat(objective.term(LARGE, 40 * peak)).isCloseTo(atPeak, within(0.05));
    assertThat(objective.term(SMALL, 8 * peak))
        .isStrictlyBetween(objective.term(SMALL, peak), 0.05);
    assertThat(objective.term(SMALL, 1e9)).isFinite().isGreaterThan(1000 * atPeak);
    assertThat(objective.term(NO_CAPACITY, peak)).isGreaterThan(10 * atPeak);
    assertThat(objective.term(UNLIMITED, 10 * peak)).isStrictlyBetween(0.0, 0.05);
    assertThat(objective.typicalGain()).isStrictlyBetween(0.0, atPeak);
  }

  @Test
  void aPlanWithNoLoadLeavesTheTermsFinite() {
    objective.startFrom(new Score(0, 0));

    assertThat(objective.term(SMALL, 1)).isFinite().isPositive();
  }

  @Test
  void theSlopesAreThoseOfASmoothMaximumOfTheUtilisations() {
    // Utilisations of 0.5 and 0.75 are 11 and 16.5 on a mean link of 22, and a unit counts four
    // times as much on the small link.
    update(2, 0, 5, 30);

    assertThat(smallOverLarge()).isCloseTo(4 * Math.exp((11 - 16.5) / 2), withinPercentage(0.1));
    assertThat(objective.slope(NO_CAPACITY)).isGreaterThan(10 * objective.slope(LARGE));
  }

  @Test
  void aLinkThatWasFullerStaysMoreExpensiveUntilAReset() {
    update(2, 0.5, 5, 30);
    update(2, 0, 5, 20);
    assertThat(smallOverLarge())
        .isCloseTo(4 * Math.exp(0.5 * (11 - 16.5) / 2), withinPercentage(0.1));

    objective.reset();
    update(2, 0, 5, 20);
    assertThat(smallOverLarge()).isCloseTo(4, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {SMALL, LARGE, NO_CAPACITY, UNLIMITED})
  void aRiseCostsWhatItWasPricedAtHoweverItIsSplit(int row) {
    update(2, 0, 5, 22);
    double[] whole = new double[row + 1];
    whole[row] = 0.6;
    double[] small = new double[row + 1];
    small[row] = 1e-3;
    objective.price(whole, row, row + 1);
    objective.price(small, row, row + 1);

    assertThat(objective.slope(row)).isCloseTo(small[row] / 1e-3, withinPercentage(1));
    assertThat(objective.raise(row, 0.2) + objective.raise(row, 0.4))
        .isCloseTo(whole[row], withinPercentage(0.1));
  }

  @Test
  void aCeilingComesBeforeMissingCapacityAndBothBeforeTheUtilisation() {
    Score overCeiling = objective.score(loads(0, 0, 0, 0, 9));
    Score noCapacity = objective.score(loads(0, 0, 5));

    assertThat(objective.score(loads(100, 0, 0, 1e6, 8)).beats(noCapacity)).isTrue();
    assertThat(noCapacity.beats(overCeiling)).isTrue();
    assertThat(objective.level(LIMITED, 9)).isEqualTo(Double.MAX_VALUE);
    assertThat(objective.term(LIMITED, 9))
        .isGreaterThan(objective.term(NO_CAPACITY, 5))
        .isGreaterThan(objective.term(SMALL, 20));

    update(2, 0, 0, 0, 0, 0, 9, 9);
    assertThat(objective.slope(LIMITED)).isGreaterThan(objective.slope(LIMITED + 1));
  }
}
