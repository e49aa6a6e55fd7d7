package dev.sca.examples.bench;

import com.google.common.collect.Lists;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.io.NetworkFiles;
import dev.sca.io.PlanFiles;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Times the whole command, Java's start included, in turn with another launcher. */
public final class ReleaseBenchmark {
  /** One seed's cost can differ from another's by more than the two releases do. */
  private static final int SEEDS = 3;

  private record Run(SavedPlan plan, double seconds) {
    double total() {
      return plan.workingCost() + plan.spareCost();
    }

    double gap() {
      return 1 - plan.lowerBound().orElseThrow() / plan.spareCost();
    }
  }

  private record Pair(Run before, Run now) {}

  private final String earlier;
  private final String present;

  /** Prepares to compare two launchers, both of which are built already. */
  public ReleaseBenchmark(String earlier, String present) {
    this.earlier = earlier;
    this.present = present;
  }

  /** Prints the time, spare and gap of both on given working paths. */
  public void spare(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Spare at normal effort: means over " + SEEDS + " seeds, geometric for the ratios.",
            "Case",
            "Earlier s",
            "Now s",
            "Speed",
            "Spare",
            "Earlier gap",
            "Gap");
    List<Pair> all = new ArrayList<>();
    for (Network network : networks) {
      for (Scheme scheme : BenchmarkCases.schemes(network)) {
        List<Pair> pairs = new ArrayList<>();
        for (int seed = 1; seed <= SEEDS; seed++) {
          String[] flags = {"--scheme", Text.key(scheme), "--seed", Integer.toString(seed)};
          pairs.add(new Pair(run(earlier, network, flags), run(present, network, flags)));
        }
        row(table, BenchmarkCases.name(network, scheme), pairs);
        all.addAll(pairs);
      }
    }
    row(table, "All", all);
  }

  private static void row(MarkdownTable table, String name, List<Pair> pairs) {
    table.row(
        name,
        MarkdownTable.threeDigits(mean(pairs, p -> p.before.seconds)),
        MarkdownTable.threeDigits(mean(pairs, p -> p.now.seconds)),
        MarkdownTable.threeDigits(
                Math.exp(mean(pairs, p -> Math.log(p.before.seconds / p.now.seconds))))
            + "×",
        MarkdownTable.percentAbove(
            Math.exp(
                mean(pairs, p -> Math.log(p.now.plan.spareCost() / p.before.plan.spareCost()))),
            1),
        Text.percent(mean(pairs, p -> p.before.gap())),
        Text.percent(mean(pairs, p -> p.now.gap())));
  }

  private static double mean(List<Pair> pairs, ToDoubleFunction<Pair> figure) {
    return pairs.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Prints the wider scopes against the other launcher's plan on the cheapest paths. */
  public void scopes(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Total cost, one run each.",
            "Network",
            "Scope",
            "Seconds",
            "Time over spare",
            "Total",
            "Gap");
    for (Network given : networks) {
      Network network = BenchmarkCases.withoutWorkingPaths(given);
      Run before = run(earlier, network);
      for (Scope scope : List.of(Scope.ROUTES, Scope.LAYOUT)) {
        if (scope == Scope.ROUTES || network.top().isPresent()) {
          Run now =
              run(
                  present,
                  scope == Scope.LAYOUT ? BenchmarkCases.withoutLayout(network) : network,
                  "--optimise",
                  Text.key(scope));
          table.row(
              network.name(),
              Text.key(scope),
              MarkdownTable.threeDigits(now.seconds),
              MarkdownTable.threeDigits(now.seconds / before.seconds) + "×",
              MarkdownTable.percentAbove(now.total(), before.total()),
              Text.percent(1 - now.plan.totalBound().orElseThrow() / now.total()));
        }
      }
    }
  }

  private static Run run(String launcher, Network network, String... flags) {
    try {
      Path folder = Files.createTempDirectory("sca");
      try {
        Path input = folder.resolve("network.json");
        Path plan = folder.resolve("plan.json");
        Path log = folder.resolve("log");
        NetworkFiles.write(network, input);
        List<String> command =
            Lists.newArrayList(
                launcher,
                "plan",
                input.toString(),
                "--failures",
                "links",
                "--out",
                plan.toString());
        command.addAll(List.of(flags));
        long began = System.nanoTime();
        int status =
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        double seconds = TimedPlan.since(began);
        if (status != 0) {
          throw new InvalidInputException(launcher + " failed: " + Files.readString(log));
        }
        return new Run(PlanFiles.read(plan), seconds);
      } finally {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
