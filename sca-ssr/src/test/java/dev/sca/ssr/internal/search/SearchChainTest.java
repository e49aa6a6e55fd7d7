package dev.sca.ssr.internal.search;

import static dev.sca.ssr.internal.search.Candidates.checked;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.Solvers;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchChainTest {
  /** Runs a chain of three runs, checks its best candidate on the way, and returns the last. */
  private static Candidate run(Problem problem, int steps, double annealedShare) {
    SearchProblem prepared = new SearchProblem(problem);
    Candidate start = Candidates.start(prepared);
    SearchChain chain =
        new SearchChain(
            prepared,
            new Budget(1, steps, 0, steps / 3, annealedShare, 0, false),
            steps,
            start,
            0,
            new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (int step = 0; step < steps; step++) {
        Candidate before = chain.best();
        chain.step(start, control);
        assertThat(
                chain.best().equals(before) || checked(chain.best()).score().beats(before.score()))
            .isTrue();
      }
      Candidate last = chain.best();
      chain.step(start, control);
      assertThat(chain.best()).isSameAs(last);
      return last;
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void itsBestIsValidAndOnlyImproves(Problem problem) {
    Candidate best =
        run(problem.choices() == null ? problem : RandomCommodities.movable(problem), 12, 0.6);
    assertThat(
            PlainModel.score(problem, PlainModel.start(problem))
                .beats(PlainModel.score(best.layout(), best.routings())))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0.6", "2, 0.6", "3, 1"})
  void onSixtyRequestsItComesNearTheBound(long seed, double annealedShare) {
    Problem problem = RandomProblem.onOnePool(seed, 60);
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      double bound = ((SearchEngine) Solvers.search()).costBound(problem, Effort.NORMAL, control);
      assertThat(run(problem, 90, annealedShare).cost() / bound).isBetween(1.0, 1.15);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 1})
  void mostlyRuiningOrOnlyAnnealingItMostlyFindsTheBestLayoutAndPaths(double annealedShare) {
    int reached = 0;
    for (long seed = 0; seed < 24; seed++) {
      Problem problem = RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 2);
      double optimum =
          RandomCommodities.layouts(problem).stream()
              .mapToDouble(PlainModel::optimum)
              .min()
              .orElseThrow();
      double cost = run(RandomCommodities.movable(problem), 60, annealedShare).cost();
      assertThat(cost).as("seed %d", seed).isGreaterThan(optimum - 1e-9);
      reached += cost < optimum + 1e-9 ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(15);
  }
}
