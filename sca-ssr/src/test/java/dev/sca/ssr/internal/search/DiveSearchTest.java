package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Engine;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.Solvers;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.PackedProblem;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems of enough requests that one run shares its sweeps among threads. */
class DiveSearchTest {
  private static Solution solve(Problem problem, int threads, Duration limit) {
    assertThat(Budget.dives(new PackedProblem(problem))).isTrue();
    try (Control control =
        new Control(
            new Control.Settings(Effort.QUICK, 1, threads, null, limit, 0, progress -> {}))) {
      Solution solution = ((Engine) Solvers.search()).solve(problem, control);
      for (int r = 0; r < solution.paths().length; r++) {
        Request request = problem.requests().get(r);
        assertThat(request.allows(solution.paths()[r])).isTrue();
      }
      assertThat(solution.cost())
          .isCloseTo(PlainModel.cost(problem, solution.paths()), PlainModel.ROUNDING);
      return solution;
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 3})
  void onePlanOnAnyNumberOfThreadsLiesNearItsBound(long seed) {
    Problem problem = RandomProblem.large(seed);
    Solution one = solve(problem, 1, null);
    Solution many = solve(problem, 4, null);
    assertThat(many.paths()).isEqualTo(one.paths());
    assertThat(many.bound()).isEqualTo(one.bound());
    assertThat(one.bound()).isBetween(0.99 * one.cost(), one.cost());
  }

  @Test
  void withNoTimeThereIsStillAPlan() {
    assertThat(solve(RandomProblem.large(1), 2, Duration.ZERO).reason())
        .isEqualTo(StopReason.TIME_LIMIT);
  }
}
