package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One lane and its annealer, on problems too large to enumerate. */
class SearchChainTest {
  private static SearchProblem sixty(long seed) {
    Problem large = RandomProblem.large(seed);
    return new SearchProblem(large.with(large.requests().subList(0, 60), List.of(), null));
  }

  private static Candidate start(SearchProblem packed) {
    RoutingState routing = new RoutingState(packed);
    routing.load(packed.problem().starts());
    return routing.view();
  }

  private static double bound(SearchProblem packed, SolveControl control) {
    return Relaxation.prove(packed, 60, new SplittableRandom(1), control);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void annealingAloneComesNearTheBoundAndStatesTrueCosts(long seed) {
    SearchProblem packed = sixty(seed);
    Annealer annealer = new Annealer(packed, new SplittableRandom(seed));
    double mean = packed.charges().meanSize();
    annealer.start(packed.problem().starts(), 10 * mean, 40);
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      double least = Double.POSITIVE_INFINITY;
      for (int sweep = 1; sweep <= 40; sweep++) {
        Candidate now = annealer.sweep(10 * mean * Math.pow(0.9, sweep), sweep / 40.0, control);
        assertThat(now.cost())
            .isCloseTo(PlainModel.cost(packed.problem(), now.paths()), PlainModel.ROUNDING);
        least = Math.min(least, now.cost());
      }
      assertThat(least / bound(packed, control)).isBetween(1.0, 1.1);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void aLanesBestOnlyImprovesAndStaysOnceItsStepsAreUsed(long seed) {
    SearchProblem packed = sixty(seed);
    Candidate start = start(packed);
    SearchChain lane =
        new SearchChain(
            packed, new Budget(1, 60, 0, 20, 0.6, 0, false), 60, start, new SplittableRandom(seed));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (int step = 0; step < 60; step++) {
        Candidate before = lane.best();
        lane.step(start, control);
        assertThat(lane.best().cost())
            .isLessThanOrEqualTo(before.cost())
            .isCloseTo(PlainModel.cost(packed.problem(), lane.best().paths()), PlainModel.ROUNDING);
      }
      Candidate last = lane.best();
      lane.step(start, control);
      assertThat(lane.best()).isSameAs(last);
      assertThat(last.cost() / bound(packed, control)).isBetween(1.0, 1.07);
    }
  }
}
