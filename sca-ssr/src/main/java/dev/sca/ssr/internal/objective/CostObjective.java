package dev.sca.ssr.internal.objective;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.ssr.internal.matrix.SmoothMax;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The total cost, within the ceilings. */
public final class CostObjective implements Objective {
  private final ScaledCosts costs;
  private final CapacityPrices prices;
  private final boolean followsSteps;

  /**
   * Makes the objective.
   *
   * @param followsSteps whether the smooth form sees modules and ceilings. A relaxation must not
   */
  public CostObjective(ScaledCosts costs, boolean followsSteps) {
    this.costs = costs;
    this.followsSteps = followsSteps;
    prices = new CapacityPrices(costs);
  }

  @Override
  public ScaledCosts costs() {
    return costs;
  }

  @Override
  public Score score(IntToDoubleFunction peak) {
    return costs.score(costs.perResource(peak));
  }

  @Override
  public boolean isLinear() {
    return costs.isLinear();
  }

  @Override
  public double term(int resource, double amount) {
    return costs.penalisedCost(resource, amount) + prices.reopeningCost(resource, amount);
  }

  @Override
  public OptionalDouble coupledTotal(double[] amounts) {
    return costs.model().isCoupled()
        ? OptionalDouble.of(costs.penalisedCost(amounts))
        : OptionalDouble.empty();
  }

  @Override
  public double level(int resource, double amount) {
    return costs.overflow(resource, amount) > 0 ? Double.MAX_VALUE : costs.cost(resource, amount);
  }

  @Override
  public double typicalGain() {
    return costs.meanRate() * costs.meanSize();
  }

  @Override
  public void startFrom(Score score) {}

  @Override
  public boolean hasFreeCapacity() {
    return IntStream.range(0, costs.resourceCount()).anyMatch(j -> costs.free(j) > 0);
  }

  @Override
  public void setTrials(FixedCostTrials trials) {
    prices.setTrials(trials);
  }

  @Override
  public void reset() {
    prices.reset();
  }

  @Override
  public void update(SmoothMax smooth, double tau, double memoryStep, double progress) {
    if (followsSteps && !costs.isLinear()) {
      prices.update(costs.perResource(smooth::peak), progress);
    }
  }

  @Override
  public void price(double[] rises, int from, int to) {
    double[] price = prices.price();
    for (int e = from; e < to; e++) {
      rises[e] *= price[e];
    }
  }

  @Override
  public double slope(int row) {
    return prices.price()[row];
  }

  @Override
  public double raise(int row, double rise) {
    return slope(row) * rise;
  }

  @Override
  public boolean setCosts(CostModel model) {
    boolean changed = costs.update(model);
    if (changed) {
      prices.followRates();
    }
    return changed;
  }
}
