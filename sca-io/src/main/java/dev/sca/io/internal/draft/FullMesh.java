package dev.sca.io.internal.draft;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Supplies a bare topology with a demand between every two nodes that a path joins. */
public final class FullMesh {
  private FullMesh() {}

  public static Network addTo(Network network, double volume, NetworkDraft draft) {
    Layer layer = network.layer(draft.upper());
    boolean ordered = network.isDirected() || network.isDuplex();
    List<String> nodes = Lists.transform(layer.nodes(), Node::id);
    Map<String, Integer> index = new HashMap<>();
    nodes.forEach(node -> index.put(node, index.size()));
    Function<Function<Link, String>, int[]> ends =
        end ->
            layer.links().stream()
                .mapToInt(link -> requireNonNull(index.get(end.apply(link))))
                .toArray();
    Connectivity reach =
        new Connectivity(
            new Graph(
                nodes.size(), ends.apply(Link::from), ends.apply(Link::to), network.isDirected()),
            new BitSet());
    Multiset<Integer> pieces =
        HashMultiset.create(IntStream.range(0, nodes.size()).map(reach::piece).boxed().toList());
    draft.requireRoom(
        pieces.entrySet().stream()
                .mapToLong(piece -> piece.getCount() * (piece.getCount() - 1L))
                .sum()
            / (ordered ? 1 : 2),
        draft.origin());
    int count = pieces.elementSet().size();
    if (count > 1) {
      draft
          .diagnostics()
          .warn(
              draft.origin(),
              "The topology is in "
                  + count
                  + " pieces, so the full mesh is made within each piece.");
    }
    UniqueNames names = new UniqueNames(List.of());
    List<Demand> demands = new ArrayList<>(layer.demands());
    demands.forEach(demand -> names.unique(demand.id()));
    for (int a = 0; a < nodes.size(); a++) {
      for (int b = ordered ? 0 : a; b < nodes.size(); b++) {
        if (a != b && reach.piece(a) == reach.piece(b)) {
          demands.add(
              Demand.of(
                  names.unique(nodes.get(a) + "-" + nodes.get(b)),
                  nodes.get(a),
                  nodes.get(b),
                  volume));
        }
      }
    }
    return (draft.hasTop()
            ? network.toBuilder().topLayer(layer.withDemands(demands))
            : network.toBuilder().bottomLayer(layer.withDemands(demands)))
        .build();
  }
}
