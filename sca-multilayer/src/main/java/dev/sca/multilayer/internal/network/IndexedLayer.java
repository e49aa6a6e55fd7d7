package dev.sca.multilayer.internal.network;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.text.Text;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** One layer with its names turned into ints. */
public final class IndexedLayer {
  private final Level level;
  private final Layer layer;
  private final Graph graph;
  private final List<String> linkNames;
  private final Object2IntMap<String> nodes = new Object2IntOpenHashMap<>();
  private final Object2IntMap<String> links = new Object2IntOpenHashMap<>();

  public IndexedLayer(Network network, Level level) {
    this.level = level;
    layer = network.layer(level);
    linkNames = layer.links().stream().map(Link::id).collect(toImmutableList());
    layer.nodes().forEach(node -> nodes.put(node.id(), nodes.size()));
    linkNames.forEach(link -> links.put(link, links.size()));
    links.defaultReturnValue(-1);
    BitSet nonTransit = new BitSet();
    layer.nodes().forEach(node -> nonTransit.set(node(node.id()), !node.isTransit()));
    graph =
        new Graph(
            nodes.size(),
            layer.links().stream().mapToInt(l -> node(l.from())).toArray(),
            layer.links().stream().mapToInt(l -> node(l.to())).toArray(),
            network.isDirected(),
            nonTransit);
  }

  public Level level() {
    return level;
  }

  public Layer layer() {
    return layer;
  }

  public Graph graph() {
    return graph;
  }

  public List<String> linkNames() {
    return linkNames;
  }

  public int linkCount() {
    return linkNames.size();
  }

  public boolean hasNode(String id) {
    return nodes.containsKey(id);
  }

  public boolean hasLink(String id) {
    return links.containsKey(id);
  }

  public int node(String id) {
    return nodes.getInt(id);
  }

  /** Returns the index of a link that a user names. */
  public int link(String id) {
    int link = links.getInt(id);
    if (link < 0) {
      throw new InvalidInputException(
          "There is no "
              + Text.key(level)
              + " link "
              + Text.quote(id)
              + ". Name one of that layer's links."
              + Text.suggestion(id, linkNames));
    }
    return link;
  }

  public int[] links(Collection<String> ids) {
    int[] path = new int[ids.size()];
    int i = 0;
    for (String id : ids) {
      path[i++] = link(id);
    }
    return path;
  }

  /**
   * Returns links from an earlier plan, if they are all still there and still lead from one node to
   * the other.
   */
  public Optional<int[]> pathIfValid(List<String> ids, int source, int target) {
    return linksIfKnown(ids).filter(path -> graph.isPath(source, target, path));
  }

  Optional<int[]> linksIfKnown(List<String> ids) {
    return ids.stream().allMatch(links::containsKey) ? Optional.of(links(ids)) : Optional.empty();
  }

  public List<String> names(int[] path) {
    ImmutableList.Builder<String> names = ImmutableList.builderWithExpectedSize(path.length);
    for (int link : path) {
      names.add(linkNames.get(link));
    }
    return names.build();
  }
}
