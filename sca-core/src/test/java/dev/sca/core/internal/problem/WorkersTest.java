package dev.sca.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aLimitOnTasksAtOnceCallsFewerHelpersAndDropsNoTask() {
    List<Runnable> helpers = new ArrayList<>();
    List<Integer> done = new ArrayList<>();

    new Workers(64, helpers::add, () -> {}).runAll(6, 3, done::add);

    assertThat(helpers).hasSize(2);
    assertThat(done).containsExactly(0, 1, 2, 3, 4, 5);
  }
}
