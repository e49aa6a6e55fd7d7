package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@link Presolve} changes the cost of no choice of paths. */
class SearchProblemTest {
  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void everyChoiceCostsTheSameShrunkInPartsAndWithoutPermanentRequests(long seed) {
    Problem problem = RandomProblem.of(seed);
    Problem shrunk = Presolve.shrink(problem);
    List<Presolve.Part> parts = Presolve.split(problem);
    assertThat(parts.stream().flatMapToInt(part -> Arrays.stream(part.requestIds())))
        .containsExactlyInAnyOrder(0, 1, 2, 3);

    for (Routing[] plan : PlainModel.plans(problem)) {
      int[][] paths = Arrays.stream(plan).map(Routing::path).toArray(int[][]::new);
      double inParts = 0;
      for (Presolve.Part part : parts) {
        inParts +=
            cost(
                part.problem(),
                Arrays.stream(part.requestIds()).mapToObj(r -> paths[r]).toArray(int[][]::new));
      }
      assertThat(cost(problem, paths))
          .isCloseTo(cost(shrunk, paths), PlainModel.ROUNDING)
          .isCloseTo(cost(problem.withoutPermanentRequests(), paths), PlainModel.ROUNDING)
          .isCloseTo(inParts, PlainModel.ROUNDING);
    }
  }

  @Test
  void theSeedsGiveEachKindOfShrinkingWork() {
    List<Problem> problems = RandomProblem.seeds().mapToObj(RandomProblem::of).toList();
    assertThat(problems)
        .anyMatch(p -> Presolve.shrink(p).failureCount() < p.failureCount())
        .anyMatch(p -> Presolve.shrink(p).reserveCount() < p.reserveCount())
        .anyMatch(p -> Presolve.split(p).size() > 1)
        .anyMatch(
            p ->
                !p.releases().isEmpty()
                    && p.periodCount() > 1
                    && p.directions() == 2
                    && p.requests().stream().anyMatch(PathRequest::isPermanent));
  }

  private static double cost(Problem problem, int[][] paths) {
    return PlainModel.cost(problem, PlainModel.plan(problem, List.of(), paths));
  }
}
