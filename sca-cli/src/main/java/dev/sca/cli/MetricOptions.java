package dev.sca.cli;

import dev.sca.multilayer.IgpMetrics;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.MultiLayerSca;
import picocli.CommandLine.Option;

/** The flag that chooses the link metrics of an IGP simulation. */
final class MetricOptions {
  @Option(
      names = "--metrics",
      paramLabel = "given|length|hops",
      description =
          "The IGP's metrics: the links' own (default), their lengths, or 1 for each hop.")
  private IgpMetrics metrics = IgpMetrics.GIVEN;

  IgpSimulation simulate(MultiLayerSca.Builder builder) {
    return builder.simulate(metrics);
  }
}
