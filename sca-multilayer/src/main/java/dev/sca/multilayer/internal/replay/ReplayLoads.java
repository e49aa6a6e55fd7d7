package dev.sca.multilayer.internal.replay;

import dev.sca.core.Level;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.SparePool;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What backups put on each link of each pool, summed in plain doubles with a bound on their
 * rounding.
 */
final class ReplayLoads {
  private final ReplayNetwork net;
  private final Scheme scheme;
  private final double[] sum;
  private final double[] gross;
  private final double rounding;
  private final int stride;

  /** Makes empty loads, to which a number of flows may add. */
  ReplayLoads(ReplayNetwork net, Scheme scheme, int flows) {
    this.net = net;
    this.scheme = scheme;
    stride = Math.max(net.bottom().links().size(), net.top().links().size());
    sum = new double[3 * stride];
    gross = new double[sum.length];
    rounding = Math.ulp(1.0) * (2.0 * flows + 64);
  }

  private int cell(SparePool pool, int link) {
    return link
        + stride
            * switch (pool) {
              case BOTTOM -> 0;
              case CROSS_LAYER -> 1;
              case TOP -> 2;
            };
  }

  /** Adds a flow's volume, which is negative for a release, on one link of its layer. */
  void add(Level level, int link, double volume) {
    if (level == Level.BOTTOM) {
      add(cell(SparePool.BOTTOM, link), volume);
    } else if (scheme == Scheme.TOP) {
      add(cell(SparePool.TOP, link), volume);
    } else {
      for (int fibre : net.layout()[link]) {
        add(
            cell(scheme == Scheme.COMMON_POOL ? SparePool.BOTTOM : SparePool.CROSS_LAYER, fibre),
            volume);
      }
    }
  }

  private void add(int cell, double volume) {
    sum[cell] += volume;
    gross[cell] += Math.abs(volume);
  }

  double need(SparePool pool, int link) {
    return sum[cell(pool, link)];
  }

  /** Returns the most by which rounding can have raised a need. */
  double doubt(SparePool pool, int link) {
    return rounding * gross[cell(pool, link)];
  }

  /**
   * Raises each need to that of a failure where it is greater, and records that failure for its
   * cell.
   */
  void raiseTo(ReplayLoads other, String failure, Map<Integer, String> causes) {
    for (int cell = 0; cell < sum.length; cell++) {
      if (other.sum[cell] > sum[cell]) {
        sum[cell] = other.sum[cell];
        gross[cell] = other.gross[cell];
        causes.put(cell, failure);
      }
    }
  }

  @Nullable String cause(SparePool pool, int link, Map<Integer, String> causes) {
    return causes.get(cell(pool, link));
  }
}
