package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The routing state and its {@link SpareMatrix} equal a recomputation after any moves. */
class RoutingStateTest {
  private static final Offset<Double> ROUNDING = PlainModel.ROUNDING;

  private static int[][] pathsOf(RoutingState state) {
    return state.view().copy().paths();
  }

  private static void assertRecomputed(SearchProblem packed, RoutingState state) {
    Problem problem = packed.problem();
    double[][][] cells = PlainModel.cells(problem, pathsOf(state));
    double[] needs = PlainModel.needs(problem, pathsOf(state));
    SpareMatrix g = state.matrix();
    double error = 0;
    for (int row = 0; row < cells.length; row++) {
      error =
          Math.max(
              error,
              Math.abs(packed.units().toVolume(g.peak(row)) - needs[row / packed.directions()]));
      for (int h = 0; h < packed.periods(); h++) {
        for (int k = 0; k < packed.failures(); k++) {
          error =
              Math.max(
                  error, Math.abs(packed.units().toVolume(g.get(row, h, k)) - cells[row][h][k]));
        }
      }
      int fullest = g.fullest(row);
      if (g.peak(row) > 0) {
        double witnessed =
            Arrays.stream(cells[fullest])
                .mapToDouble(period -> period[g.witness(fullest)])
                .max()
                .orElseThrow();
        error = Math.max(error, Math.abs(witnessed - needs[row / packed.directions()]));
      } else {
        assertThat(g.witness(row)).isEqualTo(-1);
      }
    }
    assertThat(error).isCloseTo(0, ROUNDING);
    assertThat(state.view().cost()).isCloseTo(PlainModel.cost(problem, pathsOf(state)), ROUNDING);
  }

  /** Returns what local search minimises, from nothing. */
  private static double objective(SearchProblem packed, int[][] paths) {
    double[] needs = PlainModel.needs(packed.problem(), paths);
    IntToDoubleFunction peak =
        row -> Math.rint(packed.units().fromVolume(needs[row / packed.directions()]));
    double[] spare = new double[packed.problem().tariffs().size()];
    for (int i = 0; i < needs.length; i++) {
      spare[packed.problem().resourceOf()[i]] += peak.applyAsDouble(i * packed.directions());
    }
    return packed.charges().linear()
        ? IntStream.range(0, needs.length)
            .map(i -> i * packed.directions())
            .mapToDouble(e -> packed.charges().rate()[e] * peak.applyAsDouble(e))
            .sum()
        : IntStream.range(0, spare.length)
            .mapToDouble(j -> packed.charges().charge(j, spare[j]))
            .sum();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void anyMovesLeaveWhatARecomputationGives(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.of(seed));
    SplittableRandom random = new SplittableRandom(seed);
    RoutingState state = new RoutingState(packed);
    state.load(packed.problem().starts());
    for (int move = 0; move < 30; move++) {
      int r = random.nextInt(packed.requests().length);
      double before = objective(packed, pathsOf(state));
      if (random.nextInt(3) == 0) {
        double reachable = leastByMoving(packed, pathsOf(state), r);
        boolean improved = state.improve(r);
        double after = objective(packed, pathsOf(state));
        assertThat(after).isLessThan(before + 1e-9);
        assertThat(improved).isEqualTo(after < before - 1e-9);
        if (hasExactMetric(packed, r)) {
          assertThat(after).isCloseTo(reachable, within(1e-6));
        }
      } else {
        double change = -state.remove(r);
        assertRecomputed(packed, state);
        change += state.add(r, PlainModel.anyPath(packed.requests()[r], random));
        assertThat(change).isCloseTo(objective(packed, pathsOf(state)) - before, ROUNDING);
      }
      assertRecomputed(packed, state);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aPathWeighsWhatItAddsUnlessItCrossesAReserveTwice(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.of(seed));
    RoutingState state = new RoutingState(packed);
    for (int r = 0; r < packed.requests().length; r++) {
      state.load(packed.problem().starts());
      state.remove(r);
      double before = objective(packed, pathsOf(state));
      PricedBackupSearch search = state.weigh(r, 0);
      for (int[] path : PlainModel.paths(packed.requests()[r])) {
        int[][] paths = pathsOf(state);
        paths[r] = path;
        if (crossesNothingTwice(packed, r, path)) {
          assertThat(search.weightOf(path)).isCloseTo(objective(packed, paths) - before, ROUNDING);
        }
      }
    }
  }

  /** Returns the least objective over the paths of one request. */
  private static double leastByMoving(SearchProblem packed, int[][] paths, int r) {
    double least = Double.POSITIVE_INFINITY;
    for (int[] path : PlainModel.paths(packed.requests()[r])) {
      paths[r] = path;
      least = Math.min(least, objective(packed, paths));
    }
    return least;
  }

  private static boolean hasExactMetric(SearchProblem packed, int r) {
    return PlainModel.paths(packed.requests()[r]).stream()
        .allMatch(path -> crossesNothingTwice(packed, r, path));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void constructionGivesTheLastFreshRequestItsCheapestPath(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.of(seed));
    int[] fresh =
        Arrays.stream(packed.movable())
            .filter(r -> packed.requests()[r].origin() == PathRequest.Origin.FRESH)
            .toArray();
    RoutingState state = new RoutingState(packed);
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      state.construct(packed.movable(), control);
    }
    assertRecomputed(packed, state);
    if (fresh.length > 0 && hasExactMetric(packed, fresh[fresh.length - 1])) {
      assertThat(objective(packed, pathsOf(state)))
          .isCloseTo(leastByMoving(packed, pathsOf(state), fresh[fresh.length - 1]), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"FRESH, 0, 1", "WARM, 0, 2", "FRESH, 1, 1", "WARM, 1, 2"})
  void tidyingTakesTheShortestFreePathOrTheEarlierOne(
      PathRequest.Origin origin, double installed, int hops) {
    // A pinned request holds spare on all of a triangle, so a smaller one in another failure rides
    // free.
    Graph triangle = new Graph(3, new int[] {0, 0, 2}, new int[] {1, 2, 1}, false);
    RoutingGraph graph = new RoutingGraph(triangle, new int[][] {{0}, {1}, {2}}, false);
    int[] direct = {0};
    int[] detour = {1, 2};
    PathRequest small =
        new PathRequest(
            graph,
            0,
            1,
            new double[] {1},
            new int[] {0},
            new int[0],
            PathLimit.ANY,
            detour,
            origin);
    PathRequest large =
        new PathRequest(
            graph,
            0,
            1,
            new double[] {5},
            new int[] {1},
            new int[0],
            PathLimit.ANY,
            direct,
            PathRequest.Origin.PINNED);
    List<LinkCostFunction> tariffs =
        Stream.generate(
                () -> new LinkCostFunction("l", 1, 0, Equipment.none().withInstalled(installed)))
            .limit(3)
            .toList();
    List<PathRequest> requests =
        List.of(small, large, large.startingFrom(detour, PathRequest.Origin.PINNED));
    RoutingState state =
        new RoutingState(
            new SearchProblem(
                new Problem(
                    tariffs,
                    new int[] {0, 1, 2},
                    1,
                    new double[1][3],
                    2,
                    requests,
                    List.of(),
                    null)));
    state.load(new int[][] {hops == 1 ? detour : direct, direct, detour});

    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      state.tidy(control);
    }

    assertThat(state.path(0)).hasSize(hops);
  }

  private static boolean crossesNothingTwice(SearchProblem packed, int r, int[] path) {
    RoutingGraph graph = packed.requests()[r].routingGraph();
    int[] resources =
        Arrays.stream(path)
            .flatMap(
                link ->
                    Arrays.stream(graph.rowsOf(link)).map(e -> e / packed.directions()).distinct())
            .map(reserve -> packed.problem().resourceOf()[reserve])
            .toArray();
    return Arrays.stream(resources).distinct().count() == resources.length;
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aDescentKeepsPinsAndEndsWhereNoMoveHelpsAndTidyingIsFree(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.of(seed));
    RoutingState state = new RoutingState(packed);
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      state.construct(packed.movable(), control);
      state.descend(packed.movable(), 100, control);
      double rest = objective(packed, pathsOf(state));
      for (int r = 0; r < packed.requests().length; r++) {
        assertThat(PlainModel.paths(packed.requests()[r])).contains(state.path(r));
        if (packed.requests()[r].isPinned()) {
          assertThat(state.path(r)).isEqualTo(packed.requests()[r].start());
        } else if (hasExactMetric(packed, r)) {
          assertThat(leastByMoving(packed, pathsOf(state), r)).isCloseTo(rest, within(1e-6));
        }
      }

      double cost = state.view().cost();
      state.tidy(control);

      assertRecomputed(packed, state);
      assertThat(state.view().cost()).isLessThan(cost + 1e-9);
      for (int r : packed.movable()) {
        int[][] paths = pathsOf(state);
        paths[r] = packed.requests()[r].start();
        if (packed.requests()[r].origin() == PathRequest.Origin.WARM
            && !Arrays.equals(paths[r], state.path(r))) {
          assertThat(PlainModel.cost(packed.problem(), paths)).isGreaterThan(state.view().cost());
        }
      }
    }
  }
}
