package dev.sca.multilayer.internal.network;

import static com.google.common.collect.ImmutableList.toImmutableList;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.text.Text;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** Both layers as graphs, and what each failure takes down whichever fibres the top links ride. */
public final class Topology {
  private final Network network;
  private final boolean topEquipped;
  private final IndexedLayer bottom;
  private final IndexedLayer top;
  private final int[] site;
  private final double[] fibreCost;
  private final List<Failure> failures;
  private final List<LayoutProblem.Cut> cuts;
  private final BitMatrix bottomF;
  private final BitMatrix failuresByFibre;
  private final ArcGraph bottomArcs;
  private final ArcGraph topArcs;
  private final Object2IntMap<String> failureIndex = new Object2IntOpenHashMap<>();

  public Topology(Network network, Failures chosen) {
    this.network = network;
    bottom = new IndexedLayer(network, Level.BOTTOM);
    top = new IndexedLayer(network, Level.TOP);
    bottomArcs = new ArcGraph(network, bottom);
    topArcs = new ArcGraph(network, top);
    site = top.layer().nodes().stream().mapToInt(node -> bottom.node(node.site())).toArray();
    topEquipped =
        top.layer().links().stream().anyMatch(link -> !link.equipment().equals(Equipment.none()));
    fibreCost = bottom.layer().links().stream().mapToDouble(Link::cost).toArray();
    failures = chosen.in(network);
    requireRoom();
    failures.forEach(failure -> failureIndex.put(failure.id(), failureIndex.size()));
    failureIndex.defaultReturnValue(-1);
    cuts =
        failures.stream().map(f -> cut(f.links(), f.nodes(), f.topLinks(), f.routers())).toList();
    bottomF =
        BitMatrix.of(cuts.size(), bottom.linkCount(), k -> BitMatrix.indices(cuts.get(k).fibres()));
    failuresByFibre = bottomF.transpose();
  }

  public Network network() {
    return network;
  }

  /** Returns whether any top link has equipment. */
  public boolean isTopEquipped() {
    return topEquipped;
  }

  public IndexedLayer bottom() {
    return bottom;
  }

  public IndexedLayer top() {
    return top;
  }

  public int[] site() {
    return site;
  }

  public double[] fibreCost() {
    return fibreCost;
  }

  public List<Failure> failures() {
    return failures;
  }

  public List<LayoutProblem.Cut> cuts() {
    return cuts;
  }

  /** Refuses at once a problem of which not even one G would fit beside the rest. */
  private void requireRoom() {
    long rows =
        Math.max(
            (long) directions() * periods() * (bottom.linkCount() + top.linkCount()),
            bottom.graph().nodeCount());
    long heap = Runtime.getRuntime().maxMemory();
    if ((double) Double.BYTES * rows * failures.size() > heap / 2.0) {
      throw new InvalidInputException(
          Text.format(
              "A spare provision matrix of %d rows and %d failures takes %d MB, and the heap is %d"
                  + " MB. Give Java more with -Xmx, or protect against fewer failures.",
              rows, failures.size(), (Double.BYTES * rows * failures.size()) >> 20, heap >> 20));
    }
  }

  public IndexedLayer layer(Level level) {
    return level == Level.TOP ? top : bottom;
  }

  public ArcGraph arcs(Level level) {
    return level == Level.TOP ? topArcs : bottomArcs;
  }

  /** Returns how many directions of a link are sized apart. */
  public int directions() {
    return network.isDuplex() ? 2 : 1;
  }

  /** Returns the number of traffic matrices, which is at least 1. */
  public int periods() {
    return Math.max(1, network.periods().size());
  }

  /** Returns the direction in which an arc loads its link: 1 backwards on a duplex link, else 0. */
  public int way(Level level, int arc) {
    return network.isDuplex() && arcs(level).isBackward(arc) ? 1 : 0;
  }

  /** Returns a demand's volume in each period. */
  public double[] volumes(Demand demand) {
    return network.periods().isEmpty()
        ? new double[] {demand.volume()}
        : network.periods().stream().mapToDouble(demand::volumeIn).toArray();
  }

  /**
   * Returns the directions in which a route of fibres is crossed from the first end of its top
   * link.
   */
  public int[] turns(int topLink, int[] route) {
    int[] nodes = bottom.graph().nodesOf(site[top.graph().from(topLink)], route);
    return IntStream.range(0, route.length)
        .map(i -> bottom.graph().from(route[i]) == nodes[i] ? 0 : directions() - 1)
        .toArray();
  }

  /** Returns the column of a failure, or -1. */
  public int failure(String id) {
    return failureIndex.getInt(id);
  }

  public List<String> failureNames(int[] columns) {
    return Arrays.stream(columns).mapToObj(k -> failures.get(k).id()).collect(toImmutableList());
  }

  /** Returns the links and routers that go down with some elements, short of what H adds. */
  public LayoutProblem.Cut cut(
      Collection<String> links,
      Collection<String> nodes,
      Collection<String> topLinks,
      Collection<String> routers) {
    LayoutProblem.Cut cut = new LayoutProblem.Cut(new BitSet(), new BitSet(), new BitSet());
    links.forEach(link -> cut.fibres().set(bottom.link(link)));
    topLinks.forEach(link -> cut.topLinks().set(top.link(link)));
    routers.forEach(router -> cut.routers().set(top.node(router)));
    for (String name : nodes) {
      int node = bottom.node(name);
      bottom.graph().addLinksAt(node, cut.fibres());
      for (int router = 0; router < site.length; router++) {
        if (site[router] == node) {
          cut.routers().set(router);
        }
      }
    }
    cut.routers().stream().forEach(router -> top.graph().addLinksAt(router, cut.topLinks()));
    return cut;
  }

  /** Returns the paper's F for the bottom layer. */
  public BitMatrix bottomFailureMatrix() {
    return bottomF;
  }

  /**
   * Returns the search for an immune layout that starts from some routes, of which some are free.
   */
  public LayoutProblem layoutProblem(int[][] routes, BitSet free) {
    return new LayoutProblem(bottom.graph(), top.graph(), site, fibreCost, routes, free, cuts);
  }

  /** Returns the failures that cut any of some fibres. */
  public BitSet failuresOfFibres(int[] fibres) {
    return failuresByFibre.union(fibres);
  }
}
