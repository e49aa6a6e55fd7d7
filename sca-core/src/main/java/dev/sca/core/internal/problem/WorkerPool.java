package dev.sca.core.internal.problem;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs batches of tasks on the calling thread and its helpers.
 *
 * <p>The caller works through the batch too, and waits only for tasks that a helper has begun. So a
 * busy or closed executor makes a solve slower and can never block it.
 */
final class WorkerPool {
  private final int threads;
  private final Runnable onInterrupt;
  private final List<Thread> started = Collections.synchronizedList(new ArrayList<>());
  private @Nullable Executor executor;
  private @Nullable ExecutorService own;

  WorkerPool(int threads, @Nullable Executor executor, Runnable onInterrupt) {
    this.threads = threads;
    this.executor = executor;
    this.onInterrupt = onInterrupt;
  }

  void runAll(int count, int atOnce, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    CountDownLatch done = new CountDownLatch(count);
    AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    Runnable drain =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            try {
              if (thrown.get() == null) {
                task.accept(i);
              }
            } catch (Throwable e) {
              thrown.compareAndSet(null, e);
            } finally {
              done.countDown();
            }
          }
        };
    int helpers = Math.min(Math.min(threads, atOnce), count) - 1;
    while (helpers > 0 && offer(drain)) {
      helpers--;
    }
    drain.run();
    try {
      done.await();
    } catch (InterruptedException e) {
      onInterrupt.run();
      Uninterruptibles.awaitUninterruptibly(done);
      Thread.currentThread().interrupt();
    }
    Throwable first = thrown.get();
    if (first != null) {
      Throwables.throwIfUnchecked(first);
      throw new IllegalStateException(first);
    }
  }

  private boolean offer(Runnable work) {
    if (executor == null) {
      own =
          Executors.newFixedThreadPool(
              threads - 1,
              body -> {
                Thread thread = new Thread(body, "sca-solver");
                thread.setDaemon(true);
                started.add(thread);
                return thread;
              });
      executor = own;
    }
    try {
      executor.execute(work);
      return true;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }

  void close() {
    if (own != null) {
      own.shutdown();
      List.copyOf(started).forEach(Uninterruptibles::joinUninterruptibly);
    }
  }
}
