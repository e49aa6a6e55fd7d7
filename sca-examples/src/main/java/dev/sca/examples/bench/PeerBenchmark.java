package dev.sca.examples.bench;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import dev.sca.core.Network;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.internal.Backend;
import dev.sca.exact.internal.ExactEngine;
import dev.sca.multilayer.Scheme;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures the integer program's back ends, started cold, against each other and the default
 * solver.
 */
public final class PeerBenchmark {
  private static final Duration BACKEND_LIMIT = Duration.ofSeconds(10);
  private static final Duration MINUTE = Duration.ofSeconds(60);

  private PeerBenchmark() {}

  private static Timed cold(
      Network network, Scheme scheme, @Nullable Backend backend, Duration limit) {
    Backend.load();
    return Timed.solve(
        Cases.ask(network, scheme).solver(new ExactEngine(backend, false)).timeLimit(limit));
  }

  /** Prints each back end's time to a proof, on one thread. */
  public static void backends(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Seconds to a proven optimum; > marks no proof within the limit.",
            "Case",
            "CP-SAT",
            "SCIP",
            "HiGHS");
    Map<Backend, List<Timed>> runs =
        Maps.toMap(EnumSet.allOf(Backend.class), backend -> new ArrayList<>());
    for (Network network : networks) {
      for (Scheme scheme : Cases.schemes(network)) {
        List<Object> row = Lists.newArrayList(Cases.name(network, scheme));
        runs.forEach(
            (backend, list) -> {
              Timed timed = cold(network, scheme, backend, BACKEND_LIMIT);
              list.add(timed);
              row.add((isProven(timed) ? "" : ">") + Table.rough(timed.seconds()));
            });
        table.row(row.toArray());
      }
    }
    summary(
        table,
        "Proven",
        runs,
        list -> list.stream().filter(PeerBenchmark::isProven).count() + " of " + list.size());
    summary(
        table,
        "Total seconds",
        runs,
        list -> Table.rough(list.stream().mapToDouble(Timed::seconds).sum()));
    summary(
        table,
        "Median seconds",
        runs,
        list -> Table.rough(Quantiles.median().compute(Lists.transform(list, Timed::seconds))));
  }

  private static boolean isProven(Timed timed) {
    return timed.plan().stopReason() == StopReason.OPTIMAL;
  }

  private static void summary(
      Table table,
      String label,
      Map<Backend, List<Timed>> runs,
      Function<List<Timed>, String> figure) {
    table.row(Stream.concat(Stream.of(label), runs.values().stream().map(figure)).toArray());
  }

  /**
   * Prints the time that each takes to reach the default solver's cost, both on one thread. A back
   * end reports no incumbents, so it is rerun with doubling limits, and credited with the limit
   * before the one that succeeds: less than it needs.
   */
  public static void timeToCost(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Seconds to reach the default solver's cost.",
            "Case",
            "Cost",
            "Default reaches it",
            "Default ends",
            "Back end needs over",
            "Ratio to reaching",
            "Ratio to ending");
    networks.forEach(network -> Cases.ask(network, Cases.schemes(network).get(0)).solve());
    for (Network network : networks) {
      for (Scheme scheme : Cases.schemes(network)) {
        List<Progress> reports = new ArrayList<>();
        Timed own =
            Timed.median(
                3,
                () -> {
                  reports.clear();
                  return Timed.solve(
                      Cases.ask(network, scheme).threads(1).onProgress(reports::add));
                });
        double target = own.cost() * (1 + 1e-9);
        double reached =
            reports.stream()
                    .filter(report -> report.cost() <= target)
                    .findFirst()
                    .orElseThrow()
                    .elapsed()
                    .toNanos()
                / 1e9;
        double failed = 0;
        for (double limit = 0.125;
            limit <= 32
                && cold(network, scheme, null, Duration.ofMillis((long) (1000 * limit))).cost()
                    > target;
            limit *= 2) {
          failed = limit;
        }
        table.row(
            Cases.name(network, scheme),
            own.cost(),
            Table.rough(reached),
            Table.rough(own.seconds()),
            failed,
            Table.rough(failed / reached),
            Table.rough(failed / own.seconds()));
      }
    }
  }

  /** Prints the back end's cost after a minute against the default solver's at normal effort. */
  public static void costAfterAMinute(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Cost after at most 60 s.",
            "Case",
            "Default",
            "Its seconds",
            "Back end",
            "Its seconds",
            "Back end over default");
    for (Network network : networks) {
      Scheme scheme = Cases.schemes(network).get(0);
      Timed own = Timed.solve(Cases.ask(network, scheme).threads(1).timeLimit(MINUTE));
      Timed peer = cold(network, scheme, null, MINUTE);
      table.row(
          Cases.name(network, scheme),
          own.cost(),
          Table.rough(own.seconds()),
          peer.cost(),
          Table.rough(peer.seconds()),
          Table.above(peer.cost(), own.cost()));
    }
  }
}
