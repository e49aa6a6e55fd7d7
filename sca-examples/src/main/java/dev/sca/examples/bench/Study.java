package dev.sca.examples.bench;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.Loss;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Reruns the paper's section IV, and measures the common pool, which the paper only defines. */
public final class Study {
  private static final Duration EXACT_LIMIT = Duration.ofSeconds(60);

  private final PrintStream out;

  /** Makes a study that prints Markdown. */
  public Study(PrintStream out) {
    this.out = out;
  }

  static List<RestorationPolicy> restorations() {
    return List.of(
        RestorationPolicy.failureIndependent(),
        RestorationPolicy.failureDependent(),
        RestorationPolicy.stubRelease());
  }

  /** Prints the three tables for those networks that have two layers. */
  public void print(List<Network> all) {
    all.stream()
        .filter(network -> network.top().isEmpty())
        .forEach(
            network ->
                out.println(Text.quote(network.name()) + " has one layer, and is left out."));
    // Fixing each layout first gives every scheme the same H.
    List<Network> networks =
        all.stream()
            .filter(network -> network.top().isPresent())
            .map(
                network -> BenchmarkCases.builderFor(network, Scheme.TOP).survivability().network())
            .toList();
    models(networks);
    restorationTable(networks);
    pools(networks);
  }

  private void models(List<Network> networks) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Table I. Spare under Models A and B; seconds are exact / SSR / default. A ? marks an"
                + " exact cost not proven in "
                + EXACT_LIMIT.toSeconds()
                + " s or under a trap.",
            "Network",
            "Sites, fibres",
            "Routers, links",
            "W",
            "A exact",
            "A SSR",
            "A default",
            "B exact",
            "B SSR",
            "B default",
            "A seconds",
            "B seconds");
    for (Network network : networks) {
      List<Object> costs = new ArrayList<>();
      List<Object> times = new ArrayList<>();
      double working = 0;
      for (Scheme scheme : BenchmarkCases.schemes(network)) {
        TimedPlan exact =
            TimedPlan.solve(
                BenchmarkCases.builderFor(network, scheme)
                    .solver(ExactSolver.create())
                    .timeLimit(EXACT_LIMIT));
        TimedPlan ssr =
            TimedPlan.solve(
                BenchmarkCases.builderFor(network, scheme).solver(Solvers.publishedSsr()));
        TimedPlan search = TimedPlan.solve(BenchmarkCases.builderFor(network, scheme));
        costs.addAll(
            List.of(
                Text.number(exact.cost())
                    + (exact.plan().stopReason() == StopReason.OPTIMAL ? "" : "?"),
                range(ssr.plan()),
                search.cost()));
        times.add(
            Stream.of(exact, ssr, search)
                .map(timed -> Text.format("%.2f", timed.seconds()))
                .collect(joining(" / ")));
        working = search.plan().workingCost();
      }
      table.row(
          Iterables.toArray(
              Iterables.concat(
                  List.of(
                      network.name(),
                      size(network.bottom()),
                      size(network.layer(Level.TOP)),
                      working),
                  costs,
                  times),
              Object.class));
    }
  }

  private static String size(Layer layer) {
    return layer.nodes().size() + ", " + layer.links().size();
  }

  private static String range(Plan ssr) {
    return Text.number(Collections.min(ssr.orderingCosts()))
        + "–"
        + Text.number(Collections.max(ssr.orderingCosts()));
  }

  private void restorationTable(List<Network> networks) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Table II. Model A by restoration: the default solver, and in brackets the range of 64"
                + " SSR orderings. A loss is one demand in one failure.",
            "Network",
            "Failures",
            "Independent",
            "Dependent",
            "Stub release",
            "Losses",
            "Of them at an end");
    for (Network network : networks) {
      for (Failures failures : List.of(Failures.links(), Failures.nodes())) {
        List<Object> row = Lists.newArrayList(network.name(), failures);
        List<Loss> losses = List.of();
        for (RestorationPolicy policy : restorations()) {
          MultiLayerSca.Builder builderFor =
              BenchmarkCases.builderFor(network, Scheme.TOP)
                  .protectAgainst(failures)
                  .policy(policy);
          Plan plan = builderFor.solve();
          losses = plan.losses();
          row.add(
              Text.number(plan.spareCost())
                  + " ("
                  + range(builderFor.solver(Solvers.publishedSsr()).solve())
                  + ")");
        }
        row.addAll(
            List.of(
                losses.size(),
                losses.stream().filter(loss -> loss.cause() == LossCause.END_DOWN).count()));
        table.row(row.toArray());
      }
    }
  }

  private void pools(List<Network> networks) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Table III. Both layers restore, lightpaths included: separate pools against the common"
                + " pool, by the default solver.",
            "Network",
            "Separate pools",
            "Common pool",
            "Change");
    for (Network network : networks) {
      double separate =
          BenchmarkCases.builderFor(network, Scheme.CROSS_LAYER)
              .restoreLightpaths(true)
              .solve()
              .spareCost();
      double common =
          BenchmarkCases.builderFor(network, Scheme.COMMON_POOL)
              .restoreLightpaths(true)
              .solve()
              .spareCost();
      table.row(network.name(), separate, common, MarkdownTable.percentAbove(common, separate));
    }
  }
}
