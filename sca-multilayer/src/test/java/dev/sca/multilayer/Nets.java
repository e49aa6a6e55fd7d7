package dev.sca.multilayer;

import com.google.common.base.Splitter;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Small networks in a shorthand: a link "ab" joins a and b. */
final class Nets {
  private Nets() {}

  static List<String> words(String text) {
    return Splitter.on(' ').omitEmptyStrings().splitToList(text);
  }

  static Layer.Builder layer(String links) {
    Layer.Builder layer = Layer.builder();
    words(links).stream()
        .flatMap(link -> Stream.of(link.substring(0, 1), link.substring(1, 2)))
        .distinct()
        .forEach(layer::nodes);
    words(links).forEach(link -> layer.link(link, link.substring(0, 1), link.substring(1, 2)));
    return layer;
  }

  static MultiLayerSca.Builder oneLayer(String links) {
    return MultiLayerSca.builder().bottomLayer(layer(links).build());
  }

  static Demand demand(String ends, double volume, String route) {
    return Demand.of(ends, ends.substring(0, 1), ends.substring(1, 2), volume)
        .withRoute(words(route));
  }

  /** Returns a one-layer network. */
  static Network network(Layer.Builder layer) {
    return Network.builder().bottomLayer(layer.build()).build();
  }

  /** Returns a network with each bottom link changed. */
  static Network withFibres(Network network, UnaryOperator<Link> change) {
    return network.toBuilder()
        .bottomLayer(
            network.bottom().withLinks(network.bottom().links().stream().map(change).toList()))
        .build();
  }

  static Network equipped(Network network, Equipment equipment) {
    return withFibres(network, link -> link.withEquipment(equipment));
  }

  /**
   * The triangle ab, bc, ca, under top links "abT", "bcT" and "caT" that each ride their own fibre.
   */
  static Network twoTriangles(Demand... demands) {
    Layer top = layer("abT bcT caT").build();
    return Network.builder()
        .bottomLayer(layer("ab bc ca").build())
        .topLayer(
            top.withDemands(List.of(demands))
                .withLinks(
                    top.links().stream()
                        .map(l -> l.withRoute(List.of(l.id().substring(0, 2))))
                        .toList()))
        .build();
  }

  static MultiLayerSca.Builder on(Network network) {
    return MultiLayerSca.builder().network(network);
  }

  /** Net 0 of the paper, laid out as in section III-B, with no demands. */
  static MultiLayerSca.Builder net0() {
    Layer fibres =
        Layer.builder()
            .nodes("a", "b", "c", "d", "e")
            .link("1", "a", "b")
            .link("2", "a", "e")
            .link("3", "b", "c")
            .link("4", "b", "e")
            .link("5", "c", "d")
            .link("6", "c", "e")
            .link("7", "d", "e")
            .build();
    return MultiLayerSca.builder()
        .bottomLayer(fibres)
        .topLayer(layer("ab ac ad bc bd cd").build())
        .lightpath("ab", "1")
        .lightpath("ac", "2", "6")
        .lightpath("ad", "2", "7")
        .lightpath("bc", "3")
        .lightpath("bd", "4", "7")
        .lightpath("cd", "5");
  }

  static MultiLayerSca.Builder net0WithMesh() {
    MultiLayerSca.Builder builder = net0();
    words("ab ac ad bc bd cd").forEach(pair -> builder.demand(demand(pair, 1, pair)));
    return builder;
  }

  /** A grid with demands of many sizes, on which no search proves its plan at once. */
  static MultiLayerSca.Builder grid(int side, int demands) {
    Layer.Builder layer = Layer.builder();
    Random random = new Random(side);
    for (int v = 0; v < side * side; v++) {
      layer.nodes("n" + v);
      if (v % side > 0) {
        layer.link("h" + v, "n" + (v - 1), "n" + v);
      }
      if (v >= side) {
        layer.link("v" + v, "n" + (v - side), "n" + v);
      }
    }
    for (int d = 0; d < demands; d++) {
      int[] ends = random.ints(0, side * side).distinct().limit(2).toArray();
      layer.demand(Demand.of("d" + d, "n" + ends[0], "n" + ends[1], 1 + random.nextInt(97)));
    }
    return MultiLayerSca.builder().bottomLayer(layer.build());
  }
}
