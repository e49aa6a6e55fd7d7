package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.PolicyException;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.Solvers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The library as a guest in someone's process: its threads, its stops, and what it is handed. */
@Isolated
class GuestTest {
  private static MultiLayerSca.Builder hard() {
    return Nets.grid(5, 25);
  }

  private static List<String> solverThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .map(Thread::getName)
        .filter(name -> name.startsWith("sca-"))
        .toList();
  }

  @Test
  void aSeedGivesOnePlanOnAnyThreadsOrExecutor() {
    for (Solver solver : List.of(Solvers.search(), Solvers.publishedSsr())) {
      SavedPlan alone = hard().solver(solver).threads(1).solve().saved();
      assertThat(hard().solver(solver).threads(5).solve().saved()).isEqualTo(alone);
      assertThat(hard().solver(solver).threads(3).executor(neverRun -> {}).solve().saved())
          .isEqualTo(alone);
      assertThat(
              hard()
                  .solver(solver)
                  .threads(3)
                  .executor(
                      task -> {
                        throw new RejectedExecutionException();
                      })
                  .solve()
                  .saved())
          .isEqualTo(alone);
      MultiLayerSca.Builder large = Nets.grid(6, 100).solver(solver).effort(Effort.QUICK);
      assertThat(large.seed(1).solve().saved()).isNotEqualTo(large.seed(2).solve().saved());
    }
    assertThat(solverThreads()).isEmpty();
  }

  @Test
  void manySolvesShareOneNetworkAndOneBusyExecutor() throws Exception {
    Plan shared = hard().effort(Effort.QUICK).solve();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      Callable<List<?>> solve =
          () ->
              List.of(
                  MultiLayerSca.builder()
                      .network(shared.network())
                      .effort(Effort.QUICK)
                      .threads(4)
                      .executor(pool)
                      .solve()
                      .saved(),
                  shared.whatIf("link:h7"),
                  shared.dedicatedSpareCost());
      for (Future<List<?>> result : pool.invokeAll(Collections.nCopies(16, solve))) {
        assertThat(result.get())
            .isEqualTo(
                List.of(shared.saved(), shared.whatIf("link:h7"), shared.dedicatedSpareCost()));
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void anInterruptReturnsAValidPlanAndKeepsTheFlag() {
    for (Solver solver : List.of(Solvers.search(), Solvers.publishedSsr(100_000))) {
      Plan plan =
          hard()
              .solver(solver)
              .effort(Effort.THOROUGH)
              .threads(2)
              .onProgress(progress -> Thread.currentThread().interrupt())
              .solve();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(plan.stopReason()).isEqualTo(StopReason.INTERRUPTED);
      assertThat(plan.losses()).isEmpty();
    }
    assertThat(solverThreads()).isEmpty();
  }

  @Test
  void noTimeAtAllStillGivesAValidPlan() {
    Plan plan = hard().timeLimit(Duration.ZERO).solve();
    assertThat(plan.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(plan.losses()).isEmpty();
    assertThat(plan.lowerBound()).isPresent();
  }

  @Test
  void aSearchThatSkippedWorkToEndInTimeSaysSo() {
    BackupSolver search = (BackupSolver) Solvers.search();
    BackupSolver hurried =
        new BackupSolver() {
          @Override
          public String name() {
            return search.name();
          }

          @Override
          public Solution solve(Problem problem, SolveControl control) {
            assertThat(control.skipsAfter(-1)).isTrue();
            return search.solve(problem, control);
          }
        };
    MultiLayerSca.Builder loose = hard().effort(Effort.QUICK).timeLimit(Duration.ofDays(1));
    assertThat(loose.solve().stopReason()).isEqualTo(StopReason.FINISHED);
    assertThat(loose.solver(hurried).solve().stopReason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @Test
  void aBoundThatFollowsASlowSolverIsNotHurried() {
    AtomicBoolean first = new AtomicBoolean(true);
    Plan plan =
        Nets.grid(3, 9)
            .solver(Solvers.publishedSsr(1))
            .timeLimit(Duration.ofSeconds(12))
            .onProgress(
                progress -> {
                  if (first.getAndSet(false)) {
                    Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(3));
                  }
                })
            .solve();
    assertThat(plan.stopReason()).isEqualTo(StopReason.FINISHED);
  }

  @Test
  void aTargetGapEndsTheSearchEarly() {
    List<Progress> all = new ArrayList<>();
    List<Progress> few = new ArrayList<>();
    Plan full = hard().onProgress(all::add).solve();
    Plan plan = hard().targetGap(0.3).onProgress(few::add).solve();
    assertThat(plan.stopReason()).isEqualTo(StopReason.TARGET_GAP);
    assertThat(plan.gap().orElseThrow()).isLessThanOrEqualTo(0.3);
    assertThat(few.size()).isLessThan(all.size());
    assertThat(Lists.transform(all, Progress::fraction)).isSorted().endsWith(1.0);
    assertThat(Lists.transform(all, Progress::cost))
        .isSortedAccordingTo(Comparator.reverseOrder())
        .endsWith(full.spareCost());
  }

  @Test
  void whatAListenerOrAPolicyThrowsReachesTheCaller() {
    RuntimeException own = new ArithmeticException("mine");
    for (Solver solver : List.of(Solvers.search(), Solvers.publishedSsr())) {
      assertThatThrownBy(
              hard()
                      .solver(solver)
                      .threads(2)
                      .onProgress(
                          progress -> {
                            throw own;
                          })
                  ::solve)
          .isSameAs(own);
    }
    assertThatThrownBy(
            hard()
                    .policy(
                        flow -> {
                          throw own;
                        })
                ::solve)
        .isInstanceOf(PolicyException.class)
        .hasMessageContainingAll("\"custom\"", "\"d0\"", "must not throw")
        .cause()
        .isSameAs(own);
    assertThat(solverThreads()).isEmpty();
  }

  @Test
  void aBadSettingIsRejectedAtItsCall() {
    assertThatThrownBy(() -> hard().threads(0)).hasMessageContaining("Give from 1");
    assertThatThrownBy(() -> hard().targetGap(5)).hasMessageContaining("0.01 for 1%");
    assertThatThrownBy(() -> hard().timeLimit(Duration.ofSeconds(-1)))
        .hasMessageContaining("zero or more");
    assertThatThrownBy(() -> hard().solver(() -> "mine"))
        .hasMessageContaining("not one of this library's");
  }

  @Test
  void aMatrixTooLargeForTheHeapIsRefusedAtOnce() {
    assertThatThrownBy(Nets.grid(20, 1).protectAgainst(Failures.linkPairs())::solve)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("-Xmx");
  }
}
