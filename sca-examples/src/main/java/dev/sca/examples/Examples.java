package dev.sca.examples;

import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.exact.SolverUnavailableException;
import dev.sca.examples.bench.BenchmarkCases;
import dev.sca.examples.bench.MipBenchmark;
import dev.sca.examples.bench.ModulesBenchmark;
import dev.sca.examples.bench.ReleaseBenchmark;
import dev.sca.examples.bench.ScalingBenchmark;
import dev.sca.examples.bench.SpeedBenchmark;
import dev.sca.examples.bench.Study;
import dev.sca.examples.bench.StudyNetworks;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Supplier;

/** Runs the study, a benchmark or an example, by name. */
public final class Examples {
  private static final String USAGE =
      """
      usage: java -jar sca-examples.jar COMMAND [ARGUMENT...]
        first-plan            the README's program
        study [PATH...]       the paper's tables, on these networks or on generated ones
        speed PATH...         the solvers against SSR written plainly
        restoration PATH...   dependent and stub-release against independent
        growth PATH...        time and memory up to the full mesh of the bottom layer
        periods PATH...       time and memory under 4 and 24 periods
        threads PATH...       the default search on two threads against one
        release SCA PATH...   ./sca against an earlier release's launcher
        scopes SCA PATH...    ./sca with --optimise against that launcher without
        modules PATH...       a search that sees modules against a linear plan rounded up
        backends PATH...      CP-SAT, SCIP and HiGHS, each started cold
        peer-time PATH...     the default solver and the best back end, in time to one cost
        peer-cost PATH...     the same two, in cost after 60 s
      A PATH is a network file or a folder of them.
      """;

  private Examples() {}

  /** Runs one command, and exits with status 2 on bad input. */
  public static void main(String[] args) {
    try {
      run(List.of(args), System.out);
    } catch (InvalidInputException | SolverUnavailableException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  static void run(List<String> args, PrintStream out) {
    String command = args.isEmpty() ? "" : args.get(0);
    Supplier<List<Network>> networks =
        () -> {
          if (args.size() < 2) {
            throw new InvalidInputException(USAGE);
          }
          return BenchmarkCases.load(args.subList(1, args.size()));
        };
    switch (command) {
      case "first-plan" -> FirstPlan.main(new String[0]);
      case "study" -> new Study(out).print(args.size() > 1 ? networks.get() : StudyNetworks.all());
      case "speed" -> SpeedBenchmark.solvers(networks.get(), out);
      case "restoration" -> SpeedBenchmark.restorations(networks.get(), out);
      case "growth" -> ScalingBenchmark.run(networks.get(), out);
      case "modules" -> ModulesBenchmark.run(networks.get(), out);
      case "periods" -> ScalingBenchmark.periods(networks.get(), out);
      case "threads" -> SpeedBenchmark.threads(networks.get(), out);
      case "release" -> beside(args).spare(BenchmarkCases.load(args.subList(2, args.size())), out);
      case "scopes" -> beside(args).scopes(BenchmarkCases.load(args.subList(2, args.size())), out);
      case "backends" -> MipBenchmark.backends(networks.get(), out);
      case "peer-time" -> MipBenchmark.timeToCost(networks.get(), out);
      case "peer-cost" -> MipBenchmark.costAfterAMinute(networks.get(), out);
      default -> throw new InvalidInputException(USAGE);
    }
  }

  private static ReleaseBenchmark beside(List<String> args) {
    if (args.size() < 3) {
      throw new InvalidInputException(USAGE);
    }
    return new ReleaseBenchmark(args.get(1), "./sca");
  }
}
