package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** How the lanes divide the proof and the search. */
class MultiStartSearchTest {
  private static final Budget PLAIN = new Budget(2, 200, 60, 50, 0.6, 0, false);

  private static PartSearch started(Problem problem, Budget budget) {
    SearchProblem packed = new SearchProblem(problem);
    RoutingState routing = new RoutingState(packed);
    routing.load(packed.problem().starts());
    return new MultiStartSearch(
        problem, packed, budget, routing.view(), 0, new SplittableRandom(1));
  }

  private static PartSearch advanced(PartSearch search, int lane, double share) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      search.advance(lane, share, control);
      search.gather();
      return search;
    }
  }

  private static Problem crowded(long seed) {
    Problem problem = RandomProblem.crowded(seed);
    return problem.with(problem.requests().subList(0, 5), List.of(), null);
  }

  @Test
  void theFirstLaneProvesBeforeItSearchesAndTheOthersOnlySearch() {
    Problem problem = crowded(2);
    double start = started(problem, PLAIN).best().cost();
    double optimum = PlainModel.optimum(problem);
    assertThat(start).isGreaterThan(optimum);

    PartSearch first = advanced(started(problem, PLAIN), 0, 0.5);
    assertThat(first.best().cost()).isEqualTo(start);
    assertThat(first.bound()).isBetween(0.5 * optimum, optimum + 1e-9);

    PartSearch second = advanced(started(problem, PLAIN), 1, 1);
    assertThat(second.best().cost()).isCloseTo(optimum, PlainModel.ROUNDING);
    assertThat(second.bound()).isZero();

    assertThat(advanced(started(problem, PLAIN), 2, 1).best().cost()).isEqualTo(start);
  }

  @Test
  void theFirstLaneSearchesOnlyIfTheProofLeavesEnoughForARun() {
    Problem problem = crowded(2);
    double start = started(problem, PLAIN).best().cost();
    Budget ample = new Budget(2, 100, 8, 50, 0.6, 0, false);
    Budget tight = new Budget(2, 36, 8, 36, 0.6, 0, false);
    assertThat(advanced(started(problem, ample), 0, 1).best().cost()).isLessThan(start);
    assertThat(advanced(started(problem, tight), 0, 1).best().cost()).isEqualTo(start);
  }

  @Test
  void tiersAndThenBranchesRaiseTheBoundAndNeverPassTheOptimum() {
    double[] sums = new double[3];
    for (long seed = 0; seed < 12; seed++) {
      Problem problem = crowded(seed);
      double optimum = PlainModel.optimum(problem);
      for (int level = 0; level < 3; level++) {
        Budget budget = new Budget(2, 100, 60, 50, 0.6, new int[] {0, 100, 600}[level], level == 2);
        double bound = advanced(advanced(started(problem, budget), 1, 1), 0, 1).bound();
        assertThat(bound).isLessThan(optimum + 1e-9);
        sums[level] += bound / optimum;
      }
    }
    assertThat(sums).isSorted().doesNotHaveDuplicates();
  }

  /** The search may not move these requests, but a plan may, so the bound must allow for that. */
  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void theBoundIsThatOfTheRelaxedRequestsWhereThereAreAny(long seed) {
    Problem free = RandomProblem.linear(seed);
    Problem held =
        free.with(
            free.requests().stream()
                .map(r -> r.startingFrom(r.start(), PathRequest.Origin.PINNED))
                .toList(),
            free.releases(),
            free.requests());
    double optimum = PlainModel.optimum(free);
    assertThat(advanced(started(held, PLAIN), 0, 1).bound()).isLessThan(optimum + 1e-9);
  }

  @Test
  void theFinishTakesAWarmRequestBackToItsStartIfThatIsFree() {
    int moved = 0;
    for (long seed = 0; seed < 12; seed++) {
      Problem fresh = crowded(seed);
      Problem problem =
          fresh.with(
              fresh.requests().stream()
                  .map(r -> r.startingFrom(r.start(), PathRequest.Origin.WARM))
                  .toList(),
              List.of(),
              null);
      Problem shrunk = new SearchProblem(problem).problem();
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        Candidate plan = advanced(started(problem, PLAIN), 1, 1).finish(control);
        for (int r = 0; r < plan.paths().length; r++) {
          int[][] back = plan.paths().clone();
          back[r] = shrunk.requests().get(r).start();
          if (!Arrays.equals(back[r], plan.paths()[r])) {
            moved++;
            assertThat(PlainModel.cost(shrunk, back)).isGreaterThan(plan.cost() + 1e-9);
          }
        }
      }
    }
    assertThat(moved).isPositive();
  }
}
