package dev.sca.multilayer;

import static com.google.common.collect.ImmutableMap.toImmutableMap;

import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.multilayer.internal.igp.FailureSweep;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The indexed results that a simulation, its links and its states share.
 *
 * @param network the network with its routes and all its demands
 * @param usable the most that each routed link may carry, or infinity
 */
record IgpResults(
    Network network,
    Overlay overlay,
    LinkMetrics metrics,
    FailureSweep sweep,
    double[] usable,
    Map<String, Integer> demandIndex) {
  Level level() {
    return LinkMetrics.routedLevel(network);
  }

  Topology topology() {
    return overlay.topology();
  }

  List<Link> links() {
    return network.layer(level()).links();
  }

  List<Demand> demands() {
    return network.layer(level()).demands();
  }

  /** Returns the amounts that are above 0 by name, the largest first. */
  static Map<String, Double> largestFirst(double[] amounts, IntFunction<String> name) {
    return IntStream.range(0, amounts.length)
        .filter(i -> amounts[i] > 0)
        .mapToObj(i -> Map.entry(name.apply(i), FailureSweep.withoutNoise(amounts[i])))
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .collect(toImmutableMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
