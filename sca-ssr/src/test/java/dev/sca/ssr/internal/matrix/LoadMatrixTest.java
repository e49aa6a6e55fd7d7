package dev.sca.ssr.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainModel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LoadMatrixTest {
  private static final int FAILURES = 3;
  private static final int STRIDE = FAILURES + 1;

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void anyMovesLeaveWhatARecomputationGives(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int directions = 1 + (int) (seed % 2);
    int periods = 1 + (int) (seed / 2 % 3);
    LoadMatrix matrix = new LoadMatrix(2 * directions, directions, periods, FAILURES);
    double[][] cells = new double[2 * directions][periods * STRIDE];
    for (int move = 0; move < 40; move++) {
      int row = random.nextInt(cells.length);
      // No failures make a permanent load. A negative one is slack, a release or a removal.
      int[] failures = random.ints(random.nextInt(3), 0, FAILURES).distinct().sorted().toArray();
      double[] sizes = random.ints(periods, 0, 5).asDoubleStream().toArray();
      double multiple = random.nextInt(5) < 2 ? -1 : 1;
      RoutingGraph link =
          new RoutingGraph(
              new Graph(2, new int[] {0}, new int[] {1}, false), new int[][] {{row}}, false);
      double[] predicted = new double[cells.length];
      matrix.rises(link, failures, sizes, predicted);
      boolean mayFall = matrix.holdsPeak(row, failures);
      double before = matrix.peak(row);

      PlainModel.addLoad(cells, link, new int[] {0}, failures, sizes, multiple);
      double rise = matrix.add(row, failures, sizes, multiple);

      double peak =
          Arrays.stream(cells, row & -directions, (row & -directions) + directions)
              .flatMapToDouble(Arrays::stream)
              .reduce(0, Math::max);
      assertThat(matrix.peak(row))
          .isEqualTo(peak)
          .isEqualTo(matrix.peak(row ^ (directions - 1)))
          .isEqualTo(before + rise);
      assertThat(multiple > 0 ? predicted[row] == rise : mayFall || rise == 0).isTrue();
      for (int h = 0; h < periods; h++) {
        for (int k = 0; k < FAILURES; k++) {
          assertThat(matrix.get(row, h, k)).isEqualTo(cells[row][h * STRIDE + k]);
        }
      }
      if (peak > 0) {
        int fullest = matrix.fullestRow(row);
        int worst = Math.floorMod(matrix.worstFailure(fullest), STRIDE);
        assertThat(IntStream.range(0, periods).mapToDouble(h -> cells[fullest][h * STRIDE + worst]))
            .contains(peak);
      }
    }
  }
}
