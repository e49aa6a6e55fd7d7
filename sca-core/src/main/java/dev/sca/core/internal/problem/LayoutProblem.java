package dev.sca.core.internal.problem;

import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem of routing top links over fibres so that no failure splits the top layer. Such a
 * layout is called immune.
 *
 * @param site the bottom node of each top node
 * @param cost the cost of each bottom link
 * @param routes a route for each top link
 * @param free the top links whose routes may change
 */
public record LayoutProblem(
    Graph bottom,
    Graph top,
    int[] site,
    double[] cost,
    int[][] routes,
    BitSet free,
    List<Cut> cuts) {
  /**
   * One failure.
   *
   * @param fibres the bottom links that go down
   * @param topLinks the top links that go down whatever their routes
   * @param routers the top nodes that go down
   */
  public record Cut(BitSet fibres, BitSet topLinks, BitSet routers) {}

  /**
   * What a search found.
   *
   * @param routes an immune layout, or null
   * @param impossible whether it is proven that there is none
   */
  public record Answer(int @Nullable [][] routes, boolean impossible) {
    public static final Answer UNKNOWN = new Answer(null, false);
    public static final Answer IMPOSSIBLE = new Answer(null, true);
  }

  /** Returns the top links that a failure takes down under a layout. */
  public BitSet down(Cut cut, int[][] layout) {
    BitSet down = (BitSet) cut.topLinks.clone();
    for (int l = 0; l < layout.length; l++) {
      for (int fibre : layout[l]) {
        if (cut.fibres.get(fibre)) {
          down.set(l);
        }
      }
    }
    return down;
  }

  /**
   * Lists pairs of surviving routers that were joined and that a failure parts, as source and
   * target in turn. The list is empty exactly when the failure does not split the top layer.
   */
  public IntList parted(Cut cut, BitSet down, Connectivity before) {
    IntList pairs = new IntArrayList();
    if (down.isEmpty()) {
      return pairs;
    }
    Connectivity after = new Connectivity(top, down);
    // One router stands for each piece that is left.
    int[] pieces =
        IntStream.range(0, top.nodeCount())
            .filter(v -> !cut.routers.get(v) && after.piece(v) == v)
            .toArray();
    for (int a : pieces) {
      for (int b : pieces) {
        if (before.joins(a, b) && !after.joins(a, b)) {
          pairs.add(a);
          pairs.add(b);
        }
      }
    }
    return pairs;
  }
}
