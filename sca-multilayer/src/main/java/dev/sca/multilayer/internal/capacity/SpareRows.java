package dev.sca.multilayer.internal.capacity;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows of G under a scheme, and which of them each backup draws on.
 *
 * <p>The rows come in blocks: one for each {@link SparePool}, then the dedicated spare of each
 * layer. A top link that draws on the rows of its fibres is Hᵀ·G, equation 15; doing so in the
 * bottom layer's own block is the merge of equation 18.
 */
public final class SpareRows {

  private final int fibres;
  private final int topLinks;
  private final DrawGraph bottomShared;
  private final DrawGraph bottomDedicated;
  private final DrawGraph topShared;
  private final DrawGraph topDedicated;

  public SpareRows(Overlay overlay, SchemeRules rules) {
    Graph bottom = overlay.topology().bottom().graph();
    Graph top = overlay.topology().top().graph();
    fibres = bottom.linkCount();
    topLinks = top.linkCount();
    bottomShared = direct(bottom, row(SparePool.BOTTOM, 0));
    bottomDedicated = direct(bottom, dedicatedRow(Level.BOTTOM, 0));
    topShared =
        rules.topPool() == SparePool.TOP
            ? direct(top, row(SparePool.TOP, 0))
            : throughLayout(overlay, row(rules.topPool(), 0));
    topDedicated =
        rules.topLinksHoldSpare()
            ? direct(top, dedicatedRow(Level.TOP, 0))
            : throughLayout(overlay, dedicatedRow(Level.BOTTOM, 0));
  }

  private static DrawGraph direct(Graph graph, int firstRow) {
    return new DrawGraph(
        graph,
        IntStream.range(0, graph.linkCount())
            .mapToObj(l -> new int[] {firstRow + l})
            .toArray(int[][]::new));
  }

  private static DrawGraph throughLayout(Overlay overlay, int firstRow) {
    return new DrawGraph(
        overlay.topology().top().graph(),
        Arrays.stream(overlay.layout())
            .map(route -> Arrays.stream(route).map(fibre -> firstRow + fibre).toArray())
            .toArray(int[][]::new));
  }

  public int rowCount() {
    return 3 * fibres + 2 * topLinks;
  }

  public int row(SparePool pool, int link) {
    return link
        + switch (pool) {
          case BOTTOM -> 0;
          case CROSS_LAYER -> fibres;
          case TOP -> 3 * fibres;
        };
  }

  public int dedicatedRow(Level level, int link) {
    return link + (level == Level.BOTTOM ? 2 * fibres : 3 * fibres + topLinks);
  }

  /** Returns the link that each row is on: the bottom links, then the top links. */
  public int[] resources() {
    return IntStream.range(0, rowCount())
        .map(row -> row < 3 * fibres ? row % fibres : fibres + (row - 3 * fibres) % topLinks)
        .toArray();
  }

  public DrawGraph of(FlowKind kind, boolean dedicated) {
    if (kind == FlowKind.TOP) {
      return dedicated ? topDedicated : topShared;
    }
    return dedicated ? bottomDedicated : bottomShared;
  }
}
