package dev.sca.cli;

import dev.sca.core.BackupLimits;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Scope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say what to protect, within which limits, and at what price. */
final class ModelOptions {
  @Mixin private final NetworkOptions networkOptions = new NetworkOptions();

  @Option(
      names = "--restore-lightpaths",
      description = "Let the bottom layer restore the lightpaths too.")
  private boolean restoreLightpaths;

  @Option(
      names = "--class-policy",
      paramLabel = "CLASS=POLICY",
      description = "The restoration of one class of service.")
  private Map<String, RestorationPolicy> classPolicies = new LinkedHashMap<>();

  @Option(
      names = "--optimise",
      paramLabel = "spare|routes|layout",
      description = "Choose the backups (default), the working paths too, or the lightpaths too.")
  private Scope scope = Scope.SPARE;

  @Option(
      names = "--minimise",
      paramLabel = "cost|utilisation",
      description = "The least cost (default), or the most headroom in what is installed.")
  private Objective objective = Objective.COST;

  @Option(names = "--max-hops", paramLabel = "N", description = "The most links of a backup.")
  private @Nullable Integer maxHops;

  @Option(
      names = "--max-length",
      paramLabel = "X",
      description = "The greatest length of a backup.")
  private @Nullable Double maxLength;

  @Option(
      names = "--max-stretch",
      paramLabel = "X",
      description = "The greatest ratio of a backup to its working path.")
  private @Nullable Double maxStretch;

  @Option(
      names = "--max-working-hops",
      paramLabel = "N",
      description = "The most links of a chosen working path.")
  private @Nullable Integer maxWorkingHops;

  @Option(
      names = "--max-working-length",
      paramLabel = "X",
      description = "The greatest length of a chosen working path.")
  private @Nullable Double maxWorkingLength;

  @Option(
      names = "--max-working-stretch",
      paramLabel = "X",
      description = "The greatest ratio of a chosen working path to the shortest.")
  private @Nullable Double maxWorkingStretch;

  @Option(
      names = "--avoid-links",
      split = ",",
      paramLabel = "ID",
      description =
          "Bottom links that no backup may use. Working paths stay on them; see --out-of-service.")
  private List<String> links = new ArrayList<>();

  @Option(
      names = "--avoid-nodes",
      split = ",",
      paramLabel = "ID",
      description =
          "Bottom nodes that no backup may pass. Working paths stay on them; see --out-of-service.")
  private List<String> nodes = new ArrayList<>();

  @Option(
      names = "--avoid-top-links",
      split = ",",
      paramLabel = "ID",
      description =
          "Top links that no backup may use. Working paths stay on them; see --out-of-service.")
  private List<String> topLinks = new ArrayList<>();

  @Option(
      names = "--avoid-routers",
      split = ",",
      paramLabel = "ID",
      description =
          "Top nodes that no backup may pass. Working paths stay on them; see --out-of-service.")
  private List<String> routers = new ArrayList<>();

  NetworkOptions networkOptions() {
    return networkOptions;
  }

  MultiLayerSca.Builder builderFor(Network network) {
    MultiLayerSca.Builder builder =
        networkOptions
            .builderFor(network)
            .restoreLightpaths(restoreLightpaths)
            .optimise(scope)
            .minimise(objective);
    classPolicies.forEach(builder::policyForClass);
    BackupLimits limits =
        limits(maxHops, maxLength, maxStretch)
            .avoidingLinks(links)
            .avoidingNodes(nodes)
            .avoidingTopLinks(topLinks)
            .avoidingRouters(routers);
    if (!limits.isNone()) {
      builder.limits(network.limits().and(limits));
    }
    BackupLimits onWorking = limits(maxWorkingHops, maxWorkingLength, maxWorkingStretch);
    if (!onWorking.isNone()) {
      builder.workingLimits(network.workingLimits().and(onWorking));
    }
    return builder;
  }

  private static BackupLimits limits(
      @Nullable Integer hops, @Nullable Double length, @Nullable Double stretch) {
    BackupLimits limits = BackupLimits.none();
    limits = hops == null ? limits : limits.withMaxHops(hops);
    limits = length == null ? limits : limits.withMaxLength(length);
    return stretch == null ? limits : limits.withMaxStretch(stretch);
  }
}
