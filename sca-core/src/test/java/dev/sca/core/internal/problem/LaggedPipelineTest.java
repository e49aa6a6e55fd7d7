package dev.sca.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sca.core.solver.Effort;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaggedPipelineTest {
  /** Its result is the task's place and how many results it knew. */
  private static final class Counter implements LaggedPipeline.Worker<List<Integer>> {
    private final List<List<Integer>> entered = new ArrayList<>();
    private final int faulty;

    Counter(int faulty) {
      this.faulty = faulty;
    }

    @Override
    public List<Integer> work(int task) {
      if (task == faulty) {
        throw new ArithmeticException("task " + task);
      }
      return List.of(task, entered.size());
    }

    @Override
    public void enter(List<Integer> result) {
      entered.add(result);
    }
  }

  private static Counter run(int count, int lag, int threads, int faulty) {
    List<Counter> workers = Stream.generate(() -> new Counter(faulty)).limit(threads).toList();
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.QUICK, 1, threads, null, null, 0, progress -> {}))) {
      LaggedPipeline.run(count, lag, workers, control);
    }
    return workers.get(0);
  }

  @ParameterizedTest
  @CsvSource({"0, 4, 2", "3, 4, 2", "5000, 0, 3", "5000, 4, 1", "5000, 4, 2", "5000, 12, 6"})
  void aTaskKnowsAllButTheLastFewOnAnyNumberOfThreads(int count, int lag, int threads) {
    assertThat(run(count, lag, threads, -1).entered)
        .isEqualTo(
            IntStream.range(0, count).mapToObj(t -> List.of(t, Math.max(0, t - lag))).toList());
  }

  @Test
  void aFailedTaskEndsTheOthersWaitAndIsThrown() {
    assertThatThrownBy(() -> run(5000, 2, 4, 3000))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("task 3000");
  }
}
