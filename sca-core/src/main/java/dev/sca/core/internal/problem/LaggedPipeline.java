package dev.sca.core.internal.problem;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs a sequence of short tasks on several threads, with the same outcome on any number. With a
 * lag of k, task n sees the results of tasks 0 to n − k − 1 and no others.
 *
 * <p>Each thread has its own copy of the state, and applies every result to it in order. Threads
 * take the next task when they are free, and wait only for a task that another thread has begun. So
 * one thread can do them all, and a thread that never starts delays nothing.
 */
public final class LaggedPipeline<T> {
  /** One thread's state. */
  public interface Worker<T> {
    /** Does a task, and leaves the state as it is. */
    T work(int task);

    void enter(T result);
  }

  /** A task lasts microseconds. After this many spins, its thread is likely not running. */
  private static final int SPINS = 2000;

  private final AtomicReferenceArray<T> results;
  private final int lag;
  private final AtomicInteger drawn = new AtomicInteger();
  private volatile boolean failed;

  private LaggedPipeline(int count, int lag) {
    results = new AtomicReferenceArray<>(count);
    this.lag = lag;
  }

  /**
   * Runs some tasks. At the end the first worker has entered every result, and the others only
   * some.
   *
   * @param lag how many of the results before it a task does not know
   */
  public static <T> void run(
      int count, int lag, List<? extends Worker<T>> workers, SolveControl control) {
    LaggedPipeline<T> pipeline = new LaggedPipeline<>(count, lag);
    control.runAll(workers.size(), w -> pipeline.serve(workers.get(w), w == 0));
  }

  private void serve(Worker<T> worker, boolean entersAll) {
    boolean ended = false;
    try {
      int entered = 0;
      for (int task = drawn.getAndIncrement();
          task < results.length() && !failed;
          task = drawn.getAndIncrement()) {
        entered = enter(worker, entered, task - lag);
        results.setRelease(task, worker.work(task));
      }
      if (entersAll) {
        enter(worker, entered, results.length());
      }
      ended = true;
    } finally {
      if (!ended) {
        failed = true;
      }
    }
  }

  /** Enters the results of a range as they come, unless a task fails. Returns the next to enter. */
  private int enter(Worker<T> worker, int from, int to) {
    int next = from;
    for (int spins = 0; next < to && !failed; ) {
      T result = results.get(next);
      if (result != null) {
        worker.enter(result);
        next++;
        spins = 0;
      } else if (spins++ < SPINS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(20_000);
      }
    }
    return next;
  }
}
