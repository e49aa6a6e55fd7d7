package dev.sca.io.internal.draft;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Findings;
import dev.sca.io.internal.parse.ReadLimits;
import java.util.IdentityHashMap;

/** A network as it is being read, with the place of each element. */
public final class NetworkDraft {
  private final Findings findings;
  private final LayerDraft bottom = new LayerDraft();
  private final LayerDraft top = new LayerDraft();
  private final Network.Builder network = Network.builder();
  private boolean hasTop;
  private boolean directed;
  private boolean hasRiskGroups;

  private final String origin;

  private final IdentityHashMap<Object, String> places = new IdentityHashMap<>();

  public NetworkDraft(Findings findings, String origin) {
    this.findings = findings;
    this.origin = origin;
  }

  public Findings findings() {
    return findings;
  }

  /** Where the network as a whole comes from. */
  public String origin() {
    return origin;
  }

  /** Returns the builder that takes what belongs to no layer: the name, policies and limits. */
  public Network.Builder settings() {
    return network;
  }

  public boolean hasTop() {
    return hasTop;
  }

  public void addTopLayer() {
    hasTop = true;
  }

  public boolean isDirected() {
    return directed;
  }

  public void setDirected(boolean directed) {
    this.directed = directed;
  }

  public boolean hasRiskGroups() {
    return hasRiskGroups;
  }

  public LayerDraft layer(Level level) {
    return level == Level.TOP ? top : bottom;
  }

  /** Returns the layer that takes traffic of no stated layer. */
  public Level upper() {
    return hasTop ? Level.TOP : Level.BOTTOM;
  }

  public String placeOf(Object element) {
    return places.getOrDefault(element, origin);
  }

  public void node(Level level, Node node, String place) {
    layer(level).nodes().add(placed(node, place));
  }

  public void link(Level level, Link link, String place) {
    if (link.from().equals(link.to())) {
      findings.warn(
          place,
          "Link "
              + Text.quote(link.id())
              + " is a self-loop at "
              + Text.quote(link.from())
              + ", and is skipped.");
    } else {
      layer(level).links().add(placed(link, place));
    }
  }

  public void demand(Level level, Demand demand, String place) {
    if (demand.from().equals(demand.to())) {
      findings.warn(
          place,
          "Demand "
              + Text.quote(demand.id())
              + " runs from "
              + Text.quote(demand.from())
              + " to itself, and is skipped.");
    } else {
      layer(level).demands().add(placed(demand, place));
    }
  }

  public void riskGroup(RiskGroup group, String place) {
    hasRiskGroups = true;
    network.riskGroup(placed(group, place));
  }

  public <T> T placed(T element, String place) {
    places.put(element, place);
    requireRoom(0, place);
    return element;
  }

  /** Refuses to take more elements than the heap can plan for. */
  public void requireRoom(long more, String place) {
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
  public Network build() {
    network.directed(directed).bottomLayer(bottom.build());
    if (hasTop) {
      network.topLayer(top.build());
    }
    if (bottom.nodes().isEmpty()) {
      findings.error(
          origin,
          "The network has no nodes. Give a file with a topology; traffic alone goes with"
              + " --demands.");
    }
    Network built = null;
    try {
      built = bottom.nodes().isEmpty() ? null : network.build();
    } catch (InvalidInputException e) {
      findings.addAll(e.located(this::placeOf));
    }
    findings.throwIfErrors();
    return requireNonNull(built);
  }
}
