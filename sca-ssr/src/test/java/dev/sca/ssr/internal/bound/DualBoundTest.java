package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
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
  private static double[][] noShares(SearchProblem prepared) {
    return new double
        [prepared.periods() * (prepared.failures() + 1) + (prepared.costs().isLinear() ? 0 : 1)]
        [prepared.rows()];
  }

  private static double bound(SearchProblem prepared, double[][] shares) {
    return bound(prepared, shares, 1);
  }

  private static double bound(SearchProblem prepared, double[][] shares, int searches) {
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      return new DualBound(
              prepared, flow -> List.of(), flow -> prepared.start()[flow], (flow, path) -> {})
          .evaluate(shares, searches, control);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void anyPricesGiveATrueBound(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    double optimum = PlainModel.optimum(problem);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 20; trial++) {
      double[][] shares =
          trial % 2 == 0
              ? noShares(prepared)
              : onThePeaks(prepared, PlainModel.anyPlan(prepared.problem(), random));
      double density = random.nextDouble() / (1 + trial % 2 * 9);
      for (double[] column : shares) {
        Arrays.setAll(
            column,
            e ->
                column[e]
                    + (random.nextDouble() < density ? Math.pow(10, random.nextDouble(-9, 3)) : 0));
      }
      assertThat(bound(prepared, shares, 1 + trial)).isBetween(0.0, optimum + 1e-9);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void pricesOnThePeaksProveWhatPinnedPathsCost(long seed) {
    Problem pinned =
        RandomProblem.withOrigin(RandomProblem.linear(seed), PathRequest.Origin.PINNED);
    SearchProblem prepared = new SearchProblem(pinned);
    assertThat(bound(prepared, onThePeaks(prepared, prepared.start())))
        .isCloseTo(PlainModel.cost(pinned, PlainModel.start(pinned)), PlainModel.ROUNDING);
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
    LinkCostFunction costFunction =
        new LinkCostFunction("l", 2, 1, Equipment.none().withInstalled(6));
    SearchProblem prepared =
        new SearchProblem(
            new Problem(
                new CostModel(List.of(costFunction)),
                new int[2],
                1,
                new double[1][2],
                1,
                requests,
                List.of()));
    assertThat(bound(prepared, onThePeaks(prepared, prepared.start())))
        .isCloseTo(4, PlainModel.ROUNDING);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 14", "2, 0, 4", "0, 2, 4"})
  void theIdleStateKeepsItsShareOnlyBesideACredit(double slack, double released, double expected) {
    // A request of 7 at a price of 2, on the second direction of the second reserve. With a credit
    // of 2,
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
    List<LinkCostFunction> costFunctions =
        List.of(LinkCostFunction.linear("a", 2), LinkCostFunction.linear("b", 2));
    SearchProblem prepared =
        new SearchProblem(
            new Problem(
                new CostModel(costFunctions),
                new int[] {0, 1},
                2,
                new double[][] {{0, 0, 0, slack}},
                1,
                List.of(request),
                releases));
    assertThat(bound(prepared, new double[][] {{0, 0, 0, 1}, {0, 0, 1, 1}})).isEqualTo(expected);
  }

  /** Returns shares that are all on each reserve's largest cells under a plan. */
  private static double[][] onThePeaks(SearchProblem prepared, Routing[] plan) {
    double[][] cells = PlainModel.cells(prepared.problem(), plan);
    double[][] shares = noShares(prepared);
    for (int row = 0; row < cells.length; row++) {
      double need = PlainModel.need(prepared.problem(), cells, row);
      for (int column = 0; column < cells[row].length; column++) {
        shares[column][row] = cells[row][column] > need - 1e-9 ? 3 : 0;
      }
    }
    return shares;
  }

  @Test
  void aProofAllowsForItsOwnRoundingBeforeItRoundsUp() {
    assertThat(DualBound.proven(1e9 + 10, 1e9, 0)).isBetween(9.9, 9.99);
    assertThat(DualBound.proven(10.000000000001, 0, 5)).isEqualTo(10);
    assertThat(DualBound.proven(10.001, 0, 5)).isEqualTo(15);
    assertThat(DualBound.proven(1, 2, 5)).isZero();
  }
}
