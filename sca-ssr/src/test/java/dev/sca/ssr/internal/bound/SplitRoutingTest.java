package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SplitRoutingTest {
  /** Holds the field's peaks to those of the shares, which are linear in each request's path. */
  private static void assertRecomputed(SearchProblem packed, Relaxation relaxation) {
    SplitRouting routing = relaxation.routing();
    double[][][] main = PlainModel.cells(packed.problem(), routing.mainPaths());
    double[][][] cells = PlainModel.cells(packed.problem(), routing.mainPaths());
    for (int r = 0; r < packed.requests().length; r++) {
      assertThat(Arrays.stream(routing.sharesOf(r)).sum()).isCloseTo(1, PlainModel.ROUNDING);
      assertThat(Doubles.min(routing.sharesOf(r))).isPositive();
      for (int i = 0; i < routing.pathsOf(r).length; i++) {
        int[][] paths = routing.mainPaths();
        paths[r] = routing.pathsOf(r)[i];
        double[][][] moved = PlainModel.cells(packed.problem(), paths);
        for (int e = 0; e < cells.length; e++) {
          for (int h = 0; h < packed.periods(); h++) {
            for (int k = 0; k < packed.failures(); k++) {
              cells[e][h][k] += routing.sharesOf(r)[i] * (moved[e][h][k] - main[e][h][k]);
            }
          }
        }
      }
    }
    relaxation.field().smooth().measure();
    for (int e = 0; e < cells.length; e += packed.directions()) {
      double peak =
          Arrays.stream(cells, e, e + packed.directions())
              .flatMap(Arrays::stream)
              .flatMapToDouble(Arrays::stream)
              .reduce(0, Math::max);
      assertThat(packed.units().toVolume(relaxation.field().smooth().peak(e)))
          .isCloseTo(peak, within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void theFieldHoldsTheSharesAsTheySplitAndAreMadeWhole(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.crowded(seed));
    Relaxation relaxation =
        new Relaxation(packed, packed.problem().starts(), 30, 1, new SplittableRandom(seed));
    SplitRouting routing = relaxation.routing();
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      while (!relaxation.isDone()) {
        relaxation.step(control);
      }
      assertRecomputed(packed, relaxation);

      relaxation
          .sweeper()
          .sweep(
              packed.movable(),
              packed.movable().length,
              (r, workspace) -> routing.settle(r, routing.mainPath(r), workspace.changes()),
              control);
    }
    assertThat(IntStream.of(packed.movable())).allMatch(routing::isWhole);
    assertRecomputed(packed, relaxation);
  }

  @Test
  void aProofAllowsForItsOwnRoundingBeforeItRoundsUp() {
    assertThat(DualBound.proven(1e9 + 10, 1e9, 0)).isBetween(9.9, 9.99);
    assertThat(DualBound.proven(10.000000000001, 0, 5)).isEqualTo(10);
    assertThat(DualBound.proven(10.001, 0, 5)).isEqualTo(15);
    assertThat(DualBound.proven(1, 2, 5)).isZero();
  }
}
