package dev.sca.core.internal.problem;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A graph in which paths are routed, with the rows of the load matrix that each of its links loads.
 * A top link may load its own row, or those of the fibres that it rides. Graphs that load the same
 * rows share their spare capacity.
 */
public final class RoutingGraph {
  private final Graph graph;
  private final int[][] rows;
  private final double[] lengths;
  private final int firstRow;
  private final int endRow;
  private final boolean direct;
  private final boolean bothWays;

  /** Every pair of a link and a row that it loads, for one loop without a branch. */
  private final int[] pairLink;

  private final int[] pairRow;

  /**
   * Takes over the rows of each link.
   *
   * @param bothWays whether each link loads both rows of its reserves, as a lightpath does on
   *     duplex links
   */
  public RoutingGraph(Graph graph, int[][] rows, boolean bothWays) {
    this(graph, rows, bothWays, DoubleStream.generate(() -> 1).limit(rows.length).toArray());
  }

  /** Takes over the rows of each link, and its {@linkplain #lengths length}. */
  public RoutingGraph(Graph graph, int[][] rows, boolean bothWays, double[] lengths) {
    this.lengths = lengths;
    this.bothWays = bothWays;
    this.graph = graph;
    this.rows = rows;
    firstRow = Arrays.stream(rows).flatMapToInt(Arrays::stream).min().orElse(0);
    endRow = Arrays.stream(rows).flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
    pairLink =
        IntStream.range(0, rows.length).flatMap(l -> Arrays.stream(rows[l]).map(e -> l)).toArray();
    pairRow = Ints.concat(rows);
    direct =
        IntStream.range(0, rows.length)
            .allMatch(l -> rows[l].length == 1 && rows[l][0] == firstRow + l);
  }

  public boolean loadsBothDirections() {
    return bothWays;
  }

  public Graph graph() {
    return graph;
  }

  /** Returns each link's length as a multiple of the mean. They break ties between paths. */
  public double[] lengths() {
    return lengths;
  }

  public double length(int[] path) {
    return Graph.sum(lengths, path);
  }

  /** Returns the rows that a link loads. */
  public int[] rowsOf(int link) {
    return rows[link];
  }

  /** Sets each link's value to the sum of its rows' values: equation 17. */
  public void sumOverLinks(double[] perRow, double[] perLink) {
    if (direct) {
      System.arraycopy(perRow, firstRow, perLink, 0, perLink.length);
      return;
    }
    Arrays.fill(perLink, 0);
    for (int i = 0; i < pairLink.length; i++) {
      perLink[pairLink[i]] += perRow[pairRow[i]];
    }
  }

  /**
   * Where links load both directions, combines each reserve's two values in its first row, since it
   * is paid for once.
   */
  public void mergeDirections(double[] perRow, DoubleBinaryOperator combine) {
    for (int e = firstRow; bothWays && e < endRow; e += 2) {
      perRow[e] = combine.applyAsDouble(perRow[e], perRow[e + 1]);
      perRow[e + 1] = 0;
    }
  }

  /** Returns the first link that loads a row and is not among some, which ascend; or -1. */
  public int firstLinkOn(int row, int[] barred) {
    for (int i = 0; i < pairRow.length; i++) {
      if (pairRow[i] == row && Arrays.binarySearch(barred, pairLink[i]) < 0) {
        return pairLink[i];
      }
    }
    return -1;
  }

  /** Returns the least row that the graph loads. */
  public int firstRow() {
    return firstRow;
  }

  /** Returns one past the greatest row that the graph loads. */
  public int endRow() {
    return endRow;
  }

  /** Returns whether each link l loads row {@code firstRow() + l} alone. */
  public boolean isDirect() {
    return direct;
  }
}
