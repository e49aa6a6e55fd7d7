package dev.sca.ssr;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Release;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.Tariff;
import dev.sca.core.internal.problem.Units;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A lower bound from prices on the cells of G.
 *
 * <p>Take any π ≥ 0 whose row e sums to at most that row's price per unit. Then the cost of
 * s<sub>e</sub> is at least Σ<sub>k</sub> π<sub>ek</sub> g<sub>ek</sub>, which falls apart by
 * request. So the sum of volume × shortest path under π, less the priced releases and the priced
 * capacity that is paid for already, is below every plan. Nothing else about the prices matters to
 * the proof. Not thread-safe.
 */
final class DualBound {
  /** Far above the rounding of the sums here, and far below {@link Solution#NO_GAP}. */
  private static final double MARGIN = 1e-11;

  private final PackedProblem packed;
  private final double[][] shares;
  private final double[][] prices;
  private final double[] sum;
  private final PricedBackupSearch finder;
  private final BitSet hasCredit = new BitSet();
  private final double grain;

  DualBound(PackedProblem packed) {
    this.packed = packed;
    shares = new double[packed.failures + 1][packed.rows];
    prices = new double[packed.failures][packed.rows];
    sum = new double[packed.rows];
    finder = new PricedBackupSearch(packed);
    for (Release release : packed.problem.releases()) {
      for (int link : release.links()) {
        for (int e : release.drawGraph().draws(link)) {
          hasCredit.set(e);
        }
      }
    }
    for (int e = 0; e < packed.rows; e++) {
      if (packed.tariffs[packed.resourceOf[e]].free() > 0) {
        hasCredit.set(e);
      }
    }
    boolean whole = packed.linear && packed.units.isExact();
    grain =
        whole
            ? packed.units.toVolume(
                Units.divisorOf(Arrays.stream(packed.tariffs).map(Tariff::rate).toList())
                    .doubleValue())
            : 0;
  }

  /** Blends a field's present shares into the running mean from which prices are made. */
  void observe(SmoothMax field, double blend) {
    Arrays.setAll(sum, e -> blend / field.total[e]);
    for (int k = 0; k < shares.length; k++) {
      double[] mean = shares[k];
      double[] weight = field.weight[k];
      for (int e = 0; e < mean.length; e++) {
        mean[e] = (1 - blend) * mean[e] + weight[e] * sum[e];
      }
    }
  }

  /**
   * Returns the bound under the mean shares, or 0 if the control stops it. Costs one shortest path
   * per request.
   */
  double evaluate(Control control) {
    double credit = setPrices();
    for (Release release : packed.problem.releases()) {
      for (int link : release.links()) {
        for (int e : release.drawGraph().draws(link)) {
          credit += release.volume() * prices[release.failure()][e];
        }
      }
    }
    double routed = 0;
    for (int r = 0; r < packed.requests.length; r++) {
      if (r % 32 == 31 && control.stopped()) {
        return 0;
      }
      routed += packed.requests[r].volume() * shortest(r);
    }
    double bound = Math.max(0, routed - credit - MARGIN * (routed + credit));
    // Every plan costs a whole number of grains.
    return grain > 0 && bound < 1e12 * grain ? Math.ceil(bound / grain) * grain : bound;
  }

  /** Scales the shares into prices, and returns the priced capacity that is paid for already. */
  private double setPrices() {
    double[] paid = new double[packed.tariffs.length];
    Arrays.fill(sum, Double.MIN_NORMAL);
    for (int k = 0; k < packed.failures; k++) {
      for (int e = 0; e < sum.length; e++) {
        sum[e] += shares[k][e];
      }
    }
    for (int e = 0; e < sum.length; e++) {
      Tariff tariff = packed.tariffs[packed.resourceOf[e]];
      // Without a release or free capacity, a higher price can only raise the bound.
      double scale =
          tariff.rate()
              / Math.max(1e-200, hasCredit.get(e) ? sum[e] + shares[packed.failures][e] : sum[e]);
      paid[packed.resourceOf[e]] =
          Math.max(paid[packed.resourceOf[e]], scale * sum[e] * tariff.free());
      sum[e] = scale;
    }
    for (int k = 0; k < packed.failures; k++) {
      for (int e = 0; e < sum.length; e++) {
        prices[k][e] = shares[k][e] * sum[e];
      }
    }
    return Arrays.stream(paid).sum();
  }

  private double shortest(int r) {
    Request request = packed.requests[r];
    FastMath.sumColumns(
        prices,
        request.failures(),
        finder.price,
        request.drawGraph().firstRow(),
        request.drawGraph().endRow());
    finder.weigh(r);
    double start = finder.weightOf(request.start());
    return request.isPinned() ? start : Math.min(start, finder.search(start));
  }
}
