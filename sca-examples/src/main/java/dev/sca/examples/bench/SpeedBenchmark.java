package dev.sca.examples.bench;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Solver;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Times the solvers against {@link PlainSsr}, warm and with medians. */
public final class SpeedBenchmark {
  private static final int ORDERINGS = 64;
  private static final int RUNS = 3;

  /** Runs on one and two threads alternate, because a shared machine's speed drifts. */
  private static final int PAIRS = 9;

  /**
   * A baseline whose one ordering takes longer than this is timed on single orderings, and
   * multiplied.
   */
  private static final double SLOW_SECONDS = 1;

  private SpeedBenchmark() {}

  /** Prints the published SSR and the default search against 64 orderings of the baseline. */
  public static void solvers(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Against 64 orderings of the baseline. A * marks times multiplied from fewer orderings;"
                + " the best of 64 is then the published SSR's.",
            "Case",
            "Baseline s",
            "SSR, 1 thread",
            "SSR, 2 threads over 1",
            "Quick s",
            "Quick speed",
            "Quick cost",
            "Normal s",
            "Normal speed",
            "Normal cost",
            "Normal gap");
    for (Network network : networks) {
      for (Scheme scheme : BenchmarkCases.schemes(network)) {
        Supplier<MultiLayerSca.Builder> builderFor =
            () -> BenchmarkCases.builderFor(network, scheme).threads(2);
        // The first runs are the warm-up.
        builderFor.get().solver(Solvers.publishedSsr(8)).solve();
        boolean slow =
            TimedPlan.solverOnly(builderFor.get().seed(0), new PlainSsr(1)).seconds()
                > SLOW_SECONDS;
        for (int i = 0; i < (slow ? 1 : 40); i++) {
          builderFor.get().effort(Effort.QUICK).solve();
          builderFor.get().solver(Solvers.publishedSsr(slow ? 2 : 8)).solve();
        }
        TimedPlan baseline = orderings(builderFor, slow ? 1 : ORDERINGS, PlainSsr::new, 1);
        TimedPlan one = orderings(builderFor, slow ? 8 : ORDERINGS, Solvers::publishedSsr, 1);
        TimedPlan two = orderings(builderFor, slow ? 16 : ORDERINGS, Solvers::publishedSsr, 2);
        double best =
            slow
                ? builderFor.get().solver(Solvers.publishedSsr()).solve().spareCost()
                : Math.min(baseline.cost(), one.cost());
        TimedPlan quick =
            TimedPlan.median(
                slow ? RUNS : 9, () -> TimedPlan.solve(builderFor.get().effort(Effort.QUICK)));
        TimedPlan normal = TimedPlan.median(RUNS, () -> TimedPlan.solve(builderFor.get()));
        table.row(
            BenchmarkCases.name(network, scheme),
            MarkdownTable.threeDigits(baseline.seconds()) + (slow ? "*" : ""),
            times(baseline, one),
            times(one, two),
            MarkdownTable.threeDigits(quick.seconds()),
            times(baseline, quick),
            MarkdownTable.percentAbove(quick.cost(), best),
            MarkdownTable.threeDigits(normal.seconds()),
            times(baseline, normal),
            MarkdownTable.percentAbove(normal.cost(), best),
            Text.percent(normal.plan().gap().orElseThrow()));
      }
    }
  }

  /** Returns the median time of some orderings under different seeds, scaled to 64 of them. */
  private static TimedPlan orderings(
      Supplier<MultiLayerSca.Builder> builderFor,
      int count,
      IntFunction<Solver> solver,
      int threads) {
    AtomicInteger seed = new AtomicInteger();
    TimedPlan timed =
        TimedPlan.median(
            RUNS,
            () ->
                TimedPlan.solverOnly(
                    builderFor.get().threads(threads).seed(seed.incrementAndGet()),
                    solver.apply(count)));
    return new TimedPlan(timed.plan(), timed.seconds() * ORDERINGS / count);
  }

  /** Prints the default search on two threads against one, and the serial share by Amdahl's law. */
  public static void threads(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "The search alone at normal effort, warm, over " + PAIRS + " pairs of runs.",
            "Case",
            "Seconds on one",
            "Median speed on two",
            "Range",
            "Serial share",
            "Same plan");
    for (Network network : networks) {
      for (Scheme scheme : BenchmarkCases.schemes(network)) {
        MultiLayerSca.Builder builderFor = BenchmarkCases.builderFor(network, scheme);
        builderFor.threads(2).solve();
        double[] seconds = new double[PAIRS];
        double[] speeds = new double[PAIRS];
        boolean same = true;
        for (int pair = 0; pair < PAIRS; pair++) {
          TimedPlan one = TimedPlan.solverOnly(builderFor.threads(1), Solvers.search());
          TimedPlan two = TimedPlan.solverOnly(builderFor.threads(2), Solvers.search());
          seconds[pair] = one.seconds();
          speeds[pair] = one.seconds() / two.seconds();
          same &= one.plan().saved().equals(two.plan().saved());
        }
        double speed = Quantiles.median().compute(speeds);
        table.row(
            BenchmarkCases.name(network, scheme),
            MarkdownTable.threeDigits(Quantiles.median().compute(seconds)),
            MarkdownTable.threeDigits(speed) + "×",
            MarkdownTable.threeDigits(Doubles.min(speeds))
                + " to "
                + MarkdownTable.threeDigits(Doubles.max(speeds)),
            Text.percent(Math.max(0, 2 / speed - 1)),
            same ? "yes" : "no");
      }
    }
  }

  /** Prints the time of the three restorations at normal effort. */
  public static void restorations(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Restorations at normal effort.",
            "Case",
            "Restoration",
            "Seconds",
            "Time over independent",
            "Spare",
            "Gap");
    for (Network network : networks) {
      for (Scheme scheme : BenchmarkCases.schemes(network)) {
        TimedPlan independent = null;
        for (RestorationPolicy policy : Study.restorations()) {
          BenchmarkCases.builderFor(network, scheme).policy(policy).effort(Effort.QUICK).solve();
          TimedPlan timed =
              TimedPlan.median(
                  RUNS,
                  () -> TimedPlan.solve(BenchmarkCases.builderFor(network, scheme).policy(policy)));
          independent = independent == null ? timed : independent;
          table.row(
              BenchmarkCases.name(network, scheme),
              policy.name(),
              MarkdownTable.threeDigits(timed.seconds()),
              times(timed, independent),
              timed.cost(),
              Text.percent(timed.plan().gap().orElseThrow()));
        }
      }
    }
  }

  private static String times(TimedPlan slower, TimedPlan faster) {
    return MarkdownTable.threeDigits(slower.seconds() / faster.seconds()) + "×";
  }
}
