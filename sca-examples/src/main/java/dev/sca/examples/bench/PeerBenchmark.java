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
import dev.sca.exact.internal.ColdStart;
import dev.sca.exact.internal.ExactEngine;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures the integer program's back ends against each other and the default solver. Each has one
 * thread.
 */
public final class PeerBenchmark {
  private static final Duration LIMIT = Duration.ofSeconds(10);
  private static final Duration MINUTE = Duration.ofSeconds(60);

  /** A back end with no start. If it finds nothing, each backup stays on its cheapest path. */
  private record Cold(Backend backend, double target) implements BackupSolver {
    @Override
    public String name() {
      return backend.name();
    }

    @Override
    public Solution solve(Problem problem, SolveControl control) {
      Backend.load();
      return ColdStart.solve(problem, backend, target, control)
          .orElse(
              new Solution(
                  problem.starts(), 0, Double.NaN, true, StopReason.INTERRUPTED, new double[0]));
    }
  }

  private PeerBenchmark() {}

  private static Timed run(Network network, Scheme scheme, Solver solver, Duration limit) {
    return Timed.solve(Cases.ask(network, scheme).threads(1).solver(solver).timeLimit(limit));
  }

  private static List<Scheme> schemes(Network network) {
    return Stream.concat(Cases.schemes(network).stream(), Stream.of(Scheme.BOTTOM))
        .distinct()
        .toList();
  }

  private static boolean finished(Timed timed) {
    return timed.plan().stopReason() == StopReason.OPTIMAL
        || timed.plan().stopReason() == StopReason.FINISHED;
  }

  /** Prints each back end's time to a proof, started cold and started from the default search. */
  public static void backends(List<Network> networks, PrintStream out) {
    Backend.load();
    Table table =
        new Table(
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
            cold ? new Cold(backend, Double.POSITIVE_INFINITY) : new ExactEngine(backend);
        List<Timed> runs =
            networks.stream()
                .flatMap(
                    network ->
                        schemes(network).stream()
                            .map(scheme -> run(network, scheme, solver, LIMIT)))
                .toList();
        table.row(
            backend,
            cold ? "cold" : "default search",
            runs.stream().filter(PeerBenchmark::finished).count() + " of " + runs.size(),
            Table.rough(runs.stream().mapToDouble(Timed::seconds).sum()),
            Table.rough(Quantiles.median().compute(Lists.transform(runs, Timed::seconds))));
      }
    }
  }

  /**
   * Prints the time that each takes to reach the default solver's cost. HiGHS, the fastest from
   * cold, is told that cost and stops at its first plan that meets it.
   */
  public static void timeToCost(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Seconds to reach the default solver's cost; > marks a back end that did not.",
            "Case",
            "Cost",
            "Default reaches it",
            "Default ends",
            "HiGHS",
            "Ratio to reaching",
            "Ratio to ending");
    networks.forEach(network -> Cases.ask(network, Scheme.BOTTOM).solve());
    for (Network network : networks) {
      for (Scheme scheme : schemes(network)) {
        List<Progress> reports = new ArrayList<>();
        Timed own = Timed.solve(Cases.ask(network, scheme).threads(1).onProgress(reports::add));
        double target = own.cost() * (1 + 1e-9);
        double reached =
            reports.stream()
                    .filter(report -> report.cost() <= target)
                    .findFirst()
                    .orElseThrow()
                    .elapsed()
                    .toNanos()
                / 1e9;
        Timed peer = run(network, scheme, new Cold(Backend.HIGHS, target), MINUTE);
        table.row(
            Cases.name(network, scheme),
            own.cost(),
            Table.rough(reached),
            Table.rough(own.seconds()),
            (finished(peer) ? "" : ">") + Table.rough(peer.seconds()),
            Table.rough(peer.seconds() / reached),
            Table.rough(peer.seconds() / own.seconds()));
      }
    }
  }

  /**
   * Prints the default solver's cost at normal effort, and that of two back ends after a minute.
   * They run side by side.
   */
  public static void costAfterAMinute(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Cost after at most 60 s from cold, over the default solver's.",
            "Case",
            "Default",
            "Its seconds",
            "HiGHS",
            "SCIP");
    for (Network network : networks) {
      Scheme scheme = Cases.schemes(network).get(0);
      Timed own = run(network, scheme, Solvers.search(), MINUTE);
      List<String> peers =
          Stream.of(Backend.HIGHS, Backend.SCIP)
              .parallel()
              .map(
                  backend ->
                      run(network, scheme, new Cold(backend, Double.POSITIVE_INFINITY), MINUTE))
              .map(
                  peer ->
                      peer.plan().stopReason() == StopReason.INTERRUPTED
                          ? "no plan"
                          : Table.above(peer.cost(), own.cost())
                              + (finished(peer) ? " in " + Table.rough(peer.seconds()) + " s" : ""))
              .toList();
      table.row(
          Cases.name(network, scheme),
          own.cost(),
          Table.rough(own.seconds()),
          peers.get(0),
          peers.get(1));
    }
  }
}
