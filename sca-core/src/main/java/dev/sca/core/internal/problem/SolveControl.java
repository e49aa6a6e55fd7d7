package dev.sca.core.internal.problem;

import static java.util.Objects.requireNonNull;

import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one solve, with its clock, its threads and its listener.
 *
 * <p>It is made and closed on the thread that solves. Only {@link #stopped}, {@link #pace}, {@link
 * #skipsAfter} and {@link #report} may be called from others.
 */
public final class SolveControl implements AutoCloseable {
  /**
   * What the caller chose.
   *
   * @param executor where helpers run, or null for threads that end with the solve
   */
  public record Settings(
      Effort effort,
      long seed,
      int threads,
      @Nullable Executor executor,
      @Nullable Duration timeLimit,
      double targetGap,
      Consumer<? super Progress> listener) {}

  private record Snapshot(double fraction, double cost, OptionalDouble lowerBound, Duration elapsed)
      implements Progress {}

  /**
   * The share of a time limit within which no work is skipped, so a loose limit changes nothing.
   */
  public static final double UNHURRIED = 0.1;

  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final Settings settings;
  private final Thread caller = Thread.currentThread();
  private final long began = System.nanoTime();
  private long limit;
  private final WorkerPool workers;
  private final @Nullable SolveControl whole;
  private final List<String> warnings = new ArrayList<>();
  private volatile @Nullable StopReason stop;
  private volatile boolean hurried;
  private double baseCost;
  private double reported;
  private double stageFrom;
  private double stageTo = 1;

  /** Starts the clock. */
  public SolveControl(Settings settings) {
    this(settings, null);
  }

  private SolveControl(Settings settings, @Nullable SolveControl whole) {
    this.settings = settings;
    this.whole = whole;
    Duration time = settings.timeLimit();
    limit = time == null || time.compareTo(FOREVER) > 0 ? Long.MAX_VALUE : time.toNanos();
    workers =
        whole != null
            ? whole.workers
            : new WorkerPool(
                settings.threads(), settings.executor(), () -> stop = StopReason.INTERRUPTED);
  }

  /** Returns a control with one thread, no time limit and no listener. */
  public static SolveControl unlimited(Effort effort) {
    return new SolveControl(new Settings(effort, 1, 1, null, null, 0, progress -> {}));
  }

  /**
   * Returns the control of one part of this solve, on the same threads, which gets a share of the
   * time that is left. It need not be closed.
   */
  public SolveControl part(double share, Effort effort, Consumer<? super Progress> listener) {
    Duration time =
        timeLeft().map(left -> Duration.ofNanos((long) (share * left.toNanos()))).orElse(null);
    return new SolveControl(
        new Settings(
            effort,
            settings.seed(),
            settings.threads(),
            settings.executor(),
            time,
            settings.targetGap(),
            listener),
        this);
  }

  /**
   * Builds a problem, and holds back time for finishing its plan. Sizing and replaying take about
   * four times as long as this, but are left no more than half of the time.
   */
  public <T> T build(Supplier<T> builder) {
    long before = System.nanoTime();
    T built = builder.get();
    if (limit != Long.MAX_VALUE) {
      limit -= Math.min(limit / 2, 4 * (System.nanoTime() - before));
    }
    return built;
  }

  public Settings settings() {
    return settings;
  }

  /** Returns whether the time is up or the caller was interrupted. Once true, it stays true. */
  public boolean stopped() {
    if (stop == null) {
      if (whole != null && whole.stopped()) {
        stop = whole.stop;
      } else if (caller.isInterrupted()) {
        stop = StopReason.INTERRUPTED;
      } else if (limit != Long.MAX_VALUE && System.nanoTime() - began >= limit) {
        stop = StopReason.TIME_LIMIT;
      }
    }
    return stop != null;
  }

  /** Returns why some work was cut short, if {@link #stopped} has ever said so. */
  public Optional<StopReason> cutShort() {
    return Optional.ofNullable(stop);
  }

  /** Returns the share of the time limit that has passed, or 0 if there is none. */
  double timeUsed() {
    return limit == Long.MAX_VALUE ? 0 : (System.nanoTime() - began) / (double) Math.max(1, limit);
  }

  /**
   * Returns a run's step, or a later one if the run has fallen behind the clock, which takes it
   * from 0 to its last step between two shares of the time limit.
   */
  public int pace(int step, int last, double from, double to) {
    int due = (int) Math.min(last, last * (timeUsed() - from) / (to - from));
    if (due <= step) {
      return step;
    }
    hurry();
    return due;
  }

  /** Returns whether to skip some further work, because a share of the time limit has passed. */
  public boolean skipsAfter(double share) {
    boolean late = timeUsed() > share;
    if (late) {
      hurry();
    }
    return late;
  }

  private void hurry() {
    hurried = true;
    if (whole != null) {
      whole.hurry();
    }
  }

  /** Returns the reason to report: a solve that skipped work to end in time did not finish. */
  public StopReason toReport(StopReason reason) {
    return hurried && reason == StopReason.FINISHED ? StopReason.TIME_LIMIT : reason;
  }

  /** Returns the time that is left, if there is a limit. */
  public Optional<Duration> timeLeft() {
    return limit == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(Math.max(0, limit - (System.nanoTime() - began))));
  }

  /**
   * Returns why to stop at this cost and bound, or {@link StopReason#FINISHED} if nothing calls for
   * it.
   */
  public StopReason reason(double cost, OptionalDouble bound, boolean fits) {
    boolean proven = fits && bound.isPresent();
    if (proven && Solution.meets(cost, bound.getAsDouble())) {
      return StopReason.OPTIMAL;
    }
    if (proven && closesGap(cost, bound.getAsDouble())) {
      return StopReason.TARGET_GAP;
    }
    return stopped() ? requireNonNull(stop) : StopReason.FINISHED;
  }

  /** Returns whether a bound proves a cost to be within the target gap. */
  public boolean closesGap(double cost, double bound) {
    return cost - bound <= settings.targetGap() * (cost + baseCost);
  }

  /** Adds a warning for the plan to carry. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Sets what progress and gaps add to the objective: with equipment, the cost of the working load.
   */
  public void setBaseCost(double baseCost) {
    this.baseCost = baseCost;
  }

  /** Maps the fractions of later reports into a stretch of the whole solve. */
  public void beginStage(double from, double to) {
    stageFrom = from;
    stageTo = to;
  }

  /** Tells the listener how far the stage is. A call from any but the solving thread is ignored. */
  public void report(double fraction, double cost, OptionalDouble bound) {
    if (!Thread.currentThread().equals(caller)) {
      return;
    }
    reported =
        Math.min(
            1,
            Math.max(Math.max(reported, timeUsed()), stageFrom + fraction * (stageTo - stageFrom)));
    OptionalDouble proven = bound.stream().map(b -> Math.min(cost, b) + baseCost).findFirst();
    settings
        .listener()
        .accept(
            new Snapshot(
                reported, cost + baseCost, proven, Duration.ofNanos(System.nanoTime() - began)));
  }

  /** Runs tasks 0 to count − 1 in parallel, and returns when all have ended. */
  public void runAll(int count, IntConsumer task) {
    runAll(count, count, task);
  }

  /** As {@link #runAll(int, IntConsumer)}, with no more than some tasks under way at once. */
  public void runAll(int count, int atOnce, IntConsumer task) {
    workers.runAll(count, atOnce, task);
  }

  @Override
  public void close() {
    workers.close();
  }
}
