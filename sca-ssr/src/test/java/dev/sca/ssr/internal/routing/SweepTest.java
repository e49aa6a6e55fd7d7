package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a sweep starts from, whom it visits, and how many sweeps there are. */
class SweepTest {
  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aFieldStartedAgainCostsWhatItsPathsDo(long seed) {
    SearchProblem packed = new SearchProblem(RandomProblem.of(seed));
    SplittableRandom random = new SplittableRandom(seed);
    SpareField field = new SpareField(packed, -8);
    for (int start = 0; start < 2; start++) {
      int[][] paths =
          Arrays.stream(packed.requests())
              .map(r -> PlainModel.anyPath(r, random))
              .toArray(int[][]::new);
      field.start(paths, 1);
      assertThat(packed.assess(paths, field.smooth()::peak).cost())
          .isCloseTo(PlainModel.cost(packed.problem(), paths), PlainModel.ROUNDING);
    }
  }

  @Test
  void aRequestThatMovesIsAlwaysDueAndOneThatStaysSeldom() {
    SearchProblem packed = new SearchProblem(RandomProblem.large(0));
    VisitSchedule visits = new VisitSchedule(packed);
    SplittableRandom random = new SplittableRandom(1);
    int[] seen = new int[packed.requests().length];
    for (int sweep = 0; sweep < 100; sweep++) {
      int count = visits.draw(random);
      for (int r : Arrays.copyOf(visits.order(), count)) {
        seen[r]++;
        visits.note(r, r % 2 == 0);
      }
    }
    for (int r : packed.movable()) {
      assertThat(seen[r]).isBetween(r % 2 == 0 ? 100 : 10, r % 2 == 0 ? 100 : 50);
    }
    visits.reset();
    assertThat(visits.draw(random)).isEqualTo(packed.movable().length);
    assertThat(visits.order()).containsExactlyInAnyOrder(packed.movable());
  }

  @Test
  void moreEffortIsMoreWorkAndALargerProblemGetsFewerSweeps() {
    SearchProblem small = new SearchProblem(RandomProblem.linear(0));
    SearchProblem large = new SearchProblem(RandomProblem.large(0));
    List<Budget> lanes = Arrays.stream(Effort.values()).map(e -> Budget.of(small, e)).toList();
    List<Budget> dives = Arrays.stream(Effort.values()).map(e -> Budget.ofDive(large, e)).toList();
    for (List<Budget> budgets : List.of(lanes, dives)) {
      assertThat(budgets).extracting(Budget::steps).isSorted().doesNotHaveDuplicates();
      assertThat(budgets)
          .allSatisfy(
              b ->
                  assertThat(List.of(b.boundSweeps(), b.runSteps()))
                      .allMatch(n -> n > 0 && n < b.steps()));
    }
    assertThat(lanes).extracting(Budget::branches).containsExactly(false, false, true);
    assertThat(lanes.get(1).tierSweeps()).isPositive();
    assertThat(lanes.get(1).proofSteps())
        .isBetween(lanes.get(1).boundSweeps(), lanes.get(1).steps());
    assertThat(Budget.of(large, Effort.NORMAL).steps()).isLessThan(lanes.get(1).steps() / 4);
    assertThat(Budget.of(large, Effort.NORMAL).tierSweeps()).isZero();
    assertThat(Budget.lag(small)).isZero();
    assertThat(Budget.lag(large)).isPositive();
  }
}
