package dev.sca.core.internal.problem;

import static dev.sca.core.internal.problem.Problems.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemTest {
  @Test
  void workersAreAsManyAsHalfTheHeapHolds() {
    // Two periods of 1,000 rows, by three failures.
    Problem problem = Problems.of(2, new double[2][1000], List.of());
    int copiesInHeap = (int) (Runtime.getRuntime().maxMemory() / (2 * 1000 * 3 * Double.BYTES));
    assertThat(problem.roomForWorkers(copiesInHeap / 9)).isEqualTo(4);
    assertThat(problem.roomForWorkers(copiesInHeap * 7 / 10)).isEqualTo(1);
    assertThatThrownBy(() -> problem.roomForWorkers(copiesInHeap * 8 / 10))
        .hasMessageContainingAll("2000 rows and 3 failures", "-Xmx");
  }

  @Test
  void aGraphKnowsWhichLinksLoadARow() {
    RoutingGraph graph = Problems.graphOn(ints(3), ints(4, 3), ints(5));
    assertThat(List.of(graph.firstRow(), graph.endRow())).containsExactly(3, 6);
    assertThat(graph.firstLinkOn(3, ints())).isZero();
    assertThat(graph.firstLinkOn(3, ints(0))).isEqualTo(1);
    assertThat(graph.firstLinkOn(3, ints(0, 1))).isEqualTo(-1);
    assertThat(graph.isDirect()).isFalse();
    assertThat(Problems.graphOn(ints(3), ints(4)).isDirect()).isTrue();
    assertThat(Problems.graphOn(ints(4), ints(3)).isDirect()).isFalse();
  }

  @Test
  void aPermanentRequestExpandsToEveryFailureAndOneForNothingDown() {
    RoutingGraph link = Problems.graphOn(ints(0));
    PathRequest shared = Problems.request(link, ints(1), 1);
    Problem plain = Problems.of(1, new double[1][1], List.of(), shared);
    Problem expanded =
        plain
            .with(List.of(shared, Problems.request(link, PathRequest.PERMANENT, 2)), List.of())
            .withoutPermanentRequests();

    assertThat(plain.withoutPermanentRequests()).isSameAs(plain);
    assertThat(expanded.failureCount()).isEqualTo(4);
    assertThat(expanded.requests())
        .extracting(PathRequest::failures)
        .containsExactly(ints(1), ints(0, 1, 2, 3));
  }
}
