package dev.sca.multilayer.internal.capacity;

import static java.util.Objects.requireNonNull;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.network.WorkingLoads;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The reserves and rows of G under a scheme, and which of them each backup draws on.
 *
 * <p>The reserves come in blocks: one for each {@link SparePool}, then the dedicated spare of each
 * layer. A top link that draws on the rows of its fibres is Hᵀ·G, equation 15; doing so in the
 * bottom layer's own block is the merge of equation 18.
 */
public final class SpareRows {
  private final Overlay overlay;
  private final Topology topology;
  private final int fibres;
  private final int topLinks;
  private final int ways;
  private final Map<FlowKind, DrawGraph> shared = new EnumMap<>(FlowKind.class);
  private final Map<FlowKind, DrawGraph> dedicated = new EnumMap<>(FlowKind.class);
  private final DrawGraph ownShared;
  private final DrawGraph ownDedicated;

  public SpareRows(Overlay overlay, SchemeRules rules) {
    this.overlay = overlay;
    topology = overlay.topology();
    fibres = topology.bottom().linkCount();
    topLinks = topology.top().linkCount();
    ways = topology.ways();
    addBottom(shared, reserve(SparePool.BOTTOM, 0));
    addBottom(dedicated, dedicatedReserve(Level.BOTTOM, 0));
    ownShared = direct(Level.TOP, reserve(SparePool.TOP, 0), false);
    ownDedicated = direct(Level.TOP, dedicatedReserve(Level.TOP, 0), false);
    boolean own = rules.topPool() == SparePool.TOP;
    shared.put(FlowKind.TOP, own ? ownShared : throughLayout(reserve(rules.topPool(), 0)));
    dedicated.put(
        FlowKind.TOP, own ? ownDedicated : throughLayout(dedicatedReserve(Level.BOTTOM, 0)));
  }

  private void addBottom(Map<FlowKind, DrawGraph> graphs, int first) {
    DrawGraph oneWay = direct(Level.BOTTOM, first, false);
    graphs.put(FlowKind.BOTTOM, oneWay);
    graphs.put(FlowKind.LIGHTPATH, ways == 1 ? oneWay : direct(Level.BOTTOM, first, true));
  }

  private DrawGraph direct(Level level, int first, boolean bothWays) {
    return graph(
        level,
        bothWays,
        (link, way) -> {
          int row = (first + link) * ways;
          return bothWays ? new int[] {row, row + 1} : new int[] {row + way};
        });
  }

  private DrawGraph throughLayout(int first) {
    return graph(
        Level.TOP,
        false,
        (link, way) -> {
          int[] route = overlay.layout()[link];
          int[] rows = topology.turns(link, route);
          Arrays.setAll(rows, i -> (first + route[i]) * ways + (rows[i] ^ way));
          return rows;
        });
  }

  private DrawGraph graph(Level level, boolean bothWays, BiFunction<Integer, Integer, int[]> rows) {
    ArcGraph arcs = topology.arcs(level);
    int[][] draws = new int[arcs.arcCount()][];
    Arrays.setAll(
        draws,
        arc ->
            arcs.link(arc) < 0 ? new int[0] : rows.apply(arcs.link(arc), topology.way(level, arc)));
    return new DrawGraph(arcs.graph(), draws, bothWays);
  }

  public int reserveCount() {
    return 3 * fibres + 2 * topLinks;
  }

  public int reserve(SparePool pool, int link) {
    return link
        + switch (pool) {
          case BOTTOM -> 0;
          case CROSS_LAYER -> fibres;
          case TOP -> 3 * fibres;
        };
  }

  public int dedicatedReserve(Level level, int link) {
    return link + (level == Level.BOTTOM ? 2 * fibres : 3 * fibres + topLinks);
  }

  /** Returns the link that each reserve is on: the bottom links, then the top links. */
  public int[] resources() {
    return IntStream.range(0, reserveCount())
        .map(r -> r < 3 * fibres ? r % fibres : fibres + (r - 3 * fibres) % topLinks)
        .toArray();
  }

  /**
   * Returns, for each period and row, by how much its working load is below its reserve's greatest.
   */
  public double[][] slack(WorkingLoads loads) {
    int periods = topology.periods();
    double[][] slack = new double[periods][reserveCount() * ways];
    for (SparePool pool : SparePool.values()) {
      for (int link = 0; link < topology.layer(pool.level()).linkCount(); link++) {
        BigDecimal[] cells = loads.slack(pool, link);
        for (int i = 0; i < cells.length; i++) {
          slack[i % periods][reserve(pool, link) * ways + i / periods] = Decimals.down(cells[i]);
        }
      }
    }
    return slack;
  }

  /** Returns the rows that pay for a kind of backup. */
  public DrawGraph of(FlowKind kind, boolean isDedicated) {
    return requireNonNull((isDedicated ? dedicated : shared).get(kind));
  }

  /** Returns the top links' own rows, which say what each must carry even where its fibres pay. */
  public DrawGraph ofTopLinks(boolean isDedicated) {
    return isDedicated ? ownDedicated : ownShared;
  }
}
