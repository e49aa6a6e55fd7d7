package dev.sca.ssr.internal.objective;

import dev.sca.core.internal.cost.LinkCostFunction;
import java.util.Arrays;

/**
 * The price per unit that annealing puts on each row when costs are not linear.
 *
 * <p>It is the slope of the cost function across a window around the link's present load, averaged
 * over recent sweeps. The window narrows as the search cools. So a link that is about to need
 * another module grows expensive, and one with room to spare grows cheap. A ceiling adds a
 * multiplier, which rises while the link is over it and decays once it is not.
 */
final class CapacityPrices {
  /** A slope jumps at each module's edge, so it is averaged over about a dozen sweeps. */
  private static final double BLEND = 0.08;

  /** The least price, as a share of the rate. Free room would attract detours of any length. */
  private static final double LEAST_SHARE = 0.05;

  /** The first window, in modules. Across a whole module the slope is the plain rate. */
  private static final double WIDEST = 1;

  /** The last window. With none, the slope would be 0 or infinite. */
  private static final double NARROWEST = 0.15;

  private final ScaledCosts costs;
  private final double[] price;
  private final double[] slope;
  private final double[] multiplier;

  CapacityPrices(ScaledCosts costs) {
    this.costs = costs;
    price = costs.rate().clone();
    slope = costs.rate().clone();
    multiplier = new double[price.length];
  }

  /** Returns a ceiling's multiplier for the next sweep. */
  static double nextMultiplier(double multiplier, boolean isOver) {
    return isOver ? Math.min(1e4, 1.2 * multiplier + 0.1) : 0.95 * multiplier;
  }

  double[] price() {
    return price;
  }

  void reset() {
    System.arraycopy(costs.rate(), 0, price, 0, price.length);
    System.arraycopy(costs.rate(), 0, slope, 0, slope.length);
    Arrays.fill(multiplier, 0);
  }

  /** Takes over the present rate of every row that has a price per unit. */
  void followRates() {
    for (int e = 0; e < price.length; e++) {
      if (!costs.link(costs.resourceOf()[e]).hasSteps()) {
        slope[e] = costs.rate()[e];
        price[e] = slope[e] + multiplier[e] * costs.meanRate();
      }
    }
  }

  /** Updates the prices from the amount on each resource. */
  void update(double[] amount, double progress) {
    for (int e = 0; e < price.length; e++) {
      int j = costs.resourceOf()[e];
      LinkCostFunction link = costs.link(j);
      // The smooth maximum sees installed capacity by itself, so a price per unit needs no slope.
      if (link.hasSteps()) {
        double span =
            link.stepSize() > 0
                ? costs.units().fromVolume(link.stepSize())
                : Math.max(amount[j], costs.meanSize());
        double half = 0.5 * span * (WIDEST + progress * (NARROWEST - WIDEST));
        double low = Math.max(costs.free(j), amount[j] - half);
        double high = Math.max(costs.free(j), amount[j]) + half;
        double now = (costs.cost(j, high) - costs.cost(j, low)) / (high - low);
        slope[e] += BLEND * (Math.max(now, LEAST_SHARE * costs.rate()[e]) - slope[e]);
      }
      multiplier[e] = nextMultiplier(multiplier[e], costs.overflow(j, amount[j]) > 0);
      price[e] = slope[e] + multiplier[e] * costs.meanRate();
    }
  }
}
