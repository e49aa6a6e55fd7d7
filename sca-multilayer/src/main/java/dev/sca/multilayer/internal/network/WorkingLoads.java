package dev.sca.multilayer.internal.network;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * The exact working load of each pool on each link, by direction and period. A pool's working
 * capacity on a link is the greatest of these.
 */
public final class WorkingLoads {
  private final Overlay overlay;
  private final Topology topology;
  private final SparePool topPool;
  private final int periods;

  /** For each pool and link, a load for each direction and period. */
  private final Map<SparePool, BigDecimal[][]> loads = new EnumMap<>(SparePool.class);

  private final int[][] turns;

  public WorkingLoads(Overlay overlay, SchemeRules rules) {
    this.overlay = overlay;
    topology = overlay.topology();
    topPool = rules.topPool();
    periods = topology.periods();
    for (SparePool pool : SparePool.values()) {
      BigDecimal[][] links = new BigDecimal[topology.layer(pool.level()).linkCount()][];
      Arrays.setAll(links, link -> Decimals.zeros(topology.directions() * periods));
      loads.put(pool, links);
    }
    turns = new int[overlay.layout().length][];
    Arrays.setAll(turns, link -> topology.turns(link, overlay.layout()[link]));
  }

  /** Adds a demand on a path of arcs. */
  public void add(Level level, int[] path, double[] volumes) {
    BigDecimal[] amounts = Arrays.stream(volumes).mapToObj(Decimals::of).toArray(BigDecimal[]::new);
    for (int arc : path) {
      int link = topology.arcs(level).link(arc);
      if (link < 0) {
        continue;
      }
      int way = topology.way(level, arc);
      add(level == Level.TOP ? SparePool.TOP : SparePool.BOTTOM, link, way, amounts);
      if (level == Level.TOP && topPool != SparePool.TOP) {
        for (int i = 0; i < turns[link].length; i++) {
          add(topPool, overlay.layout()[link][i], way ^ turns[link][i], amounts);
        }
      }
    }
  }

  private void add(SparePool pool, int link, int way, BigDecimal[] amounts) {
    BigDecimal[] cells = cells(pool, link);
    for (int h = 0; h < periods; h++) {
      cells[way * periods + h] = cells[way * periods + h].add(amounts[h]);
    }
  }

  private BigDecimal[] cells(SparePool pool, int link) {
    return requireNonNull(loads.get(pool))[link];
  }

  /** Returns a pool's working capacity on a link. Top links have theirs under every scheme. */
  public BigDecimal capacity(SparePool pool, int link) {
    return Collections.max(Arrays.asList(cells(pool, link)));
  }

  /**
   * Returns by how much each load of a link is below its capacity: direction by direction, then
   * period by period.
   */
  public BigDecimal[] slack(SparePool pool, int link) {
    BigDecimal capacity = capacity(pool, link);
    return Arrays.stream(cells(pool, link)).map(capacity::subtract).toArray(BigDecimal[]::new);
  }

  /**
   * Returns the working capacity on each link of a layer; on a fibre, that of the top links that
   * ride it too.
   */
  public BigDecimal[] all(Level level) {
    BigDecimal[] own = new BigDecimal[topology.layer(level).linkCount()];
    if (level == Level.TOP) {
      Arrays.setAll(own, link -> capacity(SparePool.TOP, link));
      return own;
    }
    Arrays.setAll(
        own, link -> capacity(SparePool.BOTTOM, link).add(capacity(SparePool.CROSS_LAYER, link)));
    return topPool == SparePool.TOP
        ? Decimals.throughLayout(own, all(Level.TOP), overlay.layout())
        : own;
  }

  /** Returns the paper's W, weighted by cost. */
  public double cost() {
    return Decimals.cost(all(Level.BOTTOM), topology.fibreCost());
  }
}
