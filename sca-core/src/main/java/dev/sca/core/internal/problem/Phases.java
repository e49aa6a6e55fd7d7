package dev.sca.core.internal.problem;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Short tasks in phases, of which each starts only when the one before has ended.
 *
 * <p>Threads draw the tasks in order, and wait only for tasks that another has drawn. So one thread
 * can do them all, and a helper that never comes holds nobody up. A phase lasts microseconds, which
 * is too short to sleep through.
 */
public final class Phases {
  /** One task, on the scratch of one worker. */
  public interface Task {
    void run(int phase, int task, int worker);
  }

  /** After this many spins, the thread that is waited for is likely not running. */
  private static final int SPINS = 2000;

  private final int[] sizes;
  private final Task task;
  private final AtomicInteger drawn = new AtomicInteger();
  private final AtomicInteger done = new AtomicInteger();
  private volatile boolean failed;

  Phases(int[] sizes, Task task) {
    this.sizes = sizes;
    this.task = task;
  }

  void work(int worker) {
    int phase = 0;
    int first = 0;
    while (!failed) {
      int ticket = drawn.getAndIncrement();
      while (phase < sizes.length && ticket >= first + sizes[phase]) {
        first += sizes[phase++];
      }
      if (phase == sizes.length || !await(first)) {
        return;
      }
      boolean ended = false;
      try {
        task.run(phase, ticket - first, worker);
        ended = true;
      } finally {
        if (!ended) {
          failed = true;
        }
      }
      done.incrementAndGet();
    }
  }

  /** Waits until some tasks have ended, and returns false if one has failed. */
  private boolean await(int count) {
    for (int spins = 0; done.get() < count && !failed; spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
      }
    }
    return !failed;
  }
}
