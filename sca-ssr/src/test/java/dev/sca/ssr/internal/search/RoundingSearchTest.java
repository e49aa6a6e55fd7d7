package dev.sca.ssr.internal.search;

import static dev.sca.ssr.internal.search.Candidates.checked;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RoundingSearchTest {
  private static PartSearch started(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    return new RoundingSearch(
        prepared,
        problem.relaxed() == null ? prepared : new SearchProblem(problem.relaxed()),
        new Budget(1, 60, 30, 30, 1, 0, false),
        new SplittableRandom(1));
  }

  static Stream<Named<Problem>> largeProblems() {
    return Stream.of(
        Named.of("requests", RandomProblem.large(0)),
        Named.of("duplex requests", RandomProblem.large(3)),
        Named.of("commodities", RandomCommodities.of(1, RandomCommodities.Prices.LINEAR, 1100)));
  }

  @ParameterizedTest
  @MethodSource("largeProblems")
  void aLargeProblemIsRoundedToAPlanNearItsBound(Problem problem) {
    PartSearch search = started(problem);
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      search.advance(0, 1, control);
      assertThat(checked(search.finish(control)).cost() / search.bound()).isBetween(1.0, 1.05);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#linearProblems")
  void aSmallProblemGetsAValidPlanAndATrueBound(Problem problem) {
    PartSearch search = started(problem);
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      search.advance(0, 1, control);
      assertThat(PlainModel.optimum(problem))
          .isBetween(search.bound() - 1e-9, checked(search.finish(control)).cost() + 1e-9);
    }
  }

  @Test
  void aFewLargeRequestsLeadToANextPhaseThatKeepsThePlanAndTheBound() {
    int continued = 0;
    for (double times : new double[] {500, 800, 1600}) {
      PartSearch search = started(RandomProblem.skewed(1, 3, times));
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        search.advance(0, 1, control);
        Candidate first = search.best();
        double bound = search.bound();
        Optional<PartSearch> phase = search.nextPhase(control);
        continued += phase.isPresent() ? 1 : 0;
        PartSearch next = phase.orElse(search);
        assertThat(next.best()).isEqualTo(first);

        // A second rounding is short, and chains are long.
        next.advance(next.chains() - 1, next.chains() == 1 ? 1 : 0.02, control);
        next.gather();
        assertThat(next.bound()).isBetween(bound, first.cost());
        assertThat(checked(next.finish(control)).cost()).isBetween(bound, first.cost() + 1e-9);
      }
    }
    assertThat(continued).isPositive();
  }

  @Test
  void theBoundIsThatOfTheRelaxedProblem() {
    Problem all = RandomProblem.large(0);
    PartSearch search = started(all.relaxedTo(all.with(all.requests().subList(0, 650), List.of())));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      search.advance(0, 1, control);
      assertThat(search.bound() / search.best().cost()).isBetween(0.4, 0.6);
    }
  }

  @Test
  void aRunThatIsStoppedHalfwayIsRoundedAsItStands() {
    PartSearch search = started(RandomProblem.large(0));
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      search.advance(0, 0.5, control);
      assertThat(search.best().cost()).isGreaterThan(1.1 * search.bound());

      Thread.currentThread().interrupt();
      boolean stopped = control.stopped();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(stopped).isTrue();
      assertThat(checked(search.finish(control)).cost() / search.bound()).isBetween(1.0, 1.1);
    }
  }
}
