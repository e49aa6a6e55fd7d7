package dev.sca.multilayer.internal.working;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.multilayer.LossCause;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * A flow on its working path, with the failures that hit it. Paths are arcs of an {@link ArcGraph}.
 */
public final class RoutedFlow implements Flow {
  private final Overlay overlay;
  private final Traffic traffic;
  private final int[] working;
  private final List<Failure> failures;
  private final int[] fatal;

  public RoutedFlow(Overlay overlay, FailureImpact impact, Traffic traffic, int[] working) {
    this(
        overlay,
        impact,
        traffic,
        working,
        k -> !impact.leavesPath(k, traffic.source(), traffic.target()));
  }

  /** Makes a flow whose fatal failures are known, as they are the same on all its paths. */
  public RoutedFlow(
      Overlay overlay, FailureImpact impact, Traffic traffic, int[] working, IntPredicate isFatal) {
    this.overlay = overlay;
    this.traffic = traffic;
    this.working = working;
    ImmutableList.Builder<Failure> survivable = ImmutableList.builder();
    IntArrayList lost = new IntArrayList();
    BitSet seen = new BitSet();
    for (int arc : working) {
      for (int k : impact.failuresOn()[arc]) {
        if (!seen.get(k)) {
          seen.set(k);
          if (!isFatal.test(k)) {
            survivable.add(overlay.topology().failures().get(k));
          } else {
            lost.add(k);
          }
        }
      }
    }
    failures = survivable.build();
    fatal = lost.toIntArray();
  }

  /** Returns a top link's lightpath on its route, given how the failures hit the bottom layer. */
  public static RoutedFlow lightpath(
      Overlay overlay, FailureImpact impact, int link, double volume) {
    Traffic traffic = Traffic.lightpath(overlay.topology(), link, volume);
    ArcGraph arcs = overlay.topology().arcs(Level.BOTTOM);
    int[] path =
        arcs.path(overlay.layout()[link], traffic.source(), traffic.target()).orElseThrow();
    return new RoutedFlow(overlay, impact, traffic, path);
  }

  public Traffic traffic() {
    return traffic;
  }

  public FlowKey key() {
    return traffic.key();
  }

  public int source() {
    return traffic.source();
  }

  public int target() {
    return traffic.target();
  }

  public int[] working() {
    return working;
  }

  /** Returns the stretch between two nodes of the working path, or else the whole path. */
  public Stretch stretch(Optional<String> start, Optional<String> end) {
    if (start.isEmpty() || end.isEmpty()) {
      return new Stretch(traffic, working);
    }
    Traffic part = traffic.between(arcs(), start.get(), end.get());
    int[] nodes = arcs().graph().nodesOf(source(), working);
    return new Stretch(
        part,
        Arrays.copyOfRange(
            working, Ints.indexOf(nodes, part.source()), Ints.indexOf(nodes, part.target())));
  }

  /** Returns the failures that hit the flow and leave no path. */
  public int[] fatal() {
    return fatal;
  }

  public Topology topology() {
    return overlay.topology();
  }

  public ArcGraph arcs() {
    return topology().arcs(traffic.level());
  }

  /** Returns why a failure that leaves no path loses the flow. */
  public LossCause causeOf(int failure) {
    return isEndDown(source(), failure) || isEndDown(target(), failure)
        ? LossCause.END_DOWN
        : LossCause.DISCONNECTED;
  }

  /** Returns whether a failure takes down the source or the target; of a site, all its routers. */
  boolean isEndDown(int end, int failure) {
    return kind() == FlowKind.TOP
        ? Arrays.stream(arcs().nodesAt(end)).allMatch(topology().cuts().get(failure).routers()::get)
        : topology().failures().get(failure).nodes().contains(siteOf(end));
  }

  /** Returns the bottom node at which the source or the target lies. */
  String siteOf(int end) {
    return topology().layer(traffic.level()).layer().nodes().get(arcs().nodesAt(end)[0]).site();
  }

  /**
   * Returns whether restored lightpaths hide a failure from this top demand.
   *
   * @param unrestored tells the top links whose lightpaths that failure cuts for good
   */
  public boolean isHiddenFrom(int failure, Predicate<String> unrestored) {
    return Arrays.stream(arcs().links(working))
            .noneMatch(topology().cuts().get(failure).topLinks()::get)
        && workingPath().stream().noneMatch(unrestored);
  }

  @Override
  public FlowKind kind() {
    return traffic.kind();
  }

  @Override
  public String id() {
    return traffic.id();
  }

  @Override
  public String from() {
    return traffic.from();
  }

  @Override
  public String to() {
    return traffic.to();
  }

  @Override
  public double volume() {
    return Doubles.max(traffic.volumes());
  }

  @Override
  public Optional<Demand> demand() {
    return Optional.ofNullable(traffic.demand());
  }

  @Override
  public List<String> workingPath() {
    return arcs().names(working);
  }

  @Override
  public List<String> workingNodes() {
    return arcs().nodeNames(source(), working);
  }

  @Override
  public List<Failure> failures() {
    return failures;
  }

  @Override
  public List<Failure> failuresOn(String link) {
    int column = topology().layer(traffic.level()).link(link);
    BitMatrix f = overlay.failureMatrix(traffic.level());
    return failures.stream()
        .filter(failure -> f.get(topology().failure(failure.id()), column))
        .collect(toImmutableList());
  }

  @Override
  public List<Failure> failuresAt(String node) {
    IndexedLayer layer = topology().layer(traffic.level());
    if (!layer.hasNode(node)) {
      return Flow.super.failuresAt(node);
    }
    ImmutableList.Builder<Failure> found = ImmutableList.builder();
    for (Failure failure : failures) {
      if (kind() == FlowKind.TOP
          ? topology().cuts().get(topology().failure(failure.id())).routers().get(layer.node(node))
          : failure.nodes().contains(node)) {
        found.add(failure);
      }
    }
    return found.build();
  }

  @Override
  public Network network() {
    return overlay.network();
  }

  @Override
  public String toString() {
    return traffic.toString();
  }
}
