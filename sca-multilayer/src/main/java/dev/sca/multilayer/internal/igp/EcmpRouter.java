package dev.sca.multilayer.internal.igp;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Routes one layer's demands by equal-cost multipath (ECMP). For each destination it finds the
 * shortest paths, then pushes the traffic from the farthest node inwards, in equal parts at each
 * tie. Thread-safe.
 *
 * <p>A cell is one link in one direction and period, in that order of significance. Only duplex
 * links have two directions.
 */
public final class EcmpRouter {
  /**
   * The result of routing all demands.
   *
   * @param loads the load of each cell
   * @param unrouted the demands that have no path
   */
  public record Routed(double[] loads, BitSet unrouted) {}

  /** The demands to one end, and the links and cells that they load with nothing down. */
  private record Destination(
      int[] targets, int[] demands, BitSet links, int[] cells, double[] loads) {}

  private final ShortestPathDag dag;
  private final int links;
  private final int directions;
  private final int periods;
  private final int[][] sources;
  private final int[][] targets;
  private final double[][] volumes;
  private final List<Destination> destinations = new ArrayList<>();

  /** The traffic that each node has yet to forward, by period. It is 0 between calls. */
  private final double[] held;

  private final int[] buffer;

  /**
   * Routes the demands with nothing down.
   *
   * @param metrics the metric of link l at 2l, and its reverse metric at 2l + 1
   */
  public EcmpRouter(Topology topology, Level level, List<Demand> demands, double[] metrics) {
    IndexedLayer layer = topology.layer(level);
    int nodes = layer.graph().nodeCount();
    dag = new ShortestPathDag(layer.graph(), metrics);
    links = layer.linkCount();
    directions = topology.directions();
    periods = topology.periods();
    held = new double[nodes * periods];
    buffer = new int[nodes + 2 * links];

    Map<String, int[]> ends = new HashMap<>();
    Map<String, IntArrayList> byTarget = new LinkedHashMap<>();
    sources = new int[demands.size()][];
    targets = new int[demands.size()][];
    volumes = demands.stream().map(topology::volumes).toArray(double[][]::new);
    for (int d = 0; d < sources.length; d++) {
      Demand demand = demands.get(d);
      sources[d] = ends.computeIfAbsent(demand.from(), end -> nodesAt(topology, layer, end));
      targets[d] = ends.computeIfAbsent(demand.to(), end -> nodesAt(topology, layer, end));
      if (Arrays.stream(volumes[d]).anyMatch(volume -> volume > 0)) {
        byTarget.computeIfAbsent(demand.to(), end -> new IntArrayList()).add(d);
      }
    }
    byTarget.forEach(
        (end, own) ->
            destinations.add(destination(requireNonNull(ends.get(end)), own.toIntArray())));
  }

  private static int[] nodesAt(Topology topology, IndexedLayer layer, String end) {
    return layer.hasNode(end)
        ? new int[] {layer.node(end)}
        : topology.network().routersAt(end).stream().mapToInt(layer::node).toArray();
  }

  private Destination destination(int[] ends, int[] demands) {
    Routed routed = empty();
    route(ends, demands, new BitSet(), routed);
    checkState(routed.unrouted.isEmpty(), "A demand of a valid network has no path.");
    int[] cells =
        IntStream.range(0, routed.loads.length).filter(c -> routed.loads[c] > 0).toArray();
    BitSet used = new BitSet();
    Arrays.stream(cells).forEach(cell -> used.set(cell / cellsPerLink()));
    double[] loads = Arrays.stream(cells).mapToDouble(cell -> routed.loads[cell]).toArray();
    return new Destination(ends, demands, used, cells, loads);
  }

  public int cellsPerLink() {
    return directions * periods;
  }

  private Routed empty() {
    return new Routed(new double[links * cellsPerLink()], new BitSet());
  }

  /** Returns the loads once the routers have converged without some links. */
  public synchronized Routed route(BitSet down) {
    Routed routed = empty();
    for (Destination one : destinations) {
      if (one.links.intersects(down)) {
        route(one.targets, one.demands, down, routed);
      } else {
        // No path got shorter, and every path in use is intact, so the traffic stays where it is.
        for (int i = 0; i < one.cells.length; i++) {
          routed.loads[one.cells[i]] += one.loads[i];
        }
      }
    }
    return routed;
  }

  private void route(int[] ends, int[] demands, BitSet down, Routed routed) {
    dag.search(ends, down);
    for (int demand : demands) {
      if (!enter(sources[demand], volumes[demand])) {
        routed.unrouted.set(demand);
      }
    }
    forward(routed.loads);
  }

  /** Hands traffic to the nearest of some nodes, and returns whether any of them has a path. */
  private boolean enter(int[] nodes, double[] volume) {
    int count = dag.nearest(nodes, buffer);
    for (int i = 0; i < count; i++) {
      for (int p = 0; p < volume.length; p++) {
        held[buffer[i] * periods + p] += volume[p] / count;
      }
    }
    return count > 0;
  }

  /** Moves all held traffic to the destination, and adds it to the cells on the way. */
  private void forward(double[] loads) {
    for (int i = dag.reached() - 1; i >= 0; i--) {
      int node = dag.node(i);
      int count = -1;
      for (int p = 0; p < periods; p++) {
        double volume = held[node * periods + p];
        if (volume > 0) {
          held[node * periods + p] = 0;
          count = count < 0 ? dag.nextHops(node, buffer) : count;
          for (int h = 0; h < count; h++) {
            held[dag.head(buffer[h]) * periods + p] += volume / count;
            loads[row(buffer[h]) * periods + p] += volume / count;
          }
        }
      }
    }
  }

  private int row(int arc) {
    return directions == 2 ? arc : arc >> 1;
  }

  /** Returns the demands with traffic of which one end has all its nodes down. */
  public BitSet withAnEndDown(BitSet nodesDown) {
    BitSet found = new BitSet();
    for (Destination one : nodesDown.isEmpty() ? List.<Destination>of() : destinations) {
      boolean targetDown = Arrays.stream(one.targets).allMatch(nodesDown::get);
      for (int demand : one.demands) {
        found.set(demand, targetDown || Arrays.stream(sources[demand]).allMatch(nodesDown::get));
      }
    }
    return found;
  }

  /** Returns the share of a demand that crosses each link, without some links. */
  public synchronized double[] sharesOf(int demand, BitSet down) {
    double[] loads = empty().loads;
    dag.search(targets[demand], down);
    enter(sources[demand], new double[] {1});
    forward(loads);
    double[] shares = new double[links];
    for (int cell = 0; cell < loads.length; cell++) {
      shares[cell / cellsPerLink()] += loads[cell];
    }
    return shares;
  }

  /** Returns what each demand puts on one cell, without some links. */
  public synchronized double[] contributionsTo(int cell, BitSet down) {
    double[] loads = new double[sources.length];
    // The share of each node's traffic that crosses the cell follows from its next hops' shares.
    double[] share = new double[held.length / periods];
    for (Destination one : destinations) {
      if (!one.links.get(cell / cellsPerLink()) && !one.links.intersects(down)) {
        continue;
      }
      dag.search(one.targets, down);
      for (int i = 0; i < dag.reached(); i++) {
        int count = dag.nextHops(dag.node(i), buffer);
        double sum = 0;
        for (int h = 0; h < count; h++) {
          sum += row(buffer[h]) == cell / periods ? 1 : share[dag.head(buffer[h])];
        }
        share[dag.node(i)] = count == 0 ? 0 : sum / count;
      }
      for (int demand : one.demands) {
        int count = dag.nearest(sources[demand], buffer);
        for (int i = 0; i < count; i++) {
          loads[demand] += volumes[demand][cell % periods] * share[buffer[i]] / count;
        }
      }
    }
    return loads;
  }
}
