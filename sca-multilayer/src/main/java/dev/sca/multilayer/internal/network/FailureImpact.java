package dev.sca.multilayer.internal.network;

import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which links of one layer each failure takes down (the matrix F), and which nodes stay connected.
 * Not thread-safe.
 */
public final class FailureImpact {
  private final Graph graph;
  private final BitMatrix f;
  private final BitMatrix fTransposed;
  private final int[][] failuresOn;
  private final @Nullable Connectivity[] reach;

  public FailureImpact(Graph graph, BitMatrix f) {
    this.graph = graph;
    this.f = f;
    fTransposed = f.transpose();
    failuresOn = new int[f.columnCount()][];
    Arrays.setAll(failuresOn, fTransposed::ones);
    reach = new Connectivity[f.rowCount()];
  }

  public Graph graph() {
    return graph;
  }

  /** Returns the failures that hit any of some links: u = p ⊙ Fᵀ, equations 7 and 12. */
  public int[] hitting(int... links) {
    return BitMatrix.indices(fTransposed.union(links));
  }

  /** Returns the failures that hit any of some links, as a set. */
  public BitSet hittingSet(int... links) {
    return fTransposed.union(links);
  }

  /** Returns the links that any of some failures take down: t = u ⊙ F, equation 8. */
  public BitSet tabu(int... failures) {
    return f.union(failures);
  }

  public boolean isDown(int failure, int link) {
    return f.get(failure, link);
  }

  /** Returns whether a failure leaves a path between two nodes. */
  public boolean leavesPath(int failure, int source, int target) {
    Connectivity known = reach[failure];
    if (known == null) {
      known = new Connectivity(graph, f.row(failure));
      reach[failure] = known;
    }
    return known.joins(source, target);
  }

  /** Returns the failures that hit some links and leave a path between two nodes. */
  public int[] survivable(int[] links, int source, int target) {
    return Arrays.stream(hitting(links)).filter(k -> leavesPath(k, source, target)).toArray();
  }

  /** Returns the failures that take down each link, ascending. */
  public int[][] failuresOn() {
    return failuresOn;
  }

  /** Returns the links that each failure takes down, ascending. */
  public int[][] downIn() {
    return IntStream.range(0, f.rowCount()).mapToObj(f::ones).toArray(int[][]::new);
  }
}
