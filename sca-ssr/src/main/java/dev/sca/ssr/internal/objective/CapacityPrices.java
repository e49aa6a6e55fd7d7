package dev.sca.ssr.internal.objective;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.cost.Order;
import java.util.Arrays;

/**
 * The price per unit that annealing puts on each row when costs are not linear.
 *
 * <p>It is the slope of the cost function across a window around the link's present load, averaged
 * over recent sweeps. The window narrows as the search cools. So a link that is about to need
 * another module grows expensive, and one with room to spare grows cheap. A ceiling adds a
 * multiplier, which rises while the link is over it and decays once it is not. Top links pay the
 * multipliers of the fibres that carry their capacity, and the price of a fibre on which they cause
 * a purchase.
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

  /** What each fibre charges its top links for its ceiling, as a multiple of the mean rate. */
  private final double[] fibreMultiplier;

  /** What each fibre charges them per unit of footprint, beyond what their own prices hold. */
  private final double[] fibreSlope;

  private FixedCostTrials trials;

  CapacityPrices(ScaledCosts costs) {
    trials = FixedCostTrials.none(costs.resourceCount());
    this.costs = costs;
    price = costs.rate().clone();
    slope = costs.rate().clone();
    multiplier = new double[price.length];
    fibreMultiplier = new double[costs.resourceCount()];
    fibreSlope = new double[costs.resourceCount()];
  }

  /** Returns a ceiling's multiplier for the next sweep. */
  static double nextMultiplier(double multiplier, boolean isOver) {
    return isOver ? Math.min(1e4, 1.2 * multiplier + 0.1) : 0.95 * multiplier;
  }

  double[] price() {
    return price;
  }

  void setTrials(FixedCostTrials trials) {
    this.trials = trials;
  }

  void reset() {
    System.arraycopy(costs.rate(), 0, price, 0, price.length);
    System.arraycopy(costs.rate(), 0, slope, 0, slope.length);
    Arrays.fill(multiplier, 0);
    Arrays.fill(fibreMultiplier, 0);
    Arrays.fill(fibreSlope, 0);
  }

  /** Takes over the present rate of every row that has a price per unit. */
  void followRates() {
    for (int e = 0; e < price.length; e++) {
      if (!costs.link(costs.resourceOf()[e]).hasSteps()) {
        slope[e] = costs.rate()[e];
        price[e] = priceOf(e);
      }
    }
  }

  /** Updates the prices from the amount on each resource. */
  void update(double[] amount, double progress) {
    if (costs.model().isCoupled()) {
      updateFibres(amount);
    }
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
        double now = (cost(j, high) - cost(j, low)) / (high - low);
        slope[e] += BLEND * (Math.max(now, LEAST_SHARE * costs.rate()[e]) - slope[e]);
      }
      multiplier[e] = nextMultiplier(multiplier[e], costs.overflow(j, amount[j]) > 0);
      price[e] = priceOf(e);
    }
  }

  private double cost(int resource, double amount) {
    return trials.opens()[resource]
        ? costs.link(resource).variableCost(costs.units().toVolume(amount))
        : costs.cost(resource, amount);
  }

  /** Returns the fixed costs of the fibres on trial for closing, if a top link on them buys. */
  double reopeningCost(int resource, double amount) {
    double sum = 0;
    for (int f : costs.model().fibresOf(resource)) {
      sum += closingCharge(f) * costs.meanSize();
    }
    return sum > 0 && amount > costs.free(resource) ? sum : 0;
  }

  private double closingCharge(int resource) {
    return trials.closes()[resource]
        ? costs.link(resource).equipment().fixedCost() / costs.meanSize()
        : 0;
  }

  private void updateFibres(double[] amount) {
    CostModel model = costs.model();
    Order order = costs.order(amount);
    for (int f = 0; f < amount.length; f++) {
      if (model.topLinksOn(f).length > 0) {
        fibreMultiplier[f] = nextMultiplier(fibreMultiplier[f], order.excess(f) > 0);
        boolean buys = order.price(f) > model.link(f).total(costs.units().toVolume(amount[f]));
        double unpaid = buys ? model.own(f).rate() - model.foldedRate(f) : 0;
        fibreSlope[f] += BLEND * (unpaid * costs.units().toVolume(1) - fibreSlope[f]);
      }
    }
  }

  private double priceOf(int row) {
    int j = costs.resourceOf()[row];
    double sum = slope[row] + Math.max(multiplier[row], fibreMultiplier[j]) * costs.meanRate();
    sum += closingCharge(j);
    for (int f : costs.model().fibresOf(j)) {
      sum += fibreMultiplier[f] * costs.meanRate() + closingCharge(f);
      sum += fibreSlope[f] > 0 ? fibreSlope[f] * costs.model().footprintPerUnit(j) : 0;
    }
    return sum;
  }
}
