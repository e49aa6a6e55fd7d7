package dev.sca.testkit;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Small ready networks. Each link costs 1.
 *
 * @since 1.0.0
 */
public final class TestNetworks {
  private TestNetworks() {}

  /**
   * Returns the ring a–b–c–d with links ab, bc, cd and da, demand "ac" of 10 on ab and bc, and
   * demand "cd" of 4 on cd.
   */
  public static Network ring() {
    return oneLayer(
        "ring",
        layer("abcd", "ab bc cd da")
            .demand(demand("ac", 10, "ab", "bc"))
            .demand(demand("cd", 4, "cd")));
  }

  /**
   * Returns the ring with node s on the spur "as", and only demand "sb" of 4 on as and ab, which a
   * cut of the spur loses.
   */
  public static Network spur() {
    return oneLayer("spur", layer("abcds", "ab bc cd da as").demand(demand("sb", 4, "as", "ab")));
  }

  /**
   * Returns a network in which demand "st" of 10 is pinned to sa, ab and bt, and no one backup
   * avoids all three.
   */
  public static Network trap() {
    return oneLayer(
        "trap", layer("sabtxy", "sa ab bt sx xb ay yt").demand(demand("st", 10, "sa", "ab", "bt")));
  }

  /**
   * Returns a grid with rows a b c, d e f and g h i. A link is named by its ends, such as "ab" or
   * "ad". Demand "df" of 10 works on de and ef, and can be backed up to the north or to the south.
   */
  public static Network grid() {
    return oneLayer(
        "grid",
        layer("abcdefghi", "ab bc de ef gh hi ad dg be eh cf fi")
            .demand(demand("df", 10, "de", "ef")));
  }

  /**
   * Returns the five-site example, Net 0, of the paper cited in {@link
   * dev.sca.multilayer.MultiLayerSca}: fibres "1" to "7", a full mesh of top links "a-b" to "c-d",
   * and unit demands "ab" to "cd".
   */
  public static Network net0() {
    Layer.Builder fibres = Layer.builder().nodes("a", "b", "c", "d", "e");
    List<String> ends = List.of("ab", "ae", "bc", "be", "cd", "ce", "de");
    for (int i = 0; i < ends.size(); i++) {
      fibres.link(Integer.toString(i + 1), ends.get(i).substring(0, 1), ends.get(i).substring(1));
    }
    Layer.Builder routers = Layer.builder().nodes("a", "b", "c", "d");
    ImmutableMap.of("ab", "1", "ac", "26", "ad", "27", "bc", "3", "bd", "47", "cd", "5")
        .forEach(
            (pair, route) -> {
              String link = pair.charAt(0) + "-" + pair.charAt(1);
              routers
                  .link(
                      Link.of(link, pair.substring(0, 1), pair.substring(1))
                          .withRoute(letters(route)))
                  .demand(demand(pair, 1, link));
            });
    return Network.builder()
        .name("net0")
        .bottomLayer(fibres.build())
        .topLayer(routers.build())
        .build();
  }

  /**
   * Returns a small two-layer network that depends on the seed alone. Sites are "n0" and so on,
   * fibres "f0", routers "r0", top links "t0". Across seeds there are spurs, parallel and one-way
   * links, risk groups, several routers at a site, real volumes, and demands in both layers, of
   * classes "gold" and "bronze".
   */
  public static Network random(long seed) {
    return new RandomNetwork(seed).build();
  }

  /**
   * Returns the network of {@link #random} with some features added. Its nodes, links and demands
   * keep their names.
   *
   * @since 1.1.0
   */
  public static Network randomWith(long seed, Set<NetworkFeature> features) {
    return RandomFeatures.add(random(seed), seed, features);
  }

  /**
   * Returns {@link #randomWith} some features that the seed chooses, each two times in three.
   *
   * @since 1.1.0
   */
  public static Network randomMixed(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split().split();
    return randomWith(
        seed,
        Arrays.stream(NetworkFeature.values())
            .filter(feature -> random.nextInt(3) > 0)
            .collect(toImmutableSet()));
  }

  /**
   * Returns the duplex triangle ab, bc, ca with periods "day" and "night". Demand "ab" works on ab
   * with 90 by day and 10 by night, and demand "cb" on bc with 10 by day and 90 by night.
   *
   * @since 1.1.0
   */
  public static Network dayAndNight() {
    return Network.builder()
        .name("day and night")
        .duplex(true)
        .periods(List.of("day", "night"))
        .bottomLayer(
            layer("abc", "ab bc ca")
                .demand(demand("ab", 90, "ab").withVolumes(Map.of("night", 10.0)))
                .demand(demand("cb", 90, "bc").withVolumes(Map.of("day", 10.0)))
                .build())
        .build();
  }

  /**
   * Returns sites a and b with routers a1, a2, b1 and b2. Top link "a1-b1" rides fibre "north" of
   * length 100, and "a2-b2" rides "south" of length 150. Demand "ab" of 10 runs between the sites,
   * and works on "a1-b1".
   *
   * @since 1.1.0
   */
  public static Network dualHomed() {
    Layer.Builder fibres = Layer.builder().nodes("a", "b");
    Layer.Builder routers = Layer.builder().demand(demand("ab", 10, "a1-b1"));
    for (int plane = 1; plane <= 2; plane++) {
      String fibre = plane == 1 ? "north" : "south";
      fibres.link(Link.of(fibre, "a", "b").withLength(50 + 50 * plane));
      routers
          .node(Node.of("a" + plane).withSite("a"))
          .node(Node.of("b" + plane).withSite("b"))
          .link(
              Link.of("a" + plane + "-b" + plane, "a" + plane, "b" + plane)
                  .withRoute(List.of(fibre)));
    }
    return Network.builder()
        .name("dual-homed")
        .bottomLayer(fibres.build())
        .topLayer(routers.build())
        .build();
  }

  private static List<String> letters(String text) {
    return Splitter.fixedLength(1).splitToList(text);
  }

  private static Layer.Builder layer(String nodes, String links) {
    Layer.Builder layer = Layer.builder().nodes(letters(nodes).toArray(String[]::new));
    Splitter.on(' ')
        .split(links)
        .forEach(link -> layer.link(link, link.substring(0, 1), link.substring(1)));
    return layer;
  }

  private static Demand demand(String ends, double volume, String... route) {
    return Demand.of(ends, ends.substring(0, 1), ends.substring(1), volume)
        .withRoute(List.of(route));
  }

  private static Network oneLayer(String name, Layer.Builder layer) {
    return Network.builder().name(name).bottomLayer(layer.build()).build();
  }
}
