package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DualBoundTest {
  private static double[][] noShares(SearchProblem packed) {
    return new double
        [packed.periods() * (packed.failures() + 1) + (packed.charges().linear() ? 0 : 1)]
        [packed.rows()];
  }

  private static double bound(SearchProblem packed, double[][] shares) {
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      return new DualBound(packed).evaluate(shares, control);
    }
  }

  /** Returns shares that are all on each reserve's largest cell under some paths. */
  private static double[][] onThePeaks(SearchProblem packed, int[][] paths) {
    double[][][] g = PlainModel.cells(packed.problem(), paths);
    double[] needs = PlainModel.needs(packed.problem(), paths);
    double[][] shares = noShares(packed);
    for (int row = 0; row < g.length; row++) {
      double need = needs[row / packed.directions()];
      shares[packed.failures()][row] = need < 1e-9 ? 1 : 0;
      for (int h = 0; h < packed.periods(); h++) {
        for (int k = 0; k < packed.failures(); k++) {
          shares[h * (packed.failures() + 1) + k][row] =
              need > 1e-9 && g[row][h][k] == need ? 3 : 0;
        }
      }
    }
    return shares;
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void anyPricesGiveATrueBound(long seed) {
    Problem problem = RandomProblem.of(seed);
    SearchProblem packed = new SearchProblem(problem);
    double optimum = PlainModel.optimum(problem);
    SplittableRandom random = new SplittableRandom(seed);
    List<int[][]> choices = PlainModel.choices(problem);
    for (int trial = 0; trial < 40; trial++) {
      double[][] shares =
          trial % 2 == 0
              ? noShares(packed)
              : onThePeaks(packed, choices.get(random.nextInt(choices.size())));
      double density = random.nextDouble() / (1 + trial % 2 * 9);
      for (double[] column : shares) {
        Arrays.setAll(
            column,
            e ->
                column[e]
                    + (random.nextDouble() < density ? Math.pow(10, random.nextDouble(-9, 3)) : 0));
      }
      assertThat(bound(packed, shares)).isBetween(0.0, optimum + 1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void pricesOnThePeaksProveWhatPinnedPathsCost(long seed) {
    Problem free = RandomProblem.linear(seed);
    Problem pinned =
        free.with(
            free.requests().stream()
                .map(r -> r.startingFrom(r.start(), PathRequest.Origin.PINNED))
                .toList(),
            free.releases(),
            null);
    SearchProblem packed = new SearchProblem(pinned);
    assertThat(bound(packed, onThePeaks(packed, pinned.starts())))
        .isCloseTo(PlainModel.cost(pinned, pinned.starts()), PlainModel.ROUNDING);
  }

  @Test
  void whatIsPaidForAlreadyIsTakenOffOnce() {
    // Two pools need 3 and 4 of one link, which has 5 to spare and costs 2 a unit beyond that.
    Graph link = new Graph(2, new int[] {0}, new int[] {1}, false);
    List<PathRequest> requests =
        IntStream.range(0, 2)
            .mapToObj(
                pool ->
                    new PathRequest(
                        new RoutingGraph(link, new int[][] {{pool}}, false),
                        0,
                        1,
                        new double[] {3 + pool},
                        new int[] {0},
                        new int[0],
                        PathLimit.ANY,
                        new int[] {0},
                        PathRequest.Origin.FRESH))
            .toList();
    LinkCostFunction tariff = new LinkCostFunction("l", 2, 1, Equipment.none().withInstalled(6));
    SearchProblem packed =
        new SearchProblem(
            new Problem(
                List.of(tariff), new int[2], 1, new double[1][2], 1, requests, List.of(), null));
    assertThat(bound(packed, onThePeaks(packed, packed.problem().starts())))
        .isCloseTo(4, PlainModel.ROUNDING);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 14", "2, 0, 4", "0, 2, 4"})
  void theIdleStateKeepsItsShareOnlyBesideACredit(double slack, double released, double expected) {
    // A request of 7 at a price of 2, on the second way of the second reserve. With a credit of 2,
    // its third of the price proves 10 / 3, and every plan costs a whole number of twos.
    RoutingGraph graph =
        new RoutingGraph(
            new Graph(2, new int[] {0, 0}, new int[] {1, 1}, true), new int[][] {{0}, {3}}, false);
    PathRequest request =
        new PathRequest(
            graph,
            0,
            1,
            new double[] {7},
            new int[] {0},
            new int[] {0},
            PathLimit.ANY,
            new int[] {1},
            PathRequest.Origin.FRESH);
    List<StubRelease> releases =
        released == 0
            ? List.of()
            : List.of(new StubRelease(graph, 0, new int[] {1}, new double[] {released}));
    List<LinkCostFunction> tariffs =
        List.of(LinkCostFunction.linear("a", 2), LinkCostFunction.linear("b", 2));
    SearchProblem packed =
        new SearchProblem(
            new Problem(
                tariffs,
                new int[] {0, 1},
                2,
                new double[][] {{0, 0, 0, slack}},
                1,
                List.of(request),
                releases,
                null));
    assertThat(bound(packed, new double[][] {{0, 0, 0, 1}, {0, 0, 1, 1}})).isEqualTo(expected);
  }
}
