package dev.sca.ssr.internal.search;

import static dev.sca.ssr.internal.search.Candidates.checked;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutMoveTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 5})
  void aLinkMovesOnlyWithinTheAllowanceAndWithAllItsUsersRerouted(double allowance) {
    List<Double> rises = new ArrayList<>();
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      for (long seed = 0; seed < 36; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        LocalSearch search =
            Candidates.onAnyPlan(
                new SearchProblem(
                    RandomCommodities.movable(
                        RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 4))),
                random);
        LayoutMove move = new LayoutMove(search.state(), random);
        for (int i = 0; i < 10; i++) {
          Candidate before = search.present();
          int work = move.move(allowance, control);
          Candidate after = checked(search.present());
          if (after.layout().equals(before.layout())) {
            assertThat(after.cost()).as("seed %d", seed).isLessThanOrEqualTo(before.cost());
          } else {
            rises.add(after.cost() - before.cost());
            assertThat(work).as("seed %d", seed).isBetween(1, 2 * after.routings().length);
          }
        }
      }
    }
    assertThat(Collections.max(rises)).isBetween(allowance / 4, allowance + 1e-9);
    assertThat(Collections.min(rises)).isNegative();
  }
}
