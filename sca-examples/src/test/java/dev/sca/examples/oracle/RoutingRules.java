package dev.sca.examples.oracle;

import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** Adds non-transit nodes and diverse groups to random networks. */
final class RoutingRules {
  private RoutingRules() {}

  /** Returns a network with each of the two for one seed in three. */
  static Network add(Network network, long seed) {
    SplittableRandom random = new SplittableRandom(31 * seed + 7);
    Network grouped =
        random.nextInt(3) == 0
            ? withGroup(network, d -> d.id().endsWith("0") || d.id().equals("d1"))
            : network;
    return random.nextInt(3) == 0 ? withNonTransitNodes(grouped, random) : grouped;
  }

  static Network withGroup(Network network, Predicate<Demand> isMember) {
    Network result = network;
    for (Level level : Level.values()) {
      Layer layer = network.layer(level);
      result =
          with(
              result,
              level,
              layer.withDemands(
                  layer.demands().stream()
                      .map(d -> isMember.test(d) ? d.withDiverseGroup("pair") : d)
                      .toList()));
    }
    return result;
  }

  /** Takes transit from up to two nodes of each layer, where that leaves every flow a path. */
  static Network withNonTransitNodes(Network network, SplittableRandom random) {
    Network result = network;
    for (Level level :
        List.of(Level.TOP, Level.BOTTOM, random.nextBoolean() ? Level.TOP : Level.BOTTOM)) {
      Layer layer = result.layer(level);
      List<Node> nodes = new ArrayList<>(layer.nodes());
      int v = random.nextInt(nodes.size());
      nodes.set(v, nodes.get(v).withTransit(false));
      Layer.Builder changed = Layer.builder();
      nodes.forEach(changed::node);
      try {
        result =
            with(
                result,
                level,
                changed.build().withLinks(layer.links()).withDemands(layer.demands()));
      } catch (InvalidInputException e) {
        if (!e.getMessage().contains("has no path at all")) {
          throw e;
        }
      }
    }
    return result;
  }

  private static Network with(Network network, Level level, Layer layer) {
    return (level == Level.TOP
            ? network.toBuilder().topLayer(layer)
            : network.toBuilder().bottomLayer(layer))
        .build();
  }
}
