package dev.sca.testkit;

import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Generates the seeded two-layer networks of {@link TestNetworks#random}. */
final class RandomNetwork {
  private final long seed;
  private final SplittableRandom random;
  private final boolean directed;

  RandomNetwork(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    directed = random.nextInt(4) == 0;
  }

  Network build() {
    int ring = 5 + random.nextInt(3);
    int sites = ring + random.nextInt(2);
    Layer.Builder bottom = Layer.builder();
    IntStream.range(0, sites).forEach(v -> bottom.nodes("n" + v));
    List<Link> fibres = links("f", "n", ring, sites, 2 + random.nextInt(3));
    fibres.forEach(
        link ->
            bottom.link(link.withCost(1 + random.nextInt(4)).withLength(10 + random.nextInt(90))));
    demands("b", "n", sites, 2).forEach(bottom::demand);
    int routers = 4 + random.nextInt(2);
    Layer.Builder top = Layer.builder();
    IntStream.range(0, routers)
        .forEach(
            v ->
                top.node(
                    Node.of("r" + v)
                        .withSite("n" + (v < 4 ? v * sites / 4 : random.nextInt(sites)))));
    links("t", "r", routers, routers, 1 + random.nextInt(3)).forEach(top::link);
    demands("d", "r", routers, 4).forEach(top::demand);
    RiskGroup duct =
        RiskGroup.of(
            "duct",
            random.ints(0, fibres.size()).distinct().limit(2).mapToObj(f -> "f" + f).toList());
    return Network.builder()
        .name("random " + seed)
        .directed(directed)
        .bottomLayer(bottom.build())
        .topLayer(top.build())
        .riskGroup(duct)
        .build();
  }

  /** Returns a ring with chords, and any nodes past the ring on spurs. */
  private List<Link> links(String prefix, String node, int ring, int nodes, int chords) {
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < nodes + chords; i++) {
      int from = i < nodes ? i : random.nextInt(ring);
      int to = i < ring ? (i + 1) % ring : i < nodes ? random.nextInt(ring) : other(from, ring);
      links.add(Link.of(prefix + links.size(), node + from, node + to));
      if (directed && i < nodes) {
        links.add(Link.of(prefix + links.size(), node + to, node + from));
      }
    }
    return links;
  }

  private List<Demand> demands(String prefix, String node, int nodes, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              int from = random.nextInt(nodes);
              return Demand.of(
                      prefix + i,
                      node + from,
                      node + other(from, nodes),
                      (1 + random.nextInt(80)) / 10.0)
                  .withServiceClass(random.nextBoolean() ? "gold" : "bronze");
            })
        .toList();
  }

  private int other(int node, int count) {
    return (node + 1 + random.nextInt(count - 1)) % count;
  }
}
