package dev.sca.multilayer.internal.replay;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.SparePool;
import java.util.BitSet;

/**
 * What flows put on each link of each pool, by direction and period, summed in plain doubles with a
 * bound on their rounding.
 */
final class Loads {
  private final NetworkView net;
  private final boolean duplex;
  private final int periods;
  private final int width;
  private final int links;
  private final double[] sum;
  private final double[] gross;
  private final double rounding;

  Loads(NetworkView net) {
    this.net = net;
    Network network = net.network();
    duplex = network.isDuplex();
    periods = Math.max(1, network.periods().size());
    width = (duplex ? 2 : 1) * periods;
    links = Math.max(net.links(Level.BOTTOM).size(), net.links(Level.TOP).size());
    sum = new double[3 * links * width];
    gross = new double[sum.length];
    int flows =
        network.bottom().demands().size() + network.layer(Level.TOP).demands().size() + links;
    rounding = Math.ulp(1.0) * (2.0 * flows + 64);
  }

  private int first(SparePool pool, int link) {
    int block =
        switch (pool) {
          case BOTTOM -> 0;
          case CROSS_LAYER -> 1;
          case TOP -> 2;
        };
    return (block * links + link) * width;
  }

  /** Adds a multiple of a flow's volumes to a pool, on the links of a route that are not down. */
  void add(SparePool pool, WalkedFlow flow, Route route, double multiple, BitSet down) {
    for (int i = 0; i < route.links().length; i++) {
      int link = route.links()[i];
      boolean backward = route.backward().get(i);
      if (down.get(link)) {
        continue;
      }
      if (flow.level() == pool.level()) {
        add(first(pool, link), backward, flow, multiple);
      } else {
        Route fibres = net.layout(link);
        for (int j = 0; j < fibres.links().length; j++) {
          add(first(pool, fibres.links()[j]), backward != fibres.backward().get(j), flow, multiple);
        }
      }
    }
  }

  private void add(int first, boolean backward, WalkedFlow flow, double multiple) {
    // A lightpath takes its capacity in both directions.
    boolean both = duplex && flow.kind() == FlowKind.LIGHTPATH;
    int from = duplex && backward && !both ? periods : 0;
    for (int i = from; i < (both ? width : from + periods); i++) {
      double volume = multiple * flow.volumes()[i % periods];
      sum[first + i] += volume;
      gross[first + i] += Math.abs(volume);
    }
  }

  /** Returns a link's greatest load in a pool, or 0. */
  double most(SparePool pool, int link) {
    double most = 0;
    for (int cell = first(pool, link), end = cell + width; cell < end; cell++) {
      most = Math.max(most, sum[cell]);
    }
    return most;
  }

  /** Returns what these loads need on a link beyond the greatest of some working loads, or 0. */
  double beyond(Loads working, SparePool pool, int link) {
    double capacity = working.most(pool, link);
    double most = 0;
    for (int cell = first(pool, link), end = cell + width; cell < end; cell++) {
      most = Math.max(most, sum[cell] - (capacity - working.sum[cell]));
    }
    return most;
  }

  /**
   * Returns the most by which rounding can have raised what a link needs {@link #beyond} some
   * working loads.
   */
  double doubt(Loads working, SparePool pool, int link) {
    double most = 0;
    for (int cell = first(pool, link), end = cell + width; cell < end; cell++) {
      most = Math.max(most, gross[cell]);
    }
    return rounding * (most + (width > 1 ? 2 * working.most(pool, link) : 0));
  }
}
