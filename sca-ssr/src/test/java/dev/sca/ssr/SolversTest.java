package dev.sca.ssr;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Both solvers and the prover on reduced problems, against every choice of paths. */
class SolversTest {
  private static Solution solve(Solver solver, Problem problem) {
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      Solution solution = ((BackupSolver) solver).solve(problem, control);
      for (int r = 0; r < solution.paths().length; r++) {
        PathRequest request = problem.requests().get(r);
        assertThat(request.isPinned() ? List.of(request.start()) : PlainModel.paths(request))
            .contains(solution.paths()[r]);
      }
      assertThat(solution.cost())
          .isCloseTo(PlainModel.cost(problem, solution.paths()), PlainModel.ROUNDING);
      return solution;
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void theSearchReachesTheOptimumAndClaimsOnlyWhatItProves(long seed) {
    Problem problem = RandomProblem.of(seed);
    double optimum = PlainModel.optimum(problem);
    Solution solution = solve(Solvers.search(), problem);
    assertThat(solution.cost()).isCloseTo(optimum, PlainModel.ROUNDING);
    assertThat(solution.bound()).isBetween(0.0, optimum + 1e-9);
    assertThat(solution.reason())
        .isEqualTo(solution.bound() > optimum - 1e-7 ? StopReason.OPTIMAL : StopReason.FINISHED);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void thePublishedSsrReturnsItsBestOrderingAndNoBound(long seed) {
    Solution solution = solve(Solvers.publishedSsr(3), RandomProblem.linear(seed));
    assertThat(solution.runs()).hasSize(3);
    assertThat(solution.cost()).isLessThan(Doubles.min(solution.runs()) + 1e-9);
    assertThat(solution.bound()).isNaN();
  }

  @Test
  void theProverComesNearTheOptimum() {
    double bounds = 0;
    double optima = 0;
    for (long seed : RandomProblem.seeds().toArray()) {
      Problem problem = RandomProblem.linear(seed);
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        double bound = ((Prover) Solvers.search()).prove(problem, Effort.NORMAL, control);
        double optimum = PlainModel.optimum(problem);
        assertThat(bound).isLessThan(optimum + 1e-9);
        bounds += bound;
        optima += optimum;
      }
    }
    assertThat(bounds / optima).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void noSingleRequestCanImproveOnThePublishedSsr(long seed) {
    Problem large = RandomProblem.large(2 * seed);
    Problem problem = large.with(large.requests().subList(0, 12), List.of(), null);
    Solution solution = solve(Solvers.publishedSsr(4), problem);
    assertThat(solution.cost()).isEqualTo(Doubles.min(solution.runs()));
    for (int r = 0; r < solution.paths().length; r++) {
      PathRequest request = problem.requests().get(r);
      for (int[] path : request.isPinned() ? List.<int[]>of() : PlainModel.paths(request)) {
        int[][] other = solution.paths().clone();
        other[r] = path;
        assertThat(PlainModel.cost(problem, other)).isGreaterThan(solution.cost() - 1e-9);
      }
    }
  }

  @Test
  void withNoTimeThePublishedSsrListsTheOneOrderingThatItRan() {
    List<Progress> reports = new ArrayList<>();
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.QUICK, 1, 1, null, Duration.ZERO, 0, reports::add))) {
      Solution solution =
          ((BackupSolver) Solvers.publishedSsr(5)).solve(RandomProblem.crowded(0), control);
      assertThat(solution.runs()).containsExactly(solution.cost());
      assertThat(solution.reason()).isEqualTo(StopReason.TIME_LIMIT);
      assertThat(reports)
          .extracting(Progress::cost)
          .containsExactly(solution.cost(), solution.cost());
    }
  }
}
