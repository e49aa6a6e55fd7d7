package dev.sca.io.internal.draft;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.sca.core.Demand;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Diagnostics;
import dev.sca.io.internal.parse.ReadLimits;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network as it is being read, with the place of each element. */
public final class NetworkDraft {
  private final Diagnostics diagnostics;
  private final String origin;
  private final InputRole role;
  private final @Nullable NetworkDraft host;
  private final LayerDraft bottom;
  private final LayerDraft top;
  private final NetworkSettings settings = new NetworkSettings();
  private final Periods periods;
  private final List<RiskGroup> riskGroups = new ArrayList<>();
  private final RiskGroupMemberships memberships = new RiskGroupMemberships();
  private final IdentityHashMap<Object, String> places = new IdentityHashMap<>();
  private final UnitConverter units;
  private final UnreadColumns unreadColumns;
  private final List<InputNote> inputs;
  private final Set<Object> verbatim;
  private boolean hasTop;
  private boolean directed;

  public NetworkDraft(Diagnostics diagnostics, String origin) {
    this(diagnostics, origin, InputRole.NETWORK, null);
  }

  private NetworkDraft(
      Diagnostics diagnostics, String origin, InputRole role, @Nullable NetworkDraft host) {
    this.diagnostics = diagnostics;
    this.origin = origin;
    this.role = role;
    this.host = host;
    bottom = new LayerDraft(diagnostics);
    top = new LayerDraft(diagnostics);
    units = host == null ? new UnitConverter(diagnostics) : host.units;
    inputs = host == null ? new ArrayList<>() : host.inputs;
    verbatim = host == null ? Sets.newIdentityHashSet() : host.verbatim;
    unreadColumns = host == null ? new UnreadColumns(this) : host.unreadColumns;
    periods = new Periods(this);
  }

  /** Returns a draft for a file that gives this network a part, in the same units. */
  public NetworkDraft forPart(InputRole part, String place) {
    return new NetworkDraft(diagnostics, place, part, this);
  }

  public InputRole role() {
    return role;
  }

  /** Returns the draft of the whole network, which is this one unless it is for a part. */
  public NetworkDraft host() {
    return host == null ? this : host;
  }

  public UnitConverter units() {
    return units;
  }

  public UnreadColumns unreadColumns() {
    return unreadColumns;
  }

  public RiskGroupMemberships memberships() {
    return memberships;
  }

  /** Returns what each input was taken as. The list is live. */
  public List<InputNote> inputs() {
    return inputs;
  }

  public List<RiskGroup> riskGroups() {
    return riskGroups;
  }

  /** Marks the elements so far as exact: no route of theirs is reworded, and no twin is sought. */
  public void keepVerbatim() {
    verbatim.addAll(places.keySet());
  }

  /** Lets every route be reworded, as it must be once links have been merged. */
  void releaseVerbatim() {
    verbatim.clear();
  }

  boolean isVerbatim(Object element) {
    return verbatim.contains(element);
  }

  /** Replaces elements in one of the lists, each in its place. */
  public <T> void replaceAll(List<T> elements, UnaryOperator<T> change) {
    elements.replaceAll(
        element -> {
          T changed = change.apply(element);
          String place = placeOf(element);
          places.remove(element);
          places.put(changed, place);
          return changed;
        });
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Where the network as a whole comes from. */
  public String origin() {
    return origin;
  }

  public NetworkSettings settings() {
    return settings;
  }

  public Periods periods() {
    return periods;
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

  /** Returns the id of a node by any of its names. A router may go by a name of its site. */
  public String nodeNamed(Level level, String name, String place) {
    NameIndex names = layer(level).nodeNames();
    return (names.knows(name) ? names : bottom.nodeNames()).idOf(name, place);
  }

  public void node(Level level, Node node, String place) {
    layer(level).nodes().add(placed(node, place));
    layer(level).nodeNames().add(node.id());
  }

  /** Returns whether a link is to be left out, because it or one of its ends is not in service. */
  public boolean leavesOut(Level level, Link link, Entry entry) {
    NameIndex nodes = layer(level).nodeNames();
    String kind = level == Level.TOP ? "Top link" : "Link";
    boolean isOut = ServiceState.leavesOut(entry, kind, link.id());
    if (!isOut
        && Stream.of(link.from(), link.to())
            .anyMatch(
                end ->
                    nodes.isLeftOut(end)
                        || (!nodes.knows(end) && bottom.nodeNames().isLeftOut(end)))) {
      entry.omit(
          kind + "s to nodes that are left out are left out too",
          link.id(),
          "Check the nodes' status.");
      isOut = true;
    }
    if (isOut) {
      layer(level).linkNames().leaveOut(link.id());
      entry.texts(Field.ID).forEach(layer(level).linkNames()::leaveOut);
    }
    return isOut;
  }

  public void link(Level level, Link link, String place) {
    if (link.from().equals(link.to())) {
      diagnostics.warn(
          place,
          "Link "
              + Text.quote(link.id())
              + " is a self-loop at "
              + Text.quote(link.from())
              + ", and is skipped.");
    } else {
      layer(level).links().add(placed(link, place));
      layer(level).linkNames().add(link.id());
      layer(level).nodeNames().add(link.from());
      layer(level).nodeNames().add(link.to());
    }
  }

  public void demand(Level level, Demand demand, String place) {
    if (demand.from().equals(demand.to())) {
      diagnostics.warn(
          place,
          "Demand "
              + Text.quote(demand.id())
              + " runs from "
              + Text.quote(demand.from())
              + " to itself, and is skipped.");
    } else {
      layer(level).demands().add(placed(demand, place));
      layer(level).demandNames().add(demand.id());
    }
  }

  /** Adds the demands of another file. One whose name an earlier file has used gets a suffix. */
  public void addDemandsOf(NetworkDraft part, Level level) {
    NameIndex names = layer(level).demandNames();
    Set<String> earlier = Set.copyOf(names.ids());
    for (Demand demand : part.layer(part.upper()).demands()) {
      demand(
          level,
          earlier.contains(demand.id())
              ? ElementFields.renamed(demand, names.unused(demand.id()))
              : demand,
          part.placeOf(demand));
    }
  }

  public void riskGroup(RiskGroup group, String place) {
    riskGroups.add(placed(group, place));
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

  /** Settles the risk groups, the direction and the top links' routes, once all links are read. */
  public void settleTopology(ReadOptions options) {
    memberships.addTo(this);
    RiskGroupCheck.run(this);
    new LinkDirections(this, options).settle();
  }

  /** Returns the network, or throws with all that was found wrong in reading and in checking it. */
  public Network build(ReadOptions options) {
    unreadColumns.report(options);
    for (Level level : Level.values()) {
      RouteResolver.settleDemands(this, level);
    }
    units.warnOfBareFigures();
    periods.check();
    Network.Builder network = settings.builder().periods(periods.names()).units(units.chosen());
    riskGroups.forEach(network::riskGroup);
    network.directed(directed).bottomLayer(bottom.build());
    if (hasTop) {
      network.topLayer(top.build());
    }
    if (bottom.nodes().isEmpty()) {
      diagnostics.error(
          origin,
          "The network has no nodes. Give a file with a topology; traffic alone goes with"
              + " --demands.");
    }
    Network built = null;
    try {
      built = bottom.nodes().isEmpty() ? null : network.build();
    } catch (InvalidInputException e) {
      diagnostics.addAll(e.located(this::placeOf));
    }
    diagnostics.throwIfErrors();
    return requireNonNull(built);
  }
}
