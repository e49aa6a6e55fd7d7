package dev.sca.ssr.internal.smooth;

import dev.sca.core.internal.problem.LinkCostFunction;
import java.util.Arrays;

/**
 * The price per unit that the annealer puts on each row.
 *
 * <p>Under equipment it is the slope of the cost function across a window around the link's present
 * load, averaged over recent sweeps. The window narrows as the search cools, so a link near a
 * module's edge grows dear and one with room to spare grows cheap. A ceiling adds a multiplier that
 * rises while the link is over it and decays once it is not.
 */
public final class CapacityPrices {
  /** A slope jumps at each module's edge, so it is averaged over about a dozen sweeps. */
  private static final double BLEND = 0.08;

  /** The least price, as a share of the rate: free room would draw detours of any length. */
  private static final double LEAST_SHARE = 0.05;

  /** The first window, in modules. Across a whole one the slope is the plain rate. */
  private static final double WIDEST = 1;

  /** The last window. With none, the slope would be 0 or infinite. */
  private static final double NARROWEST = 0.15;

  private final double[] price;
  private final Charges charges;
  private final double[] slope;
  private final double[] pressure;

  public CapacityPrices(Charges charges) {
    this.charges = charges;
    price = charges.rate().clone();
    slope = charges.rate().clone();
    pressure = new double[charges.rate().length];
  }

  public double[] price() {
    return price;
  }

  public void reset() {
    System.arraycopy(charges.rate(), 0, price, 0, price.length);
    System.arraycopy(charges.rate(), 0, slope, 0, slope.length);
    Arrays.fill(pressure, 0);
  }

  /**
   * Follows the rates of a linear cost after a resource is {@linkplain Charges#reprice repriced}.
   */
  public void follow(int resource) {
    for (int e = 0; e < price.length; e++) {
      if (charges.resourceOf()[e] == resource && charges.tariffs()[resource].stepSize() == 0) {
        price[e] += charges.rate()[e] - slope[e];
        slope[e] = charges.rate()[e];
      }
    }
  }

  public void update(SmoothMax field, double progress) {
    if (charges.linear()) {
      return;
    }
    double[] amount = charges.perResource(field::peak);
    for (int e = 0; e < price.length; e++) {
      int j = charges.resourceOf()[e];
      LinkCostFunction tariff = charges.tariffs()[j];
      // The smooth maximum sees installed capacity by itself, so a plain price needs no slope.
      if (tariff.stepSize() > 0 || tariff.isCustom()) {
        double span =
            tariff.isCustom()
                ? Math.max(amount[j], charges.meanSize())
                : charges.units().fromVolume(tariff.stepSize());
        double half = 0.5 * span * (WIDEST + progress * (NARROWEST - WIDEST));
        double paid = charges.units().fromVolume(tariff.free());
        double low = Math.max(paid, amount[j] - half);
        double high = Math.max(paid, amount[j]) + half;
        double now = (charges.cost(j, high) - charges.cost(j, low)) / (high - low);
        slope[e] += BLEND * (Math.max(now, LEAST_SHARE * charges.rate()[e]) - slope[e]);
      }
      pressure[e] =
          charges.overflow(j, amount[j]) > 0
              ? Math.min(1e4, 1.2 * pressure[e] + 0.1)
              : 0.95 * pressure[e];
      price[e] = slope[e] + pressure[e] * charges.meanRate();
    }
  }
}
