package dev.sca.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  @Test
  void aLimitOnTasksAtOnceCallsFewerHelpersAndDropsNoTask() {
    List<Runnable> helpers = new ArrayList<>();
    List<Integer> done = new ArrayList<>();

    new WorkerPool(64, helpers::add, () -> {}).runAll(6, 3, done::add);

    assertThat(helpers).hasSize(2);
    assertThat(done).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void anExecutorThatRefusesLeavesTheWorkToTheCaller() {
    List<Integer> done = new ArrayList<>();
    Executor full =
        work -> {
          throw new RejectedExecutionException();
        };

    new WorkerPool(4, full, () -> {}).runAll(3, 3, done::add);

    assertThat(done).containsExactly(0, 1, 2);
  }

  @Test
  void anInterruptIsPassedOnAndTheHelpersTaskIsWaitedFor() {
    Thread caller = Thread.currentThread();
    CountDownLatch begun = new CountDownLatch(2);
    CountDownLatch told = new CountDownLatch(1);
    List<Thread> helpers = new ArrayList<>();
    WorkerPool workers = new WorkerPool(2, null, told::countDown);

    workers.runAll(
        2,
        2,
        task -> {
          begun.countDown();
          Uninterruptibles.awaitUninterruptibly(begun);
          if (!Thread.currentThread().equals(caller)) {
            caller.interrupt();
            Uninterruptibles.awaitUninterruptibly(told);
            helpers.add(Thread.currentThread());
          }
        });

    assertThat(Thread.interrupted()).isTrue();
    assertThat(helpers).singleElement().matches(Thread::isDaemon);
    workers.close();
    assertThat(helpers).noneMatch(Thread::isAlive);
  }
}
