package dev.sca.multilayer.internal.capacity;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.RoutingGraph;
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
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Numbers the rows of the load matrix under a scheme, and tells which rows each kind of path loads.
 * Thread-safe.
 *
 * <p>Each pool of spare capacity has a {@link Block} of rows, with one row for each link and
 * direction. Where fibres hold the spare of the top layer, a path over a top link loads the rows of
 * all the fibres that the link rides.
 */
public final class MatrixRows {
  /** One reserve for each link of a layer. */
  public enum Block {
    BOTTOM(Level.BOTTOM),
    CROSS_LAYER(Level.BOTTOM),
    TOP(Level.TOP);

    private final Level level;

    Block(Level level) {
      this.level = level;
    }

    static Block of(SparePool pool) {
      return switch (pool) {
        case BOTTOM -> BOTTOM;
        case CROSS_LAYER -> CROSS_LAYER;
        case TOP -> TOP;
      };
    }

    /**
     * Returns the block that pays for a kind of flow's working load, if any does. Under scheme
     * bottom that of the top layer is on the fibres, in a block that is otherwise idle there,
     * unless the top links buy their own capacity.
     */
    public static Optional<Block> ofWorking(SchemeRules rules, FlowKind kind, boolean topLinksBuy) {
      if (kind != FlowKind.BOTTOM && !rules.topRestores()) {
        return Optional.of(!topLinksBuy ? CROSS_LAYER : TOP)
            .filter(block -> !topLinksBuy || kind == FlowKind.TOP);
      }
      return kind == FlowKind.LIGHTPATH ? Optional.empty() : Optional.of(ofBackup(rules, kind));
    }

    /** Returns the block that pays for a kind of flow's backups, shared or dedicated. */
    public static Block ofBackup(SchemeRules rules, FlowKind kind) {
      return of(rules.poolOf(kind));
    }
  }

  private record Key(Level level, Block block, boolean bothWays) {}

  private final Overlay overlay;
  private final Topology topology;
  private final SchemeRules rules;
  private final Set<Block> blocks;
  private final int directions;
  private final Map<Block, Integer> first = new EnumMap<>(Block.class);
  private final int reserveCount;
  private final Map<Key, RoutingGraph> graphs = new ConcurrentHashMap<>();

  public MatrixRows(Overlay overlay, SchemeRules rules) {
    this(overlay, rules, EnumSet.allOf(Block.class));
  }

  /**
   * Makes the rows of some blocks only. The graphs of any other block load rows that are not
   * theirs.
   */
  public MatrixRows(Overlay overlay, SchemeRules rules, Set<Block> blocks) {
    this.overlay = overlay;
    this.rules = rules;
    this.blocks = Sets.immutableEnumSet(blocks);
    topology = overlay.topology();
    directions = topology.directions();
    int next = 0;
    for (Block block : this.blocks) {
      first.put(block, next);
      next += topology.layer(block.level).linkCount();
    }
    reserveCount = next;
  }

  /** Returns the same rows under another layout. */
  public MatrixRows under(Overlay other) {
    MatrixRows rows = new MatrixRows(other, rules, blocks);
    rows.graphs.putAll(Maps.filterKeys(graphs, key -> key.level == key.block.level));
    return rows;
  }

  /** Returns the rows that pay for a kind of backup. */
  public RoutingGraph of(FlowKind kind) {
    return of(kind, Block.ofBackup(rules, kind));
  }

  /** Returns the rows of a block that a kind of flow loads. */
  public RoutingGraph of(FlowKind kind, Block block) {
    return graphs.computeIfAbsent(
        new Key(kind.level(), block, kind == FlowKind.LIGHTPATH && directions == 2), this::graph);
  }

  /** Returns whether a top demand that loads its fibres' rows loads the top links' own rows too. */
  boolean loadsBothLayers() {
    return rules.poolsTopSpare() && topology.isTopEquipped() && blocks.contains(Block.TOP);
  }

  /** Returns the top links' own rows, which say what each must carry even where its fibres pay. */
  RoutingGraph ofTopLinks() {
    return of(FlowKind.TOP, Block.TOP);
  }

  private RoutingGraph graph(Key key) {
    ArcGraph arcs = topology.arcs(key.level);
    int[][] rowsOfArc = new int[arcs.arcCount()][];
    Arrays.setAll(
        rowsOfArc,
        arc ->
            arcs.link(arc) < 0
                ? new int[0]
                : rows(key, arcs.link(arc), topology.way(key.level, arc)));
    return new RoutingGraph(arcs.graph(), rowsOfArc, key.bothWays, overlay.tieLengths(key.level));
  }

  private int[] rows(Key key, int link, int way) {
    int start = first.getOrDefault(key.block, 0);
    if (key.level == key.block.level) {
      int row = (start + link) * directions;
      return key.bothWays ? new int[] {row, row + 1} : new int[] {row + way};
    }
    int[] route = overlay.layout()[link];
    int[] rows = directions == 1 ? new int[route.length] : topology.turns(link, route);
    Arrays.setAll(rows, i -> (start + route[i]) * directions + (rows[i] ^ way));
    return loadsBothLayers()
        ? Ints.concat(rows, rows(new Key(Level.TOP, Block.TOP, false), link, way))
        : rows;
  }

  public int reserveCount() {
    return reserveCount;
  }

  int reserve(SparePool pool, int link) {
    return first.getOrDefault(Block.of(pool), 0) + link;
  }

  /** Returns the link that each reserve is on: the bottom links, then the top links. */
  public int[] resources() {
    int fibres = topology.bottom().linkCount();
    return blocks.stream()
        .flatMapToInt(
            block ->
                block.level == Level.BOTTOM
                    ? IntStream.range(0, fibres)
                    : IntStream.range(fibres, fibres + topology.top().linkCount()))
        .toArray();
  }

  /**
   * Returns, for each period and row, by how much its working load is below its reserve's greatest.
   */
  public double[][] slack(WorkingLoads loads) {
    int periods = topology.periods();
    double[][] slack = new double[periods][reserveCount * directions];
    for (SparePool pool : SparePool.values()) {
      for (int link = 0; link < topology.layer(pool.level()).linkCount(); link++) {
        BigDecimal[] cells = loads.slack(pool, link);
        for (int i = 0; i < cells.length; i++) {
          slack[i % periods][reserve(pool, link) * directions + i / periods] =
              Decimals.down(cells[i]);
        }
      }
    }
    return slack;
  }
}
