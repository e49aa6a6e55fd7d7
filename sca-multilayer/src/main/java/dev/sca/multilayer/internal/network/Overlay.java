package dev.sca.multilayer.internal.network;

import com.google.common.base.Suppliers;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.LayoutProblem;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The fibres that each top link rides (the matrix H), and the top links that each failure takes
 * down as a result. Immutable.
 */
public final class Overlay {
  private final Topology topology;

  private final Supplier<Network> network;

  private final int[][] layout;
  private final BitMatrix h;

  private final BitMatrix topF;
  private final double[] topCost;

  public Overlay(Topology topology, int[][] layout) {
    this.topology = topology;
    this.layout = layout;
    int topLinks = layout.length;
    h = BitMatrix.of(topLinks, topology.bottom().linkCount(), link -> layout[link]);
    BitMatrix bottomF = topology.bottomFailureMatrix();
    // Equation 11, plus the routers and interfaces that fail by themselves.
    topF =
        bottomF
            .times(h.transpose())
            .or(
                BitMatrix.of(
                    bottomF.rowCount(),
                    topLinks,
                    k -> BitMatrix.indices(topology.cuts().get(k).topLinks())));
    topCost = Arrays.stream(layout).mapToDouble(this::costOf).toArray();
    network = Suppliers.memoize(this::withRoutes);
  }

  /** Returns the {@linkplain Lengths#forTies lengths that break ties}, for each arc of a layer. */
  public double[] tieLengths(Level level) {
    return topology.arcs(level).perArc(Lengths.forTies(topology, level, layout));
  }

  /** Returns each link's cost, with its {@linkplain Lengths#breakingTies ties broken}. */
  public double[] linkWeights(Level level) {
    return Lengths.breakingTies(cost(level), Lengths.forTies(topology, level, layout));
  }

  /** Returns the {@link #linkWeights} by arc. */
  public double[] arcWeights(Level level) {
    return topology.arcs(level).perArc(linkWeights(level));
  }

  private Network withRoutes() {
    Layer top = topology.top().layer();
    if (top.links().stream().allMatch(link -> link.route().isPresent())) {
      return topology.network();
    }
    List<Link> routed =
        IntStream.range(0, layout.length)
            .mapToObj(l -> top.links().get(l).withRoute(topology.bottom().names(layout[l])))
            .toList();
    return topology.network().toBuilder().topLayer(top.withLinks(routed)).build();
  }

  private Overlay(Overlay other, int link, int[] route) {
    topology = other.topology;
    layout = other.layout.clone();
    layout[link] = route;
    h = other.h.withRow(link, route);
    BitSet down = topology.failuresOfFibres(route);
    for (int k = 0; k < topology.cuts().size(); k++) {
      if (topology.cuts().get(k).topLinks().get(link)) {
        down.set(k);
      }
    }
    topF = other.topF.withColumn(link, down);
    topCost = other.topCost.clone();
    topCost[link] = costOf(route);
    network = Suppliers.memoize(this::withRoutes);
  }

  /** Returns the layout with one top link on another route. */
  public Overlay with(int link, int[] route) {
    return new Overlay(this, link, route);
  }

  private double costOf(int[] route) {
    return Arrays.stream(route)
        .mapToObj(fibre -> Decimals.of(topology.fibreCost()[fibre]))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }

  public Topology topology() {
    return topology;
  }

  /** The network, with a route on every top link. */
  public Network network() {
    return network.get();
  }

  public int[][] layout() {
    return layout;
  }

  public BitMatrix h() {
    return h;
  }

  /** Returns the paper's F for a layer. */
  public BitMatrix failureMatrix(Level level) {
    return level == Level.TOP ? topF : topology.bottomFailureMatrix();
  }

  /** Returns how the failures strike the arcs of a layer. */
  public FailureImpact impact(Level level) {
    ArcGraph arcs = topology.arcs(level);
    return new FailureImpact(arcs.graph(), arcs.perArc(failureMatrix(level)));
  }

  /** Returns the bottom-layer cost of a unit on each link of a layer: the paper's φ. */
  public double[] cost(Level level) {
    return level == Level.TOP ? topCost : topology.fibreCost();
  }

  /** Returns the top links that a failure takes down, and whose ends it parts. */
  public BitSet parted(int failure) {
    Graph top = topology.top().graph();
    BitSet down = topF.row(failure);
    Connectivity reach = new Connectivity(top, down);
    BitSet parted = new BitSet();
    down.stream().filter(link -> !reach.joins(top.from(link), top.to(link))).forEach(parted::set);
    return parted;
  }

  /** Returns those of the {@link #parted} links that the failure leaves up in another layout. */
  public BitSet partedUnlike(Overlay other, int failure) {
    BitSet links = topF.row(failure);
    links.andNot(other.topF.row(failure));
    if (!links.isEmpty()) {
      links.and(parted(failure));
    }
    return links;
  }

  /** Returns the failures that part routers which survive them. H is immune if there are none. */
  public List<String> splittingFailures() {
    LayoutProblem problem = topology.layoutProblem(layout, new BitSet());
    Connectivity before = new Connectivity(topology.top().graph(), new BitSet());
    return topology.failureNames(
        IntStream.range(0, topF.rowCount())
            .filter(k -> !problem.parted(topology.cuts().get(k), topF.row(k), before).isEmpty())
            .toArray());
  }
}
