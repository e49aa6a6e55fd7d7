package dev.sca.io.internal.draft;

import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Node;
import java.util.ArrayList;
import java.util.List;

/** One layer's elements as they are being read. Its lists are live. */
public final class LayerDraft {
  private final List<Node> nodes = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();

  public List<Node> nodes() {
    return nodes;
  }

  public List<Link> links() {
    return links;
  }

  public List<Demand> demands() {
    return demands;
  }

  public Layer build() {
    Layer.Builder layer = Layer.builder();
    nodes.forEach(layer::node);
    links.forEach(layer::link);
    demands.forEach(layer::demand);
    return layer.build();
  }
}
