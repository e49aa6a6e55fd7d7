package dev.sca.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.SpareMatrix;
import dev.sca.core.solver.Effort;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The routing state and its {@link SpareMatrix} equal a recomputation after any moves. */
class RoutingStateTest {
  private static final Offset<Double> ROUNDING = PlainModel.ROUNDING;

  private static int[][] pathsOf(RoutingState state) {
    return state.view().copy().paths();
  }

  private static void assertRecomputed(PackedProblem packed, RoutingState state) {
    Problem problem = packed.problem;
    double[][][] cells = PlainModel.cells(problem, pathsOf(state));
    double[] needs = PlainModel.needs(problem, pathsOf(state));
    SpareMatrix g = state.matrix();
    double error = 0;
    for (int row = 0; row < cells.length; row++) {
      error =
          Math.max(error, Math.abs(packed.units.toVolume(g.peak(row)) - needs[row / packed.ways]));
      for (int h = 0; h < packed.periods; h++) {
        for (int k = 0; k < packed.failures; k++) {
          error =
              Math.max(error, Math.abs(packed.units.toVolume(g.get(row, h, k)) - cells[row][h][k]));
        }
      }
      int fullest = g.fullest(row);
      if (g.peak(row) > 0) {
        double witnessed =
            Arrays.stream(cells[fullest])
                .mapToDouble(period -> period[g.witness(fullest)])
                .max()
                .orElseThrow();
        error = Math.max(error, Math.abs(witnessed - needs[row / packed.ways]));
      } else {
        assertThat(g.witness(row)).isEqualTo(-1);
      }
    }
    assertThat(error).isCloseTo(0, ROUNDING);
    assertThat(state.view().cost()).isCloseTo(PlainModel.cost(problem, pathsOf(state)), ROUNDING);
  }

  /** Returns what local search minimises, from nothing. */
  private static double objective(PackedProblem packed, int[][] paths) {
    double[] needs = PlainModel.needs(packed.problem, paths);
    IntToDoubleFunction peak = row -> Math.rint(packed.units.fromVolume(needs[row / packed.ways]));
    double[] spare = packed.sparePerResource(peak);
    return packed.linear
        ? IntStream.range(0, needs.length)
            .map(i -> i * packed.ways)
            .mapToDouble(e -> packed.rate[e] * peak.applyAsDouble(e))
            .sum()
        : IntStream.range(0, spare.length).mapToDouble(j -> packed.charge(j, spare[j])).sum();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void anyMovesLeaveWhatARecomputationGives(long seed) {
    PackedProblem packed = new PackedProblem(RandomProblem.of(seed));
    SplittableRandom random = new SplittableRandom(seed);
    RoutingState state = new RoutingState(packed);
    state.load(packed.problem.starts());
    for (int move = 0; move < 30; move++) {
      int r = random.nextInt(packed.requests.length);
      double before = objective(packed, pathsOf(state));
      if (random.nextInt(3) == 0) {
        boolean improved = state.improve(r);
        double after = objective(packed, pathsOf(state));
        assertThat(after).isLessThan(before + 1e-9);
        assertThat(improved).isEqualTo(after < before - 1e-9);
      } else {
        double change = -state.remove(r);
        assertRecomputed(packed, state);
        change += state.add(r, PlainModel.anyPath(packed.requests[r], random));
        assertThat(change).isCloseTo(objective(packed, pathsOf(state)) - before, ROUNDING);
      }
      assertRecomputed(packed, state);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aPathWeighsWhatItAddsUnlessItCrossesAReserveTwice(long seed) {
    PackedProblem packed = new PackedProblem(RandomProblem.of(seed));
    RoutingState state = new RoutingState(packed);
    for (int r = 0; r < packed.requests.length; r++) {
      state.load(packed.problem.starts());
      state.remove(r);
      double before = objective(packed, pathsOf(state));
      PricedBackupSearch search = state.weigh(r, 0);
      for (int[] path : PlainModel.paths(packed.requests[r])) {
        int[][] paths = pathsOf(state);
        paths[r] = path;
        if (crossesNothingTwice(packed, r, path)) {
          assertThat(search.weightOf(path)).isCloseTo(objective(packed, paths) - before, ROUNDING);
        }
      }
    }
  }

  private static boolean crossesNothingTwice(PackedProblem packed, int r, int[] path) {
    DrawGraph graph = packed.requests[r].drawGraph();
    int[] resources =
        Arrays.stream(path)
            .flatMap(link -> Arrays.stream(graph.draws(link)).map(e -> e / packed.ways).distinct())
            .map(reserve -> packed.problem.resourceOf()[reserve])
            .toArray();
    return Arrays.stream(resources).distinct().count() == resources.length;
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aDescentKeepsPinsAndEndsWhereNoMoveHelpsAndTidyingIsFree(long seed) {
    PackedProblem packed = new PackedProblem(RandomProblem.of(seed));
    RoutingState state = new RoutingState(packed);
    try (Control control = Control.unlimited(Effort.QUICK)) {
      state.construct(packed.movable, control);
      state.descend(packed.movable, 100, control);
      double rest = objective(packed, pathsOf(state));
      for (int r = 0; r < packed.requests.length; r++) {
        int request = r;
        List<int[]> others = PlainModel.paths(packed.requests[r]);
        assertThat(others).contains(state.path(r));
        if (packed.requests[r].isPinned()) {
          assertThat(state.path(r)).isEqualTo(packed.requests[r].start());
        } else if (others.stream().allMatch(path -> crossesNothingTwice(packed, request, path))) {
          for (int[] path : others) {
            int[][] paths = pathsOf(state);
            paths[r] = path;
            assertThat(objective(packed, paths)).isGreaterThan(rest - 1e-6);
          }
        }
      }

      double cost = state.view().cost();
      state.tidy(control);

      assertRecomputed(packed, state);
      assertThat(state.view().cost()).isLessThan(cost + 1e-9);
      for (int r : packed.movable) {
        int[][] paths = pathsOf(state);
        paths[r] = packed.requests[r].start();
        if (packed.requests[r].origin() == Request.Origin.WARM
            && !Arrays.equals(paths[r], state.path(r))) {
          assertThat(PlainModel.cost(packed.problem, paths)).isGreaterThan(state.view().cost());
        }
      }
    }
  }
}
