package dev.sca.io;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** A network as it is being read, with the place of each element. */
final class Draft {
  /** One layer's elements. */
  static final class Parts {
    final List<Node> nodes = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    final List<Demand> demands = new ArrayList<>();

    Layer build() {
      Layer.Builder layer = Layer.builder();
      nodes.forEach(layer::node);
      links.forEach(layer::link);
      demands.forEach(layer::demand);
      return layer.build();
    }
  }

  final Findings findings;
  final Parts bottom = new Parts();
  final Parts top = new Parts();
  final Network.Builder network = Network.builder();
  boolean hasTop;
  boolean directed;

  /** Whether there are risk groups, which are not part of a layer. */
  boolean hasSettings;

  /** Where the network as a whole comes from. */
  final String origin;

  private final IdentityHashMap<Object, String> places = new IdentityHashMap<>();

  Draft(Findings findings, String origin) {
    this.findings = findings;
    this.origin = origin;
  }

  Parts layer(Level level) {
    return level == Level.TOP ? top : bottom;
  }

  /** Returns the layer that takes traffic of no stated layer. */
  Level upper() {
    return hasTop ? Level.TOP : Level.BOTTOM;
  }

  String placeOf(Object element) {
    return places.getOrDefault(element, origin);
  }

  void node(Level level, Node node, String place) {
    layer(level).nodes.add(placed(node, place));
  }

  void link(Level level, Link link, String place) {
    if (link.from().equals(link.to())) {
      findings.warn(
          place,
          "Link "
              + Text.quote(link.id())
              + " is a self-loop at "
              + Text.quote(link.from())
              + ", and is skipped.");
    } else {
      layer(level).links.add(placed(link, place));
    }
  }

  void demand(Level level, Demand demand, String place) {
    if (demand.from().equals(demand.to())) {
      findings.warn(
          place,
          "Demand "
              + Text.quote(demand.id())
              + " runs from "
              + Text.quote(demand.from())
              + " to itself, and is skipped.");
    } else {
      layer(level).demands.add(placed(demand, place));
    }
  }

  void riskGroup(RiskGroup group, String place) {
    hasSettings = true;
    network.riskGroup(placed(group, place));
  }

  <T> T placed(T element, String place) {
    places.put(element, place);
    requireRoom(0, place);
    return element;
  }

  /** Refuses to take more elements than the heap can plan for. */
  void requireRoom(long more, String place) {
    if (places.size() + more > ReadLimits.elements()) {
      throw new InvalidInputException(
          place
              + ": The network has more than "
              + ReadLimits.elements()
              + " nodes, links and demands, the limit for this heap. Give Java more with -Xmx, or"
              + " use fewer.");
    }
  }

  /** Returns the network, or throws with all that was found wrong in reading and in checking it. */
  Network build() {
    network.directed(directed).bottomLayer(bottom.build());
    if (hasTop) {
      network.topLayer(top.build());
    }
    if (bottom.nodes.isEmpty()) {
      findings.error(
          origin,
          "The network has no nodes. Give a file with a topology; traffic alone goes with"
              + " --demands.");
    }
    Network built = null;
    try {
      built = bottom.nodes.isEmpty() ? null : network.build();
    } catch (InvalidInputException e) {
      findings.addAll(e.located(this::placeOf));
    }
    findings.throwIfErrors();
    return requireNonNull(built);
  }
}
