package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RelaxationTest {
  private static Relaxation solved(SearchProblem packed, int sweeps, SolveControl control) {
    Relaxation relaxation =
        new Relaxation(packed, packed.problem().starts(), sweeps, 1, new SplittableRandom(1));
    while (!relaxation.isDone()) {
      relaxation.step(control);
    }
    return relaxation;
  }

  /** Returns the cost of the split routing, which is at least the relaxation's optimum. */
  private static double cost(SearchProblem packed, Relaxation relaxation) {
    return packed.charges().score(relaxation.field().smooth()::peak).cost();
  }

  @Test
  void theBoundAllButMeetsTheCostOfTheSplitRouting() {
    int near = 0;
    for (long seed = 0; seed < 96; seed++) {
      SearchProblem packed = new SearchProblem(RandomProblem.crowded(seed));
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        Relaxation relaxation = solved(packed, 100, control);

        double cost = cost(packed, relaxation);
        assertThat(relaxation.bound()).as("seed %d", seed).isGreaterThanOrEqualTo(0.95 * cost);
        near += relaxation.bound() >= 0.995 * cost ? 1 : 0;
      }
    }

    assertThat(near).isGreaterThan(72);
  }

  @Test
  void threadsShareTheProofOfALargeProblemAndDoNotChangeIt() {
    SearchProblem packed = new SearchProblem(RandomProblem.large(1));
    List<Double> bounds = new ArrayList<>();
    for (int threads : new int[] {1, 2}) {
      try (SolveControl control =
          new SolveControl(
              new SolveControl.Settings(Effort.QUICK, 1, threads, null, null, 0, progress -> {}))) {
        Relaxation relaxation = solved(packed, 12, control);

        assertThat(relaxation.bound() / cost(packed, relaxation)).isBetween(0.9, 1.001);
        bounds.add(relaxation.bound());
      }
    }

    assertThat(bounds.get(1)).isEqualTo(bounds.get(0));
  }

  @Test
  void sweepsAreAddedOnlyWhileTheBoundIsFarAndUpToThreeTimesThosePlanned() {
    SearchProblem packed = new SearchProblem(RandomProblem.crowded(0));
    Relaxation unproven =
        new Relaxation(packed, packed.problem().starts(), 40, 1, new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      for (int i = 0; i < 100; i++) {
        unproven.extendIfFar(control);
      }
      assertThat(unproven.extension()).isBetween(2 * 40, 3 * 40);

      Relaxation proven = solved(packed, 400, control);
      proven.extendIfFar(control);
      assertThat(proven.extension()).isZero();
    }
  }

  @Test
  void itEndsEarlyWhenNothingIsLeftToProve() {
    Problem free = RandomProblem.crowded(0);
    List<PathRequest> pinned =
        free.requests().stream()
            .map(r -> r.startingFrom(r.start(), PathRequest.Origin.PINNED))
            .toList();
    Problem problem = free.with(pinned, List.of(), null);
    SearchProblem packed = new SearchProblem(problem);
    Relaxation relaxation =
        new Relaxation(packed, packed.problem().starts(), 4000, 1, new SplittableRandom(1));
    int work = 0;
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      while (!relaxation.isDone()) {
        work += relaxation.step(control);
      }
    }

    assertThat(relaxation.bound()).isCloseTo(PlainModel.optimum(problem), withinPercentage(0.1));
    assertThat(work).isBetween(1, 2000);
  }
}
