package dev.sca.cli;

import dev.sca.io.IgpFiles;
import dev.sca.io.IgpSummary;
import dev.sca.io.LoadedNetwork;
import dev.sca.multilayer.IgpSimulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sca simulate}: routes the traffic as an IGP does, in every failure. */
@Command(
    name = "simulate",
    description = "Route the traffic as an IGP does, and find each link's load in every failure.")
final class SimulateCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "NETWORK",
      description = "A network file of any format, CSV tables, or a folder of them.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--out", paramLabel = "OUT.json", description = "Write the loads and the order.")
  private @Nullable Path out;

  @Mixin private final MetricOptions metrics = new MetricOptions();
  @Mixin private final ReportOptions reports = new ReportOptions();
  @Mixin private final NetworkOptions network = new NetworkOptions();
  @Mixin private final InputOptions input = new InputOptions();
  @Mixin private final Console console = new Console();

  @Override
  public Integer call() throws IOException {
    reports.claimIn(new OutputPaths(input, files).file(out), "failures.csv", "worst-loads.csv");
    LoadedNetwork loaded = input.readAndShow(files, console);
    IgpSimulation simulation = metrics.simulate(network.builderFor(loaded.network()));
    // Clear any interrupt, so that the result can be written.
    Thread.interrupted();
    console.warn(simulation.warnings());
    if (out != null) {
      IgpFiles.write(simulation, out);
    }
    reports.write(simulation, loaded.reading());
    console.out().print(IgpSummary.of(simulation, loaded.reading()));
    return simulation.shortages().isEmpty() && simulation.cutOffDemands().isEmpty()
        ? 0
        : Main.CHECK_FAILED;
  }
}
