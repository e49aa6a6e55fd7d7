package dev.sca.examples.bench;

import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import dev.sca.core.Network;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.Solver;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.internal.Backend;
import dev.sca.exact.internal.BackendBenchmarkRun;
import dev.sca.exact.internal.IntegerProgramSolver;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Measures the integer program's back ends against each other and the default solver. Each has one
 * thread.
 */
public final class MipBenchmark {
  private static final Duration LIMIT = Duration.ofSeconds(10);
  private static final Duration MINUTE = Duration.ofSeconds(60);

  /** A back end with no start. If it finds nothing, each backup stays on its cheapest path. */
  private record ColdStartSolver(Backend backend, double target) implements BackupSolver {
    @Override
    public String name() {
      return backend.name();
    }

    @Override
    public Solution solve(Problem problem, SolveControl control) {
      Backend.load();
      return BackendBenchmarkRun.solve(problem, backend, target, control)
          .orElse(
              new Solution(
                  problem.starts(), 0, OptionalDouble.empty(), true, StopReason.INTERRUPTED));
    }
  }

  private MipBenchmark() {}

  private static TimedPlan run(Network network, Scheme scheme, Solver solver, Duration limit) {
    return TimedPlan.solve(
        BenchmarkCases.builderFor(network, scheme).threads(1).solver(solver).timeLimit(limit));
  }

  private static List<Scheme> schemes(Network network) {
    return Stream.concat(BenchmarkCases.schemes(network).stream(), Stream.of(Scheme.BOTTOM))
        .distinct()
        .toList();
  }

  private static boolean finished(TimedPlan timed) {
    return timed.plan().stopReason() == StopReason.OPTIMAL
        || timed.plan().stopReason() == StopReason.FINISHED;
  }

  /** Prints each back end's time to a proof, started cold and started from the default search. */
  public static void backends(List<Network> networks, PrintStream out) {
    Backend.load();
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Proofs of optimality under schemes top, cross-layer and bottom, within "
                + LIMIT.toSeconds()
                + " s each.",
            "Back end",
            "Start",
            "Proven",
            "Total seconds",
            "Median seconds");
    for (boolean cold : List.of(true, false)) {
      for (Backend backend : Backend.values()) {
        Solver solver =
            cold
                ? new ColdStartSolver(backend, Double.POSITIVE_INFINITY)
                : new IntegerProgramSolver(backend);
        List<TimedPlan> runs =
            networks.stream()
                .flatMap(
                    network ->
                        schemes(network).stream()
                            .map(scheme -> run(network, scheme, solver, LIMIT)))
                .toList();
        table.row(
            backend,
            cold ? "cold" : "default search",
            runs.stream().filter(MipBenchmark::finished).count() + " of " + runs.size(),
            MarkdownTable.threeDigits(runs.stream().mapToDouble(TimedPlan::seconds).sum()),
            MarkdownTable.threeDigits(
                Quantiles.median().compute(Lists.transform(runs, TimedPlan::seconds))));
      }
    }
  }

  /**
   * Prints the time that each takes to reach the default solver's cost. HiGHS, the fastest from
   * cold, is told that cost and stops at its first plan that meets it.
   */
  public static void timeToCost(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Seconds to reach the default solver's cost; > marks a back end that did not.",
            "Case",
            "Cost",
            "Default reaches it",
            "Default ends",
            "HiGHS",
            "Ratio to reaching",
            "Ratio to ending");
    networks.forEach(network -> BenchmarkCases.builderFor(network, Scheme.BOTTOM).solve());
    for (Network network : networks) {
      for (Scheme scheme : schemes(network)) {
        List<Progress> reports = new ArrayList<>();
        TimedPlan own =
            TimedPlan.solve(
                BenchmarkCases.builderFor(network, scheme).threads(1).onProgress(reports::add));
        double target = own.cost() * (1 + 1e-9);
        double reached =
            reports.stream()
                    .filter(report -> report.cost() <= target)
                    .findFirst()
                    .orElseThrow()
                    .elapsed()
                    .toNanos()
                / 1e9;
        TimedPlan peer = run(network, scheme, new ColdStartSolver(Backend.HIGHS, target), MINUTE);
        table.row(
            BenchmarkCases.name(network, scheme),
            own.cost(),
            MarkdownTable.threeDigits(reached),
            MarkdownTable.threeDigits(own.seconds()),
            (finished(peer) ? "" : ">") + MarkdownTable.threeDigits(peer.seconds()),
            MarkdownTable.threeDigits(peer.seconds() / reached),
            MarkdownTable.threeDigits(peer.seconds() / own.seconds()));
      }
    }
  }

  /**
   * Prints the default solver's cost at normal effort, and that of two back ends after a minute.
   * They run side by side.
   */
  public static void costAfterAMinute(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Cost after at most 60 s from cold, over the default solver's.",
            "Case",
            "Default",
            "Its seconds",
            "HiGHS",
            "SCIP");
    for (Network network : networks) {
      Scheme scheme = BenchmarkCases.schemes(network).get(0);
      TimedPlan own = run(network, scheme, Solvers.search(), MINUTE);
      List<String> peers =
          Stream.of(Backend.HIGHS, Backend.SCIP)
              .parallel()
              .map(
                  backend ->
                      run(
                          network,
                          scheme,
                          new ColdStartSolver(backend, Double.POSITIVE_INFINITY),
                          MINUTE))
              .map(
                  peer ->
                      peer.plan().stopReason() == StopReason.INTERRUPTED
                          ? "no plan"
                          : MarkdownTable.percentAbove(peer.cost(), own.cost())
                              + (finished(peer)
                                  ? " in " + MarkdownTable.threeDigits(peer.seconds()) + " s"
                                  : ""))
              .toList();
      table.row(
          BenchmarkCases.name(network, scheme),
          own.cost(),
          MarkdownTable.threeDigits(own.seconds()),
          peers.get(0),
          peers.get(1));
    }
  }
}
