package dev.sca.examples.bench;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.io.NetworkReader;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Scheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Loads the benchmarks' networks, and makes their builders and variants. */
public final class BenchmarkCases {
  private BenchmarkCases() {}

  /** Reads network files, and those in folders in the order of their names. */
  public static List<Network> load(List<String> paths) {
    return paths.stream()
        .map(Path::of)
        .flatMap(BenchmarkCases::files)
        .map(file -> NetworkReader.of(file).read().network())
        .toList();
  }

  private static Stream<Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      List<Path> files =
          entries
              .filter(
                  file -> file.toString().matches(".*\\.(json|gml|graphml|n2p|xml|txt)(\\.gz)?"))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new InvalidInputException(
            path + ": The folder has no network file. Name one that has.");
      }
      return files.stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the paper's Models A and B, or the one scheme of a one-layer network. */
  static List<Scheme> schemes(Network network) {
    return network.top().isPresent()
        ? List.of(Scheme.TOP, Scheme.CROSS_LAYER)
        : List.of(Scheme.BOTTOM);
  }

  /** Returns a builder against single link failures. */
  static MultiLayerSca.Builder builderFor(Network network, Scheme scheme) {
    return MultiLayerSca.builder().network(network).scheme(scheme).protectAgainst(Failures.links());
  }

  static String name(Network network, Scheme scheme) {
    return network.name() + ", " + Text.key(scheme);
  }

  /** Returns a network whose demands keep only their ends and volumes. */
  static Network withoutWorkingPaths(Network network) {
    return changed(network, d -> Demand.of(d.id(), d.from(), d.to(), d.volume())).build();
  }

  /** Returns the builder of a network with each demand changed. */
  static Network.Builder changed(Network network, UnaryOperator<Demand> change) {
    UnaryOperator<Layer> each =
        layer -> layer.withDemands(layer.demands().stream().map(change).toList());
    Network.Builder builder = network.toBuilder().bottomLayer(each.apply(network.bottom()));
    network.top().map(each).ifPresent(builder::topLayer);
    return builder;
  }

  /** Returns a network of two layers whose top links keep only their ends. */
  static Network withoutLayout(Network network) {
    Layer top = network.top().orElseThrow();
    List<Link> links = top.links().stream().map(l -> Link.of(l.id(), l.from(), l.to())).toList();
    return network.toBuilder().topLayer(top.withLinks(links)).build();
  }
}
