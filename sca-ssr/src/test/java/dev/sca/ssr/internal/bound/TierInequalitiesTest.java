package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.Sweeper;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * One request of size 1 may take either of two links that cost the same, and starts on the first.
 */
class TierInequalitiesTest {
  private static final double TAU = 1;
  private static final double FLOOR = -10;

  private final RoutingGraph graph =
      new RoutingGraph(
          new Graph(2, new int[2], new int[] {1, 1}, false), new int[][] {{0}, {1}}, false);
  private final SearchProblem prepared =
      new SearchProblem(
              new Problem(
                  new CostModel(Collections.nCopies(2, LinkCostFunction.linear("l", 2))),
                  new int[] {0, 1},
                  1,
                  new double[1][2],
                  1,
                  List.of(request(0)),
                  List.of()))
          .withIdleFailures(2);
  private final SplitFlowSolver solver =
      new SplitFlowSolver(prepared, prepared.start(), TAU, 0, new SplittableRandom(1));
  private final TierInequalities tiers = solver.tiers();

  private PathRequest request(int start, int... tabu) {
    return new PathRequest(
        graph,
        0,
        1,
        new double[] {1},
        new int[] {0},
        tabu,
        PathLimit.ANY,
        new int[] {start},
        PathRequest.Origin.FRESH);
  }

  /** Makes the request count as 4 on the first link and 3 on the second. */
  @BeforeEach
  void addTiers() {
    solver.loads().smooth().setFloor(FLOOR);
    tiers.replace(0, 1, List.of(new TierTerm(0, 0, 0, 1, 4)), 4);
    tiers.replace(1, 1, List.of(new TierTerm(0, 1, 1, 1, 3)), 0);
    solver.refresh(TAU, 0);
  }

  private void move(Sweeper.Move move) {
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      new Sweeper(prepared, solver.loads(), 0).sweep(new int[] {0}, 1, move, control);
    }
    solver.refresh(TAU, 0);
  }

  private double[] peaks() {
    solver.loads().smooth().measure();
    return new double[] {solver.loads().smooth().peak(0), solver.loads().smooth().peak(1)};
  }

  /** Returns the smooth objective over the price, with a share on the first link. */
  private static double objective(double share) {
    // Each row has the request's own cell, its tier at half the floor of the memory, and two more.
    DoubleBinaryOperator row =
        (own, size) -> Math.log(Math.exp(own) + Math.exp(own * size + FLOOR / 2) + 2);
    return row.applyAsDouble(share, 4) + row.applyAsDouble(1 - share, 3);
  }

  @Test
  void aRequestSplitsWhereTheObjectiveWithItsTiersIsLeast() {
    double best =
        IntStream.rangeClosed(0, 1000)
            .mapToObj(i -> i / 1000.0)
            .min(Comparator.comparingDouble(TierInequalitiesTest::objective))
            .orElseThrow();

    for (int sweep = 0; sweep < 5; sweep++) {
      move((r, workspace) -> assertThat(solver.shift(r, workspace)).isTrue());
    }

    assertThat(peaks()).containsExactly(new double[] {4 * best, 3 * (1 - best)}, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 4, 0", "1, 0, 3"})
  void aRequestThatIsBarredFromALinkTakesItsTiersAlong(int left, double first, double second) {
    move((r, workspace) -> solver.shift(r, workspace));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      solver.restrict(0, request(left, 1 - left), control);
    }
    solver.refresh(TAU, 0);

    assertThat(peaks()).containsExactly(new double[] {first, second}, PlainModel.ROUNDING);
    move((r, workspace) -> assertThat(solver.shift(r, workspace)).isFalse());
    tiers.replace(left, 1, List.of(), 0);
    assertThat(peaks()[left]).isCloseTo(1, PlainModel.ROUNDING);
  }

  @Test
  void newTiersReplaceThoseOfTheirOwnCellAlone() {
    TierTerm beside = new TierTerm(0, 0, 0, 2, 2);
    TierTerm instead = new TierTerm(0, 0, 0, 1, 5);
    tiers.replace(0, 2, List.of(beside), 2);

    tiers.replace(0, 1, List.of(instead), 5);

    assertThat(tiers.of(0)).containsExactlyInAnyOrder(new TierTerm(0, 1, 1, 1, 3), beside, instead);
    assertThat(peaks()).containsExactly(5, 0);
  }
}
