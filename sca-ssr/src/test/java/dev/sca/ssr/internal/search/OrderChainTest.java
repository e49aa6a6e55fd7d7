package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderChainTest {
  /** Runs a chain from a problem's start, checks each new best candidate, and returns the last. */
  private static Candidate run(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    Candidate start = Candidates.start(prepared);
    Chain chain = new OrderChain(prepared, start, new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (int step = 0; step < 2000; step++) {
        Candidate before = chain.best();
        chain.step(start, control);
        if (!chain.best().equals(before)) {
          assertThat(Candidates.checked(chain.best()).score().beats(before.score())).isTrue();
        }
      }
    }
    return chain.best();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aloneItMostlyReachesTheCheapestOrderWithinTheCeilings(boolean ofCommodities) {
    int improvable = 0;
    int reached = 0;
    for (long seed = 0; seed < 24; seed++) {
      Problem problem =
          ofCommodities
              ? RandomCommodities.of(seed, RandomCommodities.Prices.EQUIPPED, 2)
              : RandomProblem.modular(seed);
      Score optimum = PlainModel.optimum(problem, plan -> PlainModel.score(problem, plan));
      Score found = run(problem).score();

      assertThat(found.fits()).as("seed %d", seed).isEqualTo(optimum.fits());
      if (optimum.fits() && optimum.beats(PlainModel.score(problem, PlainModel.start(problem)))) {
        improvable++;
        reached += found.cost() < optimum.cost() + 1e-6 ? 1 : 0;
      }
    }

    assertThat(improvable).isGreaterThan(8);
    assertThat(reached).isGreaterThan(improvable / 2);
  }
}
