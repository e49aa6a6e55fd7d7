package dev.sca.multilayer.internal.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FailureSplitterTest {
  /** Splits failures among some one-link paths, given the links that each failure takes down. */
  private static List<int[]> split(int failures, int links, IntFunction<int[]> down) {
    return FailureSplitter.split(
        IntStream.range(0, failures).toArray(),
        k -> {
          BitSet set = new BitSet();
          Arrays.stream(down.apply(k)).forEach(set::set);
          return set;
        },
        set -> set.nextClearBit(0) < links ? new int[] {set.nextClearBit(0)} : null);
  }

  @Test
  void backtracksToFewerGroups() {
    // First-fit puts 0 with 1 on link 0, and then needs two more groups.
    int[][] down = {{2}, {1}, {0, 1}, {0, 2}};
    assertThat(split(4, 3, k -> down[k])).containsExactly(new int[] {0, 3}, new int[] {1, 2});
  }

  @Test
  void failuresThatOnePathSurvivesStayTogether() {
    assertThat(split(3, 4, k -> new int[] {k})).containsExactly(new int[] {0, 1, 2});
  }

  @Test
  void thousandsOfFailuresDoNotOverflowTheStack() {
    assertThat(split(20_000, 2, k -> new int[] {k % 2}))
        .extracting(group -> group.length)
        .containsExactly(10_000, 10_000);
  }
}
