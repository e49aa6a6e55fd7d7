package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.ssr.RandomProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class VisitScheduleTest {

  @Test
  void aRequestThatMovesIsAlwaysDueAndOneThatStaysSeldom() {
    SearchProblem prepared = new SearchProblem(RandomProblem.large(0));
    VisitSchedule visits = new VisitSchedule(prepared);
    SplittableRandom random = new SplittableRandom(1);
    int[] seen = new int[prepared.flowCount()];
    for (int sweep = 0; sweep < 100; sweep++) {
      int count = visits.nextSweep(random);
      for (int r : Arrays.copyOf(visits.order(), count)) {
        seen[r]++;
        visits.note(r, r % 2 == 0);
      }
    }
    for (int r : prepared.movable()) {
      assertThat(seen[r]).isBetween(r % 2 == 0 ? 100 : 2, r % 2 == 0 ? 100 : 70);
    }
    visits.reset();
    assertThat(visits.nextSweep(random)).isEqualTo(prepared.movable().length);
    assertThat(visits.order()).containsExactlyInAnyOrder(prepared.movable());
  }
}
