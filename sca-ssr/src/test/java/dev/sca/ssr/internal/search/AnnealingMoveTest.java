package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.Sweeper;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The annealer's move, against the smooth maximum worked out for every path. */
class AnnealingMoveTest {
  private static double smoothCost(SearchProblem packed, int[][] paths, double tau) {
    SpareField field = new SpareField(packed, -8);
    field.start(paths, tau);
    return tau
        * IntStream.range(0, packed.rows() / packed.directions())
            .map(reserve -> reserve * packed.directions())
            .mapToDouble(
                e ->
                    packed.charges().rate()[e]
                        * (field.smooth().base(e) + Math.log(field.smooth().total()[e])))
            .sum();
  }

  /** Moves seven requests of one pool in turn, and checks each move within a share of the cost. */
  private static void checkMoves(long seed, double heat, double tolerance) {
    Problem large = RandomProblem.large(seed);
    SearchProblem packed =
        new SearchProblem(large.with(large.requests().subList(0, 7), List.of(), null));
    double tau = heat * packed.charges().meanSize();
    int[][] paths = packed.problem().starts();
    SpareField field = new SpareField(packed, -8);
    field.start(paths, tau);
    AnnealingMove move =
        new AnnealingMove(packed, packed.charges().rate(), 0, new SplittableRandom(seed));
    Sweeper sweeper = new Sweeper(packed, field.smooth(), 0);
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (int r : packed.movable()) {
        double least = Double.POSITIVE_INFINITY;
        for (int[] path : PlainModel.paths(packed.requests()[r])) {
          int[][] tried = paths.clone();
          tried[r] = path;
          least = Math.min(least, smoothCost(packed, tried, tau));
        }
        sweeper.sweep(
            new int[] {r},
            1,
            (q, workspace) -> paths[q] = move.from(q, paths[q], 0, workspace),
            control);
        assertThat(smoothCost(packed, paths, tau)).isLessThan(least * (1 + tolerance));
      }
    }
    field.refresh(tau, 0);
    assertThat(packed.assess(paths, field.smooth()::peak).cost())
        .isCloseTo(PlainModel.cost(packed.problem(), paths), PlainModel.ROUNDING);
  }

  /** Even seeds have one way, where a request's price on a link does not depend on its old path. */
  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aRequestTakesThePathThatRaisesTheSmoothMaximumLeast(long seed) {
    checkMoves(2 * seed, 1, 1e-4);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void soDoesOneFarAboveTheTemperature(long seed) {
    checkMoves(2 * seed, 1e-3, 1e-2);
  }
}
