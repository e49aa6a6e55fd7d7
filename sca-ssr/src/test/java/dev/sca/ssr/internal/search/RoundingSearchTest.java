package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.Solvers;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems of enough requests that one run shares its sweeps among threads. */
class RoundingSearchTest {
  private static Solution solve(Problem problem, int threads, Duration limit) {
    assertThat(Budget.dives(new SearchProblem(problem))).isTrue();
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.QUICK, 1, threads, null, limit, 0, progress -> {}))) {
      Solution solution = ((BackupSolver) Solvers.search()).solve(problem, control);
      for (int r = 0; r < solution.paths().length; r++) {
        PathRequest request = problem.requests().get(r);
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

  private static PartSearch dive(Problem problem) {
    return new RoundingSearch(
        problem,
        new SearchProblem(problem),
        new Budget(1, 60, 30, 30, 1, 0, false),
        new SplittableRandom(1));
  }

  /** Returns a problem whose bound counts only half of its requests. */
  private static Problem halfRelaxed() {
    Problem all = RandomProblem.large(0);
    return all.with(all.requests(), List.of(), all.requests().subList(0, 650));
  }

  /** Returns a search after its first run, which must leave a gap in some range. */
  private static PartSearch dived(
      Problem problem, double least, double most, SolveControl control) {
    PartSearch dive = dive(problem);
    dive.advance(0, 1, control);
    assertThat(1 - dive.bound() / dive.best().cost()).isBetween(least, most);
    return dive;
  }

  @Test
  void aGapThatIsNarrowForTheEffortEndsTheSearch() {
    try (SolveControl normal = SolveControl.unlimited(Effort.NORMAL);
        SolveControl quick = SolveControl.unlimited(Effort.QUICK)) {
      assertThat(dived(RandomProblem.large(2), 0, 0.005, normal).sequel(normal)).isEmpty();
      assertThat(dived(RandomProblem.lopsided(2, 3, 100), 0.03, 0.1, quick).sequel(quick))
          .isEmpty();
    }
  }

  @Test
  void quickEffortGoesOnFromAVeryWideGap() {
    try (SolveControl quick = SolveControl.unlimited(Effort.QUICK)) {
      PartSearch dive = dived(halfRelaxed(), 0.1, 1, quick);
      assertThat(dive.sequel(quick)).containsInstanceOf(MultiStartSearch.class);
    }
  }

  @Test
  void aWideGapGoesToLanesWithThePlanAndTheBound() {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      PartSearch dive = dived(RandomProblem.lopsided(2, 3, 100), 0.03, 1, control);
      PartSearch lanes = dive.sequel(control).orElseThrow();
      assertThat(lanes).isInstanceOf(MultiStartSearch.class);
      assertThat(lanes.best()).isEqualTo(dive.best());
      assertThat(lanes.bound()).isEqualTo(dive.bound());
    }
  }

  @Test
  void aGapBetweenGetsASecondRunThatNeverLosesTheFirstPlan() {
    Problem problem = RandomProblem.lopsided(2, 3, 800);
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      PartSearch dive = dived(problem, 0.007, 0.024, control);
      Candidate first = dive.best().copy();
      assertThat(dive.sequel(control)).containsSame(dive);
      dive.advance(0, 0.1, control);
      assertThat(dive.best().paths()).isDeepEqualTo(first.paths());
      dive.advance(0, 1, control);
      Candidate last = dive.finish(control);
      assertThat(last.cost())
          .isBetween(dive.bound(), first.cost())
          .isCloseTo(
              PlainModel.cost(new SearchProblem(problem).problem(), last.paths()), within(1e-6));
    }
  }

  @Test
  void aRunLeftHalfwayIsRoundedAsItStands() {
    Problem problem = RandomProblem.large(0);
    PartSearch dive = dive(problem);
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      dive.advance(0, 0.5, control);
      assertThat(dive.best().cost()).isGreaterThan(1.1 * dive.bound());
      Thread.currentThread().interrupt();
      assertThat(control.stopped()).isTrue();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(dive.finish(control).cost()).isBetween(dive.bound(), 1.05 * dive.bound());
    }
  }

  @Test
  void theBoundIsThatOfTheRelaxedRequestsWhereThereAreAny() {
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      dived(halfRelaxed(), 0.4, 0.6, control);
    }
  }
}
