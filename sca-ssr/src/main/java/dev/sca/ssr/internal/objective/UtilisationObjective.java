package dev.sca.ssr.internal.objective;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.ssr.internal.matrix.FastMath;
import dev.sca.ssr.internal.matrix.SmoothMax;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The utilisation of the fullest resource, within the ceilings. Its smooth form is a second smooth
 * maximum, with its own multipliers, over the utilisations of the resources.
 *
 * <p>A resource with no capacity has no utilisation. Load on it is expensive instead, so that no
 * peak is lowered by using capacity that is not there.
 */
public final class UtilisationObjective implements Objective {
  /** The multiplier of a resource that is far from full stops falling here, as a cell's does. */
  private static final double MEMORY_FLOOR = -8;

  /** Any unit of load costs this share of a unit on the fullest link, which keeps paths short. */
  private static final double GUIDANCE = 1e-4;

  /** A unit on a resource with no capacity counts as this many on a mean one at the peak. */
  private static final double UNBUILT = 1000;

  /** A unit over a ceiling counts as this many on a resource with no capacity. */
  private static final double OVER_CEILING = 1e4;

  private final ScaledCosts costs;

  /** The utilisation of one unit on each resource, or 0 if the peak leaves the resource out. */
  private final double[] perUnit;

  /** What a unit costs on each resource whatever its utilisation, relative to one at the peak. */
  private final double[] plain;

  private final double meanCapacity;
  private final double[] memory;
  private final double[] weight;
  private final double[] ceilingMultiplier;
  private double peakToBeat = 1;

  /** Makes the objective for the capacities of a {@link SearchEngine}, in the user's measure. */
  public UtilisationObjective(ScaledCosts costs, double[] capacities) {
    this.costs = costs;
    double[] inUnits = Arrays.stream(capacities).map(costs.units()::fromVolume).toArray();
    perUnit = Arrays.stream(inUnits).map(capacity -> capacity > 0 ? 1 / capacity : 0).toArray();
    meanCapacity =
        Arrays.stream(inUnits).filter(c -> c > 0 && Double.isFinite(c)).average().orElse(1);
    plain = Arrays.stream(inUnits).map(capacity -> capacity == 0 ? UNBUILT : GUIDANCE).toArray();

    memory = new double[inUnits.length];
    weight = new double[inUnits.length];
    ceilingMultiplier = new double[inUnits.length];
  }

  private double utilisation(int resource, double amount) {
    return amount * perUnit[resource];
  }

  private double excess(int resource, double amount) {
    return OVER_CEILING * costs.overflow(resource, amount)
        + (plain[resource] == UNBUILT ? amount : 0);
  }

  @Override
  public ScaledCosts costs() {
    return costs;
  }

  @Override
  public Score score(IntToDoubleFunction peak) {
    double[] amounts = costs.perResource(peak);
    double excess = 0;
    double fullest = 0;
    for (int j = 0; j < amounts.length; j++) {
      excess += excess(j, amounts[j]);
      fullest = Math.max(fullest, utilisation(j, amounts[j]));
    }
    if (costs.model().isCoupled()) {
      double separable =
          IntStream.range(0, amounts.length).mapToDouble(j -> costs.overflow(j, amounts[j])).sum();
      excess += OVER_CEILING * Math.max(0, costs.score(amounts).excess() - separable);
    }
    return new Score(excess, fullest);
  }

  @Override
  public boolean isLinear() {
    return false;
  }

  /** The 64th power of utilisation, so that a link 5% below the peak counts 1/25 as much. */
  @Override
  public double term(int resource, double amount) {
    double power = utilisation(resource, amount) / peakToBeat;
    // From 10% above the peak the term grows linearly, so that a ceiling still outweighs it.
    double beyond = Math.max(1, power / 1.1);
    power /= beyond;
    for (int i = 0; i < 6; i++) {
      power *= power;
    }
    double load = GUIDANCE * amount + UNBUILT * excess(resource, amount);
    return power * (1 + 64 * (beyond - 1)) + 64 * load / (meanCapacity * peakToBeat);
  }

  @Override
  public double level(int resource, double amount) {
    return excess(resource, amount) > 0 || utilisation(resource, amount) >= 0.99 * peakToBeat
        ? Double.MAX_VALUE
        : amount;
  }

  @Override
  public double typicalGain() {
    return Math.min(0.5, 64 * costs.meanSize() / (meanCapacity * peakToBeat));
  }

  @Override
  public void startFrom(Score score) {
    peakToBeat = score.cost() > 0 ? score.cost() : 1;
  }

  @Override
  public boolean hasFreeCapacity() {
    return false;
  }

  @Override
  public void reset() {
    Arrays.fill(memory, 0);
    Arrays.fill(ceilingMultiplier, 0);
  }

  @Override
  public void update(SmoothMax smooth, double tau, double memoryStep, double progress) {
    double[] amounts = costs.perResource(smooth::peak);
    double[] level = new double[amounts.length];
    for (int j = 0; j < level.length; j++) {
      level[j] = meanCapacity * utilisation(j, amounts[j]) / tau;
      memory[j] += memoryStep * level[j];
      ceilingMultiplier[j] =
          CapacityPrices.nextMultiplier(ceilingMultiplier[j], costs.overflow(j, amounts[j]) > 0);
    }
    double top = Doubles.max(memory);
    Arrays.setAll(memory, j -> Math.max(MEMORY_FLOOR, memory[j] - top));
    Arrays.setAll(level, j -> level[j] + memory[j]);
    double base = Doubles.max(level);
    Arrays.setAll(weight, j -> exp(level[j] - base));
  }

  private static double exp(double x) {
    return FastMath.exp(Math.max(-100, Math.min(100, x)));
  }

  /** Returns the rise of a resource's exponent for a rise of 1 in a reserve's smooth maximum. */
  private double steepness(int resource) {
    return meanCapacity * perUnit[resource];
  }

  private double linearPrice(int resource) {
    return plain[resource] + ceilingMultiplier[resource];
  }

  @Override
  public void price(double[] rises, int from, int to) {
    for (int e = from; e < to; e++) {
      int j = costs.resourceOf()[e];
      rises[e] = weight[j] * (exp(steepness(j) * rises[e]) - 1) + linearPrice(j) * rises[e];
    }
  }

  @Override
  public double slope(int row) {
    int j = costs.resourceOf()[row];
    return weight[j] * steepness(j) + linearPrice(j);
  }

  @Override
  public double raise(int row, double rise) {
    int j = costs.resourceOf()[row];
    double before = weight[j];
    weight[j] = Math.max(1e-100, Math.min(1e100, before * exp(steepness(j) * rise)));
    return weight[j] - before + linearPrice(j) * rise;
  }

  @Override
  public boolean setCosts(CostModel model) {
    return costs.update(model);
  }
}
