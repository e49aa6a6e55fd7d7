package dev.sca.ssr.internal.search;

import static dev.sca.ssr.internal.search.Candidates.checked;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RuinAndRecreateTest {
  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#linearProblems")
  void aMoveIsKeptWithinItsAllowanceOrElseUndone(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    SplittableRandom random = new SplittableRandom(1);
    LocalSearch search = Candidates.onAnyPlan(prepared, random);
    RuinAndRecreate ruin = new RuinAndRecreate(prepared, search, random);
    ruin.prepare();
    for (int move = 0; move < 20; move++) {
      Candidate before = search.present();
      boolean kept = ruin.move(0);
      Candidate after = checked(search.present());
      assertThat(after.cost()).isLessThan(before.cost() + 1e-9);
      assertThat(
              IntStream.range(0, prepared.flowCount())
                  .filter(flow -> !after.routings()[flow].isSame(before.routings()[flow])))
          .hasSizeLessThanOrEqualTo(kept ? ruin.lastSize() : 0);
    }
  }

  @Test
  void withNoLimitItKeepsEveryMoveAndSomeCostMore() {
    SearchProblem prepared = new SearchProblem(RandomProblem.onOnePool(1, 12));
    LocalSearch search = new LocalSearch(prepared, new SplittableRandom(1));
    RuinAndRecreate ruin = new RuinAndRecreate(prepared, search, new SplittableRandom(1));
    ruin.prepare();
    int rises = 0;
    for (int move = 0; move < 100; move++) {
      double before = search.present().cost();
      assertThat(ruin.move(Double.MAX_VALUE)).isTrue();
      rises += search.present().cost() > before + 1e-9 ? 1 : 0;
    }
    assertThat(rises).isPositive();
  }

  @Test
  void aloneItReachesMostOptimaUnderModules() {
    int reached = 0;
    for (long seed = 0; seed < 20; seed++) {
      SearchProblem prepared = new SearchProblem(RandomProblem.modular(seed));
      LocalSearch search = new LocalSearch(prepared, new SplittableRandom(seed));
      RuinAndRecreate ruin = new RuinAndRecreate(prepared, search, new SplittableRandom(seed));
      ruin.prepare();
      Candidate best = search.present();
      for (int move = 0; move < 60; move++) {
        ruin.move(0);
        best = search.presentIfBetter(best);
      }
      reached += checked(best).cost() < PlainModel.optimum(prepared.problem()) + 1e-9 ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(14);
  }
}
