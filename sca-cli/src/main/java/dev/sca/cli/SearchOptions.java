package dev.sca.cli;

import com.google.common.base.Stopwatch;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.ssr.Solvers;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to search. */
final class SearchOptions {
  enum SolverName {
    DEFAULT,
    SSR,
    EXACT
  }

  @Option(
      names = "--solver",
      paramLabel = "default|ssr|exact",
      description = "The default search, the published SSR, or the integer program.")
  private SolverName solver = SolverName.DEFAULT;

  @Option(
      names = "--orderings",
      paramLabel = "N",
      description = "The orderings of --solver ssr. Default: 64.")
  private @Nullable Integer orderings;

  @Option(
      names = "--effort",
      paramLabel = "quick|normal|thorough",
      description = "The work of the default search. Default: normal.")
  private @Nullable Effort effort;

  @Option(names = "--seed", paramLabel = "N", description = "The seed. Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads. Default: one per processor.")
  private @Nullable Integer threads;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "End after 500ms, 30s, 5m or the like, with the best plan so far.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--target-gap",
      paramLabel = "GAP",
      converter = Converters.Fraction.class,
      description = "Stop at a proven gap such as 1%%.")
  private double targetGap;

  private final Stopwatch running = Stopwatch.createStarted();

  Solver solver(Console console) {
    Solver chosen =
        switch (solver) {
          case DEFAULT -> Solvers.search();
          case SSR -> orderings == null ? Solvers.publishedSsr() : Solvers.publishedSsr(orderings);
          case EXACT -> ExactSolver.create();
        };
    if (solver != SolverName.SSR) {
      console.warnIfGiven("--orderings", "without --solver ssr");
    }
    return chosen;
  }

  /** Returns whether a higher effort might narrow a plan's gap. */
  boolean needsMoreEffort(Plan plan) {
    return effort == Effort.QUICK
        && solver == SolverName.DEFAULT
        && plan.stopReason() == StopReason.FINISHED;
  }

  /** Solves with these settings, and shows progress on a terminal. */
  Plan solve(MultiLayerSca.Builder builder, Console console) {
    builder.targetGap(targetGap);
    if (effort != null) {
      builder.effort(effort);
    }
    if (seed != null) {
      builder.seed(seed);
    }
    if (threads != null) {
      builder.threads(threads);
    }
    if (timeLimit != null) {
      // Reading the files has used some of the time. An earlier solve has not.
      if (running.isRunning()) {
        running.stop();
      }
      Duration left = timeLimit.minus(running.elapsed());
      builder.timeLimit(left.isNegative() && !timeLimit.isNegative() ? Duration.ZERO : left);
    }
    try (ProgressBar bar = new ProgressBar(console.err())) {
      return builder.onProgress(bar).solve();
    }
  }
}
