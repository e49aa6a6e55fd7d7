package dev.sca.examples.bench;

import static java.util.stream.Collectors.joining;

import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Net 0 and seeded networks of the sizes in the paper's Table I. Its Nets 1 to 7 are not published
 * as data, so these only match their sizes.
 */
public final class StudyNetworks {
  private StudyNetworks() {}

  /** Returns Net 0, then a full and a partial mesh for each size. */
  public static List<Network> all() {
    // Sites, fibres, routers, and the top links of the partial mesh.
    int[][] sizes = {
      {10, 22, 6, 9},
      {12, 25, 7, 12},
      {13, 23, 8, 14},
      {17, 31, 10, 16},
      {18, 27, 10, 18},
      {23, 33, 10, 22},
      {26, 30, 8, 13}
    };
    return Stream.concat(
            Stream.of(net0()),
            Arrays.stream(sizes)
                .flatMap(
                    s ->
                        Stream.of(
                            generate(s[0], s[1], s[2], s[2] * (s[2] - 1) / 2, "full"),
                            generate(s[0], s[1], s[2], s[3], "partial"))))
        .toList();
  }

  /** Returns Net 0 under the shortest-hop layout that gives Table I's row: W = 9 and S = 11. */
  public static Network net0() {
    Layer.Builder fibres = Layer.builder().nodes("a", "b", "c", "d", "e");
    for (String ends : List.of("ab", "ae", "bc", "be", "cd", "ce", "de")) {
      fibres.link(ends, ends.substring(0, 1), ends.substring(1));
    }
    Layer.Builder routers = Layer.builder().nodes("a", "b", "c", "d");
    for (String walk : List.of("ab", "abc", "aed", "bc", "bcd", "cd")) {
      String from = walk.substring(0, 1);
      String to = walk.substring(walk.length() - 1);
      List<String> route =
          IntStream.range(1, walk.length())
              .mapToObj(
                  i ->
                      walk.substring(i - 1, i + 1)
                          .chars()
                          .sorted()
                          .mapToObj(Character::toString)
                          .collect(joining()))
              .toList();
      routers
          .link(Link.of(from + "-" + to, from, to).withRoute(route))
          .demand(Demand.of(from + to, from, to, 1).withRoute(List.of(from + "-" + to)));
    }
    return Network.builder()
        .name("Net 0")
        .bottomLayer(fibres.build())
        .topLayer(routers.build())
        .build();
  }

  private static Network generate(int sites, int fibres, int routers, int topLinks, String mesh) {
    Random random = new Random(31L * sites + fibres);
    Layer bottom = ringWithChords("f", IntStream.range(0, sites).toArray(), fibres, random).build();
    int[] housed = IntStream.range(0, routers).map(r -> r * sites / routers).toArray();
    Layer.Builder top = ringWithChords("t", housed, topLinks, random);
    for (int a = 0; a < routers; a++) {
      for (int b = a + 1; b < routers; b++) {
        top.demand(Demand.of("d" + a + "-" + b, "n" + housed[a], "n" + housed[b], 1));
      }
    }
    return Network.builder()
        .name("generated-" + sites + "-" + mesh)
        .bottomLayer(bottom)
        .topLayer(top.build())
        .build();
  }

  /** A ring has no bridge, and a top ring laid along it makes an immune layout possible. */
  private static Layer.Builder ringWithChords(
      String prefix, int[] nodes, int links, Random random) {
    Layer.Builder layer = Layer.builder();
    List<int[]> ring = new ArrayList<>();
    List<int[]> chords = new ArrayList<>();
    for (int a = 0; a < nodes.length; a++) {
      layer.nodes("n" + nodes[a]);
      for (int b = a + 1; b < nodes.length; b++) {
        (b == a + 1 || b - a == nodes.length - 1 ? ring : chords)
            .add(new int[] {nodes[a], nodes[b]});
      }
    }
    Collections.shuffle(chords, random);
    Stream.concat(ring.stream(), chords.stream())
        .limit(links)
        .forEach(
            ends -> layer.link(prefix + ends[0] + "-" + ends[1], "n" + ends[0], "n" + ends[1]));
    return layer;
  }
}
