package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the chains divide the proof and the search. */
class MultiStartSearchTest {
  private static final Budget PLAIN = new Budget(2, 200, 60, 50, 0.6, 0, false);

  private static PartSearch started(Problem problem, Budget budget) {
    SearchProblem prepared = new SearchProblem(problem);

    return new MultiStartSearch(
        prepared, prepared, budget, Candidates.start(prepared), 0, new SplittableRandom(1));
  }

  private static PartSearch advanced(PartSearch search, int chain, double share) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      search.advance(chain, share, control);
      search.gather();
      return search;
    }
  }

  private static Problem fiveRequests(long seed) {
    Problem problem = RandomProblem.withoutReleases(seed);
    return problem.with(problem.requests().subList(0, 5), List.of());
  }

  @Test
  void theFirstChainProvesBeforeItSearchesAndTheOthersOnlySearch() {
    Problem problem = fiveRequests(2);
    double start = started(problem, PLAIN).best().cost();
    double optimum = PlainModel.optimum(problem);
    assertThat(start).isGreaterThan(optimum);

    PartSearch first = advanced(started(problem, PLAIN), 0, 0.3);
    assertThat(first.best().cost()).isEqualTo(start);
    assertThat(first.bound()).isBetween(0.5 * optimum, optimum + 1e-9);

    PartSearch second = advanced(started(problem, PLAIN), 1, 1);
    assertThat(second.best().cost()).isCloseTo(optimum, PlainModel.ROUNDING);
    assertThat(second.bound()).isZero();

    assertThat(advanced(started(problem, PLAIN), 2, 1).best().cost()).isEqualTo(start);
  }

  @Test
  void tiersAndThenBranchesRaiseTheBoundAndNeverPassTheOptimum() {
    double[] sums = new double[3];
    for (long seed = 0; seed < 12; seed++) {
      Problem problem = fiveRequests(seed);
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

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void howAChainsWorkIsDividedIntoRoundsChangesNothing(long seed) {
    Problem problem = RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 6);
    Budget budget = new Budget(2, 8, 8, 4, 0.75, 0, false);
    PartSearch atOnce = advanced(started(problem, budget), 1, 1);
    PartSearch inRounds = started(problem, budget);
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      DoubleStream.of(0.1, 0.5, 0.5, 1).forEach(share -> inRounds.advance(1, share, control));
    }
    inRounds.gather();
    assertThat(PlainModel.cells(problem, inRounds.best().routings()))
        .isDeepEqualTo(PlainModel.cells(problem, atOnce.best().routings()));
  }

  @Test
  void aRunThatIsCutShortWhileItAnnealsStillCounts() {
    int improved = 0;
    for (long seed = 0; seed < 20; seed++) {
      PartSearch search =
          started(
              RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 4),
              new Budget(2, 20, 8, 20, 1, 0, false));
      Score start = search.best().score();
      improved += Candidates.checked(advanced(search, 1, 0.9).best()).score().beats(start) ? 1 : 0;
    }
    assertThat(improved).isGreaterThan(8);
  }

  @Test
  void theFinishTakesAWarmRequestBackToItsStartIfThatIsFree() {
    int moved = 0;
    for (long seed = 0; seed < 12; seed++) {
      Problem problem = RandomProblem.withOrigin(fiveRequests(seed), PathRequest.Origin.WARM);
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        Candidate plan =
            Candidates.checked(advanced(started(problem, PLAIN), 1, 1).finish(control));
        Routing[] start = PlainModel.start(plan.layout());
        for (int r = 0; r < start.length; r++) {
          if (!Arrays.equals(start[r].path(), plan.routings()[r].path())) {
            moved++;
            assertThat(
                    PlainModel.cost(plan.layout(), PlainModel.with(plan.routings(), r, start[r])))
                .isGreaterThan(plan.cost() + 1e-9);
          }
        }
      }
    }
    assertThat(moved).isPositive();
  }
}
