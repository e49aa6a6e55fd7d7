package dev.sca.multilayer.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailureSplitterTest {
  @Test
  void backtracksToFewerGroups() {
    // First-fit puts 0 with 1 and then needs two more groups.
    Set<Set<Integer>> clashes = Set.of(Set.of(0, 2), Set.of(2, 3), Set.of(1, 3));
    assertThat(
            FailureSplitter.split(
                new int[] {0, 1, 2, 3},
                group -> clashes.stream().noneMatch(Ints.asList(group)::containsAll)))
        .containsExactly(new int[] {0, 3}, new int[] {1, 2});
  }

  @Test
  void thousandsOfFailuresDoNotOverflowTheStack() {
    List<int[]> groups =
        FailureSplitter.split(
            IntStream.range(0, 20_000).toArray(), some -> some[0] % 2 == some[some.length - 1] % 2);
    assertThat(groups).extracting(group -> group.length).containsExactly(10_000, 10_000);
  }
}
