package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.sca.core.internal.problem.SolveControl;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/**
 * Native code does not see Java's interrupts, so it runs on a thread of its own while the caller
 * watches.
 */
final class NativeCall {
  private static final long POLL_MILLIS = 50;

  private NativeCall() {}

  /** Runs a call to its end, with a heartbeat meanwhile, and cancels it once the control stops. */
  static <T> T await(Callable<T> call, Runnable cancel, SolveControl control, Runnable heartbeat) {
    FutureTask<T> task = new FutureTask<>(call);
    Thread thread = new Thread(task, "sca-exact");
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive() && !control.stopped()) {
        heartbeat.run();
        Uninterruptibles.joinUninterruptibly(thread, POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } finally {
      while (thread.isAlive()) {
        cancel.run();
        Uninterruptibles.joinUninterruptibly(thread, POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    }
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException e) {
      Throwables.throwIfInstanceOf(requireNonNull(e.getCause()), Error.class);
      throw new IllegalStateException("OR-Tools failed", e);
    }
  }
}
