package dev.sca.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Doubles;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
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

class PublishedSsrTest {

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void itReturnsItsBestOrderingAndNoBound(long seed) {
    Solution solution = solve(Solvers.publishedSsr(3), RandomProblem.linear(seed));
    assertThat(solution.runs()).hasSize(3);
    assertThat(solution.cost()).isLessThan(Doubles.min(solution.runs()) + 1e-9);
    assertThat(solution.bound()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void noSingleRequestCanImproveOnIt(long seed) {
    Problem problem = RandomProblem.onOnePool(2 * seed, 12);
    Solution solution = solve(Solvers.publishedSsr(4), problem);
    assertThat(solution.cost()).isEqualTo(Doubles.min(solution.runs()));
    for (int r = 0; r < solution.paths().length; r++) {
      PathRequest request = problem.requests().get(r);
      for (int[] path : request.isPinned() ? List.<int[]>of() : PlainModel.paths(request)) {
        int[][] other = solution.paths().clone();
        other[r] = path;
        assertThat(PlainModel.cost(problem, PlainModel.plan(problem, List.of(), other)))
            .isGreaterThan(solution.cost() - 1e-9);
      }
    }
  }

  @Test
  void withNoTimeItListsTheOneOrderingThatItRan() {
    List<Progress> reports = new ArrayList<>();
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.QUICK, 1, 1, null, Duration.ZERO, 0, reports::add))) {
      Solution solution =
          ((BackupSolver) Solvers.publishedSsr(5)).solve(RandomProblem.withoutReleases(0), control);
      assertThat(solution.runs()).containsExactly(solution.cost());
      assertThat(solution.reason()).isEqualTo(StopReason.TIME_LIMIT);
      assertThat(reports)
          .extracting(Progress::cost)
          .containsExactly(solution.cost(), solution.cost());
    }
  }

  @Test
  void orderingsMustBePositive() {
    assertThatThrownBy(() -> Solvers.publishedSsr(0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("0 orderings");
  }

  private static Solution solve(Solver solver, Problem problem) {
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      Solution solution = ((BackupSolver) solver).solve(problem, control);
      Routing[] plan = PlainModel.plan(problem, List.of(), solution.paths());
      assertThat(PlainModel.allows(problem, plan)).isTrue();
      assertThat(solution.cost()).isCloseTo(PlainModel.cost(problem, plan), PlainModel.ROUNDING);
      return solution;
    }
  }
}
