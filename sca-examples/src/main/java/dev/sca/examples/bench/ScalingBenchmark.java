package dev.sca.examples.bench;

import com.google.common.collect.Maps;
import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.MultiLayerSca;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Shows how time and memory grow with the demands, from building the network to the replay. */
public final class ScalingBenchmark {
  private ScalingBenchmark() {}

  /**
   * Prints a hundredth, a tenth and all of the full mesh of each network's bottom layer, with no
   * routes given.
   */
  public static void run(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Growth at normal effort in a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB, one run each. Memory is the most in use after a collection, during the"
                + " search or with the plan in hand.",
            "Network",
            "Demands",
            "Seconds",
            "Time over the row above",
            "MB",
            "Memory over the row above",
            "Gap");
    for (Network network : networks) {
      List<Demand> mesh = mesh(network.bottom());
      measure(meshed(network, mesh.subList(0, mesh.size() / 100)));
      Measure last = new Measure(Double.NaN, Double.NaN, 0);
      for (int divisor = 100; divisor >= 1; divisor /= 10) {
        Measure now = measure(meshed(network, mesh.subList(0, mesh.size() / divisor)));
        table.row(
            network.name(),
            mesh.size() / divisor,
            MarkdownTable.threeDigits(now.seconds),
            MarkdownTable.threeDigits(now.seconds / last.seconds),
            MarkdownTable.threeDigits(now.megabytes),
            MarkdownTable.threeDigits(now.megabytes / last.megabytes),
            Text.percent(now.gap));
        last = now;
      }
    }
  }

  /**
   * Prints each network under 4 and 24 periods, in each of which a demand has half to all of its
   * volume.
   */
  public static void periods(List<Network> networks, PrintStream out) {
    MarkdownTable table =
        new MarkdownTable(
            out,
            "Periods at normal effort, one run each.",
            "Network",
            "Seconds for 4",
            "Time for 24",
            "MB for 4",
            "Memory for 24");
    for (Network network : networks) {
      inPeriods(network, 4).effort(Effort.QUICK).solve();
      Measure few = measure(inPeriods(network, 4));
      Measure many = measure(inPeriods(network, 24));
      table.row(
          network.name(),
          MarkdownTable.threeDigits(few.seconds),
          MarkdownTable.threeDigits(many.seconds / few.seconds) + "×",
          MarkdownTable.threeDigits(few.megabytes),
          MarkdownTable.threeDigits(many.megabytes / few.megabytes) + "×");
    }
  }

  private static MultiLayerSca.Builder inPeriods(Network network, int count) {
    Random random = new Random(1);
    List<String> periods = IntStream.range(0, count).mapToObj(h -> "h" + h).toList();
    return MultiLayerSca.builder()
        .network(
            BenchmarkCases.changed(
                    network,
                    d ->
                        d.withVolumes(
                            Maps.toMap(
                                periods, h -> Math.ceil(d.volume() * random.nextDouble(0.5, 1)))))
                .periods(periods)
                .build());
  }

  private record Measure(double seconds, double megabytes, double gap) {}

  private static List<Demand> mesh(Layer layer) {
    Random random = new Random(1);
    List<Demand> demands = new ArrayList<>();
    List<Node> nodes = layer.nodes();
    for (int a = 0; a < nodes.size(); a++) {
      for (int b = 0; b < a; b++) {
        demands.add(
            Demand.of(
                "d" + demands.size(),
                nodes.get(a).id(),
                nodes.get(b).id(),
                1 + random.nextInt(20)));
      }
    }
    Collections.shuffle(demands, random);
    return demands;
  }

  private static MultiLayerSca.Builder meshed(Network network, List<Demand> demands) {
    return MultiLayerSca.builder()
        .directed(network.isDirected())
        .bottomLayer(network.bottom().withDemands(demands));
  }

  private static Measure measure(MultiLayerSca.Builder builder) {
    double before = liveMegabytes();
    double[] during = {Double.NaN, 0};
    TimedPlan timed =
        TimedPlan.solve(
            builder.onProgress(
                progress -> {
                  if (Double.isNaN(during[0]) && progress.fraction() >= 0.4) {
                    long began = System.nanoTime();
                    during[0] = liveMegabytes();
                    during[1] = TimedPlan.since(began);
                  }
                }));
    double most = Math.max(during[0], liveMegabytes());
    return new Measure(
        timed.seconds() - during[1], most - before, timed.plan().gap().orElseThrow());
  }

  private static double liveMegabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1048576.0;
  }
}
