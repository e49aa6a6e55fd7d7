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

  /** A shared machine's pace drifts by more than a thread's gain varies, so the two take turns. */
  private static final int PAIRS = 9;

  /**
   * A baseline whose one ordering takes longer than this is timed on single orderings, and
   * multiplied.
   */
  private static final double SLOW_SECONDS = 1;

  private SpeedBenchmark() {}

  /** Prints the published SSR and the default search against 64 orderings of the baseline. */
  public static void solvers(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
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
      for (Scheme scheme : Cases.schemes(network)) {
        Supplier<MultiLayerSca.Builder> ask = () -> Cases.ask(network, scheme).threads(2);
        // The first runs are the warm-up.
        ask.get().solver(Solvers.publishedSsr(8)).solve();
        boolean slow =
            Timed.solverOnly(ask.get().seed(0), new PlainSsr(1)).seconds() > SLOW_SECONDS;
        for (int i = 0; i < (slow ? 1 : 40); i++) {
          ask.get().effort(Effort.QUICK).solve();
          ask.get().solver(Solvers.publishedSsr(slow ? 2 : 8)).solve();
        }
        Timed baseline = orderings(ask, slow ? 1 : ORDERINGS, PlainSsr::new, 1);
        Timed one = orderings(ask, slow ? 8 : ORDERINGS, Solvers::publishedSsr, 1);
        Timed two = orderings(ask, slow ? 16 : ORDERINGS, Solvers::publishedSsr, 2);
        double best =
            slow
                ? ask.get().solver(Solvers.publishedSsr()).solve().spareCost()
                : Math.min(baseline.cost(), one.cost());
        Timed quick =
            Timed.median(slow ? RUNS : 9, () -> Timed.solve(ask.get().effort(Effort.QUICK)));
        Timed normal = Timed.median(RUNS, () -> Timed.solve(ask.get()));
        table.row(
            Cases.name(network, scheme),
            Table.rough(baseline.seconds()) + (slow ? "*" : ""),
            times(baseline, one),
            times(one, two),
            Table.rough(quick.seconds()),
            times(baseline, quick),
            Table.above(quick.cost(), best),
            Table.rough(normal.seconds()),
            times(baseline, normal),
            Table.above(normal.cost(), best),
            Text.percent(normal.plan().gap().orElseThrow()));
      }
    }
  }

  /** Returns the median time of some orderings under different seeds, scaled to 64 of them. */
  private static Timed orderings(
      Supplier<MultiLayerSca.Builder> ask, int count, IntFunction<Solver> solver, int threads) {
    AtomicInteger seed = new AtomicInteger();
    Timed timed =
        Timed.median(
            RUNS,
            () ->
                Timed.solverOnly(
                    ask.get().threads(threads).seed(seed.incrementAndGet()), solver.apply(count)));
    return new Timed(timed.plan(), timed.seconds() * ORDERINGS / count);
  }

  /** Prints the default search on two threads against one, and the serial share by Amdahl's law. */
  public static void threads(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "The search alone at normal effort, warm, over " + PAIRS + " pairs of runs.",
            "Case",
            "Seconds on one",
            "Median speed on two",
            "Range",
            "Serial share",
            "Same plan");
    for (Network network : networks) {
      for (Scheme scheme : Cases.schemes(network)) {
        MultiLayerSca.Builder ask = Cases.ask(network, scheme);
        ask.threads(2).solve();
        double[] seconds = new double[PAIRS];
        double[] speeds = new double[PAIRS];
        boolean same = true;
        for (int pair = 0; pair < PAIRS; pair++) {
          Timed one = Timed.solverOnly(ask.threads(1), Solvers.search());
          Timed two = Timed.solverOnly(ask.threads(2), Solvers.search());
          seconds[pair] = one.seconds();
          speeds[pair] = one.seconds() / two.seconds();
          same &= one.plan().saved().equals(two.plan().saved());
        }
        double speed = Quantiles.median().compute(speeds);
        table.row(
            Cases.name(network, scheme),
            Table.rough(Quantiles.median().compute(seconds)),
            Table.rough(speed) + "×",
            Table.rough(Doubles.min(speeds)) + " to " + Table.rough(Doubles.max(speeds)),
            Text.percent(Math.max(0, 2 / speed - 1)),
            same ? "yes" : "no");
      }
    }
  }

  /** Prints the time of the three restorations at normal effort. */
  public static void restorations(List<Network> networks, PrintStream out) {
    Table table =
        new Table(
            out,
            "Restorations at normal effort.",
            "Case",
            "Restoration",
            "Seconds",
            "Time over independent",
            "Spare",
            "Gap");
    for (Network network : networks) {
      for (Scheme scheme : Cases.schemes(network)) {
        Timed independent = null;
        for (RestorationPolicy policy : Study.restorations()) {
          Cases.ask(network, scheme).policy(policy).effort(Effort.QUICK).solve();
          Timed timed =
              Timed.median(RUNS, () -> Timed.solve(Cases.ask(network, scheme).policy(policy)));
          independent = independent == null ? timed : independent;
          table.row(
              Cases.name(network, scheme),
              policy.name(),
              Table.rough(timed.seconds()),
              times(timed, independent),
              timed.cost(),
              Text.percent(timed.plan().gap().orElseThrow()));
        }
      }
    }
  }

  private static String times(Timed slower, Timed faster) {
    return Table.rough(slower.seconds() / faster.seconds()) + "×";
  }
}
