package dev.sca.ssr;

import dev.sca.core.internal.problem.Tariff;
import java.util.Arrays;

/**
 * The price per unit that the annealer puts on each row.
 *
 * <p>Under equipment it is the slope of the cost function across a window around the link's present
 * load, averaged over recent sweeps. The window narrows as the search cools, so a link near a
 * module's edge grows dear and one with room to spare grows cheap. A ceiling adds a multiplier that
 * rises while the link is over it and decays once it is not.
 */
final class CapacityPrices {
  private static final double BLEND = 0.08;
  private static final double LEAST_SHARE = 0.05;
  private static final double WIDEST = 1;
  private static final double NARROWEST = 0.15;

  final double[] price;
  private final PackedProblem packed;
  private final double[] slope;
  private final double[] pressure;

  CapacityPrices(PackedProblem packed) {
    this.packed = packed;
    price = packed.rate.clone();
    slope = packed.rate.clone();
    pressure = new double[packed.rows];
  }

  void reset() {
    System.arraycopy(packed.rate, 0, price, 0, price.length);
    System.arraycopy(packed.rate, 0, slope, 0, slope.length);
    Arrays.fill(pressure, 0);
  }

  void update(SmoothMax field, double progress) {
    if (packed.linear) {
      return;
    }
    double[] spare = packed.sparePerResource(field::peak);
    for (int e = 0; e < price.length; e++) {
      int j = packed.resourceOf[e];
      Tariff tariff = packed.tariffs[j];
      // The smooth maximum sees installed capacity by itself, so a plain price needs no slope.
      if (tariff.stepSize() > 0 || tariff.isCustom()) {
        double span =
            tariff.isCustom()
                ? Math.max(spare[j], packed.meanSize)
                : packed.units.fromVolume(tariff.stepSize());
        double half = 0.5 * span * (WIDEST + progress * (NARROWEST - WIDEST));
        double paid = packed.units.fromVolume(tariff.free());
        double low = Math.max(paid, spare[j] - half);
        double high = Math.max(paid, spare[j]) + half;
        double now = (packed.cost(j, high) - packed.cost(j, low)) / (high - low);
        slope[e] += BLEND * (Math.max(now, LEAST_SHARE * packed.rate[e]) - slope[e]);
      }
      pressure[e] =
          packed.overflow(j, spare[j]) > 0
              ? Math.min(1e4, 1.2 * pressure[e] + 0.1)
              : 0.95 * pressure[e];
      price[e] = slope[e] + pressure[e] * packed.meanRate;
    }
  }
}
