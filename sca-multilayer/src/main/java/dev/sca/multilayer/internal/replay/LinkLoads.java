package dev.sca.multilayer.internal.replay;

import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.SparePool;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The load on every link, by pool, direction and period, with a bound on its rounding error.
 *
 * <p>A <em>slot</em> numbers one pool on one link. A <em>row</em> numbers one direction of a slot:
 * a duplex link has two rows in each pool, and any other link has one.
 */
final class LinkLoads {
  private final ReplayNetwork net;
  private final int directions;
  private final int periods;
  private final int links;
  private final double[] sum;
  private final double[] released;
  private final double relativeError;

  LinkLoads(ReplayNetwork net) {
    this.net = net;
    Network network = net.network();
    directions = network.isDuplex() ? 2 : 1;
    periods = Math.max(1, network.periods().size());
    links = Math.max(net.links(Level.BOTTOM).size(), net.links(Level.TOP).size());
    sum = new double[slotCount() * directions * periods];
    released = new double[sum.length];
    int flows =
        network.bottom().demands().size() + network.layer(Level.TOP).demands().size() + links;
    relativeError = Math.ulp(1.0) * (2.0 * flows + 64);
  }

  int slotCount() {
    return 3 * links;
  }

  int rowCount() {
    return slotCount() * directions;
  }

  int slot(SparePool pool, int link) {
    return switch (pool) {
      case BOTTOM -> link;
      case CROSS_LAYER -> links + link;
      case TOP -> 2 * links + link;
    };
  }

  int slotOfRow(int row) {
    return row / directions;
  }

  /**
   * Returns the rows of a pool that a flow loads on the hops from {@code first} to before {@code
   * end}.
   */
  int[] rows(SparePool pool, ValidatedFlow flow, Route route, int first, int end) {
    IntArrayList rows = new IntArrayList();
    for (int i = first; i < end; i++) {
      boolean backward = route.backward().get(i);
      if (flow.level() != pool.level()) {
        Route fibres = net.layout(route.links()[i]);
        for (int j = 0; j < fibres.links().length; j++) {
          rows.add(row(pool, fibres.links()[j], backward != fibres.backward().get(j)));
        }
        continue;
      }
      rows.add(row(pool, route.links()[i], backward));
      // A lightpath takes its capacity in both directions.
      if (directions == 2 && flow.kind() == FlowKind.LIGHTPATH) {
        rows.add(row(pool, route.links()[i], !backward));
      }
    }
    return rows.toIntArray();
  }

  private int row(SparePool pool, int link, boolean backward) {
    return slot(pool, link) * directions + (backward ? directions - 1 : 0);
  }

  /** Adds a share of a flow's volumes to a pool, along a route. */
  void add(SparePool pool, ValidatedFlow flow, Route route, double share) {
    add(rows(pool, flow, route, 0, route.links().length), flow.volumes(), share);
  }

  void add(int[] rows, double[] volumes, double share) {
    add(sum, rows, volumes, share);
  }

  private void add(double[] cells, int[] rows, double[] volumes, double share) {
    for (int p = 0; p < periods; p++) {
      double volume = share * volumes[p];
      for (int row : rows) {
        cells[row * periods + p] += volume;
      }
    }
  }

  /** Subtracts the volumes of a released stub. */
  void release(int[] rows, double[] volumes) {
    add(sum, rows, volumes, -1);
    add(released, rows, volumes, 1);
  }

  void clear() {
    Arrays.fill(sum, 0);
    Arrays.fill(released, 0);
  }

  /** Returns a slot's greatest load in any direction and period, or 0. */
  double peak(int slot) {
    double peak = 0;
    for (int cell = slot * width(); cell < (slot + 1) * width(); cell++) {
      peak = Math.max(peak, sum[cell]);
    }
    return peak;
  }

  /**
   * Returns how far each row lies below its slot's peak in each period, once some further loads are
   * on it. Backups use that room first. It is negative where those loads pass the peak.
   */
  double[] belowPeak(LinkLoads further) {
    double[] unused = new double[sum.length];
    Arrays.setAll(unused, cell -> peak(cell / width()) - sum[cell] - further.sum[cell]);
    return unused;
  }

  /**
   * Returns the spare that a row needs, given the working loads' {@link #belowPeak}; at least 0.
   */
  double rowNeed(int row, double[] unused) {
    return need(row * periods, periods, unused);
  }

  /** Returns the greatest {@link #rowNeed} of a slot. */
  double slotNeed(int slot, double[] unused) {
    return need(slot * width(), width(), unused);
  }

  private double need(int first, int count, double[] unused) {
    double need = 0;
    for (int cell = first; cell < first + count; cell++) {
      double excess = sum[cell] - unused[cell];
      need = excess > need ? excess : need;
    }
    return need;
  }

  /**
   * Returns the most by which rounding can have raised a slot's need over its working peak.
   *
   * @param dedicatedPeak the slot's greatest load of dedicated backups
   */
  double roundingError(int slot, double workingPeak, double dedicatedPeak) {
    double magnitude = 0;
    for (int cell = slot * width(); cell < (slot + 1) * width(); cell++) {
      magnitude = Math.max(magnitude, sum[cell] + 2 * released[cell]);
    }
    return relativeError * (magnitude + dedicatedPeak + (width() > 1 ? 2 * workingPeak : 0));
  }

  private int width() {
    return directions * periods;
  }
}
