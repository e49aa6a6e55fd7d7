package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SplitFlowSolverTest {
  /** Compares the solver's peaks with those of the flows' routings, weighted by their shares. */
  private static void assertRecomputed(SearchProblem prepared, SplitFlowSolver solver) {
    SplitRouting routing = solver.routing();
    double[][] cells = PlainModel.cells(prepared.problem());
    for (int flow = 0; flow < prepared.flowCount(); flow++) {
      double[] shares = routing.shares(flow);
      assertThat(Arrays.stream(shares).sum()).isCloseTo(1, PlainModel.ROUNDING);
      assertThat(Doubles.min(shares)).isPositive();
      for (int i = 0; i < shares.length; i++) {
        assertThat(PlainModel.allows(prepared.problem(), flow, routing.parts(flow)[i])).isTrue();
        double[][] own = PlainModel.loads(prepared.problem(), routing.parts(flow)[i]);
        for (int row = 0; row < cells.length; row++) {
          for (int column = 0; column < cells[row].length; column++) {
            cells[row][column] += shares[i] * own[row][column];
          }
        }
      }
    }
    solver.loads().smooth().measure();
    for (int row = 0; row < cells.length; row++) {
      assertThat(prepared.units().toVolume(solver.loads().smooth().peak(row)))
          .isCloseTo(PlainModel.need(prepared.problem(), cells, row), within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void theLoadsFollowTheSharesAsFlowsSplitAndAreMadeWhole(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    SplitFlowSolver solver =
        new SplitFlowSolver(prepared, prepared.start(), 4, 0, new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (int sweep = 0; sweep < 15; sweep++) {
        solver.sweep(0.2, control);
        solver.refresh(2, 0.8);
      }
      assertRecomputed(prepared, solver);

      solver.visits().reset();
      solver.sweep(
          (flow, workspace) -> {
            solver.moveShares(flow, part -> true, solver.routing().main(flow), workspace);
            return true;
          },
          control);
    }
    assertThat(IntStream.of(prepared.movable())).allMatch(solver.routing()::isWhole);
    assertRecomputed(prepared, solver);
  }
}
