package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RuinAndRecreateTest {
  private static RoutingState started(SearchProblem packed) {
    RoutingState routing = new RoutingState(packed);
    routing.load(packed.problem().starts());
    return routing;
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void whenColdItNeverCostsMoreAndUndoesWhatItRejects(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.crowded(seed));
    RoutingState routing = started(packed);
    RuinAndRecreate ruin = new RuinAndRecreate(packed, routing, new SplittableRandom(seed));
    for (int i = 0; i < 40; i++) {
      Candidate before = routing.view().copy();
      boolean kept = ruin.move(0);
      Candidate after = routing.view();
      assertThat(after.cost())
          .isCloseTo(PlainModel.cost(packed.problem(), after.paths()), PlainModel.ROUNDING)
          .isLessThan(before.cost() + 1e-9);
      if (!kept) {
        assertThat(after.paths()).isDeepEqualTo(before.paths());
      }
      assertThat(
              IntStream.range(0, before.paths().length)
                  .filter(r -> !Arrays.equals(after.paths()[r], before.paths()[r]))
                  .count())
          .isLessThanOrEqualTo(ruin.lastSize());
    }
  }

  @Test
  void whenHotItKeepsEveryMoveAndSomeCostMore() {
    SearchProblem packed = new SearchProblem(RandomProblem.crowded(1));
    RoutingState routing = started(packed);
    RuinAndRecreate ruin = new RuinAndRecreate(packed, routing, new SplittableRandom(1));
    int rises = 0;
    for (int i = 0; i < 100; i++) {
      double before = routing.view().cost();
      assertThat(ruin.move(1e15)).isTrue();
      rises += routing.view().cost() > before + 1e-9 ? 1 : 0;
    }
    assertThat(rises).isPositive();
  }

  @Test
  void aloneItReachesNearlyEveryOptimum() {
    int reached = 0;
    for (long seed = 0; seed < 20; seed++) {
      SearchProblem packed = new SearchProblem(RandomProblem.modular(seed));
      RoutingState routing = started(packed);
      RuinAndRecreate ruin = new RuinAndRecreate(packed, routing, new SplittableRandom(seed));
      double least = routing.view().cost();
      for (int i = 0; i < 60; i++) {
        ruin.move(0);
        least = Math.min(least, routing.view().cost());
      }
      reached += least < PlainModel.optimum(packed.problem()) + 1e-9 ? 1 : 0;
    }
    assertThat(reached).isGreaterThanOrEqualTo(17);
  }
}
