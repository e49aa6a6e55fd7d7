package dev.sca.ssr.internal.placing;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.ssr.internal.smooth.CapacityPrices;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.Score;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The least cost within the ceilings. */
public final class CostGoal implements Goal {
  private final Charges charges;
  private final CapacityPrices prices;
  private final boolean followsSteps;
  private double tau = 1;

  /** Makes the goal of a search, or else of a relaxation, which knows no modules or ceilings. */
  public CostGoal(Design design, boolean followsSteps) {
    this.followsSteps = followsSteps;
    charges = Goal.chargesOf(design);
    prices = new CapacityPrices(charges);
  }

  @Override
  public Charges charges() {
    return charges;
  }

  @Override
  public boolean isLinear() {
    return charges.linear();
  }

  @Override
  public boolean hasFree() {
    return Arrays.stream(charges.tariffs()).anyMatch(tariff -> tariff.free() > 0);
  }

  @Override
  public Score score(IntToDoubleFunction peak) {
    return charges.score(peak);
  }

  @Override
  public double charge(int resource, double capacity) {
    return charges.linear() ? charges.cost(resource, capacity) : charges.charge(resource, capacity);
  }

  @Override
  public double bill(int resource, double capacity) {
    return charges.overflow(resource, capacity) > 0
        ? Double.MAX_VALUE
        : charges.cost(resource, capacity);
  }

  @Override
  public double step() {
    return charges.meanRate() * charges.meanSize();
  }

  @Override
  public void aimBelow(Score score) {}

  @Override
  public void reset() {
    prices.reset();
  }

  @Override
  public void update(SmoothMax smooth, double tau, double memoryStep, double progress) {
    this.tau = tau;
    if (followsSteps) {
      prices.update(smooth, progress);
    }
  }

  @Override
  public void toObjective(double[] rises, int from, int to) {
    double[] price = prices.price();
    double scale = tau;
    for (int e = from; e < to; e++) {
      rises[e] *= scale * price[e];
    }
  }

  @Override
  public double slope(int row) {
    return tau * prices.price()[row];
  }

  @Override
  public double raise(int row, double rise) {
    return slope(row) * rise;
  }

  @Override
  public void reprice(int resource, LinkCostFunction tariff) {
    charges.reprice(resource, tariff);
    prices.follow(resource);
  }
}
