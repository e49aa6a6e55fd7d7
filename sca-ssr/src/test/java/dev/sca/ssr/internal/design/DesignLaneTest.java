package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Score;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignLaneTest {
  private static DesignLane lane(Design design, int steps, int runSteps, double annealedShare) {
    return new DesignLane(
        design,
        PlainDesign.start(design),
        new CostObjective(design, true),
        new DesignBudget(1, steps, runSteps, annealedShare, 0, 0),
        new SplittableRandom(1));
  }

  private static Arrangement advance(DesignLane lane, double... shares) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      Arrays.stream(shares).forEach(share -> lane.advance(share, control));
    }
    return lane.finish();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void itsBestIsValidRightlyScoredAndNeverWorseThanBefore(long seed) {
    Design design = RandomDesign.of(seed).movable();
    DesignLane lane = lane(design, 30, 10, seed % 5 / 4.0);
    Score last = PlainDesign.cost(design, PlainDesign.start(design));
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      for (int round = 0; round <= 10; round++) {
        lane.advance(round / 10.0, control);

        Arrangement best = lane.best();
        assertThat(PlainDesign.allows(best.design(), best.placements())).isTrue();
        assertThat(best.score()).isEqualTo(PlainDesign.cost(best.design(), best.placements()));
        assertThat(last.beats(best.score())).isFalse();
        last = best.score();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void howItsWorkIsDividedIntoRoundsChangesNothing(long seed) {
    Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 6);

    Arrangement atOnce = advance(lane(design, 8, 4, 0.75), 1);
    Arrangement inRounds = advance(lane(design, 8, 4, 0.75), 0.1, 0.5, 0.5, 1);

    assertThat(PlainDesign.cells(design, inRounds.placements()))
        .isDeepEqualTo(PlainDesign.cells(design, atOnce.placements()));
  }

  @Test
  void aRunThatIsCutShortWhileItAnnealsStillCounts() {
    int gained = 0;
    for (long seed = 0; seed < 20; seed++) {
      Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 4);
      DesignLane lane = lane(design, 20, 20, 1);
      Score start = lane.best().score();

      Arrangement found = advance(lane, 0.9);

      assertThat(PlainDesign.allows(design, found.placements())).as("seed %d", seed).isTrue();
      assertThat(found.score())
          .as("seed %d", seed)
          .isEqualTo(PlainDesign.cost(design, found.placements()));
      assertThat(start.beats(found.score())).as("seed %d", seed).isFalse();
      gained += found.score().beats(start) ? 1 : 0;
    }

    assertThat(gained).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void annealingAloneAndRuinAloneEachMostlyFindTheBestLayoutAndPaths(double annealedShare) {
    int reached = 0;
    for (long seed = 0; seed < 24; seed++) {
      RandomDesign design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 2);
      double optimum =
          design.layouts().stream()
              .mapToDouble(layout -> PlainDesign.optimum(layout, PlainDesign::cost).cost())
              .min()
              .orElseThrow();

      double cost = advance(lane(design.movable(), 60, 30, annealedShare), 1).score().cost();

      assertThat(cost).as("seed %d", seed).isGreaterThanOrEqualTo(optimum);
      reached += cost == optimum ? 1 : 0;
    }

    assertThat(reached).isGreaterThan(18);
  }
}
