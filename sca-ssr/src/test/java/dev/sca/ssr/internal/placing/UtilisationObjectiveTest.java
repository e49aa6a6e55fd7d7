package dev.sca.ssr.internal.placing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.objective.UtilisationObjective;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UtilisationObjectiveTest {
  private static final int SMALL = 0;
  private static final int LARGE = 1;
  private static final int UNBUILT = 2;
  private static final int FREE = 3;

  /** It has one way, so each of the first rows is on the resource of its number. */
  private final Design design =
      RandomDesign.of(0)
          .with(
              List.of(
                  link(1, 10),
                  link(1, 40),
                  link(1, 0),
                  link(0, 0),
                  link(1, 20),
                  link(1, 20),
                  link(1, 20)));

  private final UtilisationObjective goal = new UtilisationObjective(design);

  private static LinkCostFunction link(double unitCost, double installed) {
    return new LinkCostFunction("l", unitCost, 0, Equipment.none().withInstalled(installed));
  }

  private static IntToDoubleFunction loads(double... first) {
    return row -> row < first.length ? first[row] : 0;
  }

  private void update(double tau, double memoryStep, double... loads) {
    SmoothMax smooth = new SmoothMax(design.resourceOf().length, 1, 1, 1, false, -8);
    for (int row = 0; row < loads.length; row++) {
      smooth.preloadWorking(row, 0, loads[row]);
    }
    smooth.measure();
    goal.update(smooth, tau, memoryStep, 0);
  }

  /** Returns the slope of a link against that of the large one, less what every unit costs. */
  private double smallOverLarge() {
    return (goal.slope(SMALL) - goal.slope(FREE)) / (goal.slope(LARGE) - goal.slope(FREE));
  }

  @Test
  void theScoreIsTheLoadThatMustBeBoughtAndThenTheFullestLink() {
    assertThat(goal.score(loads(5, 30, 2, 7))).isEqualTo(new Score(2, 0.75));
    assertThat(goal.score(loads(5, 10, 1e-13, 7))).isEqualTo(new Score(0, 0.5));
  }

  @Test
  void linksAtTheAimOrWithNothingInstalledMustBeLoweredFirst() {
    goal.aimBelow(new Score(0, 0.5));

    assertThat(List.of(goal.bill(SMALL, 5), goal.bill(LARGE, 20), goal.bill(UNBUILT, 1)))
        .containsOnly(Double.MAX_VALUE);
    assertThat(
            List.of(
                goal.bill(SMALL, 4),
                goal.bill(LARGE, 5),
                goal.bill(UNBUILT, 0),
                goal.bill(FREE, 9)))
        .containsExactly(4.0, 5.0, 0.0, 9.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 3})
  void theChargeFollowsUtilisationAgainstTheAim(double aim) {
    goal.aimBelow(new Score(0, aim));
    double atAim = goal.charge(SMALL, 10 * aim);

    assertThat(atAim).isCloseTo(1, within(0.05));
    assertThat(goal.charge(LARGE, 40 * aim)).isCloseTo(atAim, within(0.05));
    assertThat(goal.charge(SMALL, 8 * aim)).isStrictlyBetween(goal.charge(SMALL, aim), 0.05);
    assertThat(goal.charge(SMALL, 1e9)).isFinite().isGreaterThan(1000 * atAim);
    assertThat(goal.charge(UNBUILT, aim)).isGreaterThan(10 * atAim);
    assertThat(goal.charge(FREE, 10 * aim)).isStrictlyBetween(0.0, 0.05);
    assertThat(goal.step()).isStrictlyBetween(0.0, atAim);
  }

  @Test
  void aPlanWithNoLoadLeavesTheChargesFinite() {
    goal.aimBelow(new Score(0, 0));

    assertThat(goal.charge(SMALL, 1)).isFinite().isPositive();
  }

  @Test
  void theSlopesAreThoseOfASmoothMaximumOfTheUtilisations() {
    // Utilisations of 0.5 and 0.75 are 11 and 16.5 on a mean link of 22, and a unit counts four
    // times as much on the small link.
    update(2, 0, 5, 30);

    assertThat(smallOverLarge()).isCloseTo(4 * Math.exp((11 - 16.5) / 2), withinPercentage(0.1));
    assertThat(goal.slope(UNBUILT)).isGreaterThan(10 * goal.slope(LARGE));
  }

  @Test
  void aLinkThatWasFullerStaysDearerUntilAReset() {
    update(2, 0.5, 5, 30);
    update(2, 0, 5, 20);
    assertThat(smallOverLarge())
        .isCloseTo(4 * Math.exp(0.5 * (11 - 16.5) / 2), withinPercentage(0.1));

    goal.reset();
    update(2, 0, 5, 20);
    assertThat(smallOverLarge()).isCloseTo(4, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {SMALL, LARGE, UNBUILT, FREE})
  void aRiseCostsWhatItWasPricedAtHoweverItIsSplit(int row) {
    update(2, 0, 5, 22);
    double[] whole = new double[row + 1];
    whole[row] = 0.6;
    double[] small = new double[row + 1];
    small[row] = 1e-3;
    goal.toObjective(whole, row, row + 1);
    goal.toObjective(small, row, row + 1);

    assertThat(goal.slope(row)).isCloseTo(small[row] / 1e-3, withinPercentage(1));
    assertThat(goal.raise(row, 0.2) + goal.raise(row, 0.4))
        .isCloseTo(whole[row], withinPercentage(0.1));
  }

  @Test
  void loadOnAFreeLinkMustBeBoughtOnceThatHasAPrice() {
    goal.reprice(FREE, link(1, 0));

    assertThat(goal.score(loads(0, 0, 0, 7))).isEqualTo(new Score(7, 0));
  }
}
