package dev.sca.ssr.internal.smooth;

import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.VolumeUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** What amounts of capacity cost on each resource, as the searches see it. */
public final class Charges {
  /**
   * The weight of plain capacity in a search under equipment, which steers it across flat prices.
   * It is too small to outweigh a module.
   */
  public static final double GUIDANCE = 0.01;

  private final VolumeUnits units;
  private final LinkCostFunction[] tariffs;
  private final int directions;
  private final int[] resourceOf;
  private final boolean linear;
  private final double meanSize;
  private final double[] rate;
  private final double meanRate;
  private final double[] resourceRate;
  private final double all;
  private final double penalty;

  /**
   * Prices some resources for flows of some sizes.
   *
   * @param inGrains whether linear prices are taken over their greatest common divisor, so that
   *     ties stay ties in any unit
   */
  public Charges(
      List<LinkCostFunction> prices,
      int[] resourceOfReserve,
      int directions,
      VolumeUnits units,
      double[] sizes,
      boolean inGrains) {
    this.units = units;
    this.directions = directions;
    tariffs = prices.toArray(LinkCostFunction[]::new);
    resourceOf =
        IntStream.range(0, resourceOfReserve.length * directions)
            .map(e -> resourceOfReserve[e / directions])
            .toArray();
    linear = prices.stream().allMatch(LinkCostFunction::isLinear);
    meanSize = Arrays.stream(sizes).average().orElse(1);
    all = Math.max(meanSize, Arrays.stream(sizes).sum());
    resourceRate =
        linear && inGrains
            ? inGrains(tariffs)
            : Arrays.stream(tariffs).mapToDouble(this::rateOf).toArray();
    rate = Arrays.stream(resourceOf).mapToDouble(j -> resourceRate[j]).toArray();
    meanRate = Arrays.stream(rate).filter(r -> r > 0).average().orElse(1);
    // Passing a ceiling by a mean request costs more than any detour around it, with new modules.
    penalty =
        10
            * IntStream.range(0, tariffs.length)
                .mapToDouble(
                    j ->
                        (resourceRate[j] + meanRate)
                            * Math.max(meanSize, units.fromVolume(tariffs[j].stepSize())))
                .sum();
  }

  VolumeUnits units() {
    return units;
  }

  public LinkCostFunction[] tariffs() {
    return tariffs;
  }

  public int directions() {
    return directions;
  }

  /** Returns the resource of each row. */
  public int[] resourceOf() {
    return resourceOf;
  }

  public boolean linear() {
    return linear;
  }

  public double meanSize() {
    return meanSize;
  }

  /**
   * Returns the typical price of a unit on each row. Where the cost is linear it is exact, up to
   * one common factor.
   */
  public double[] rate() {
    return rate;
  }

  public double meanRate() {
    return meanRate;
  }

  private double rateOf(LinkCostFunction tariff) {
    return tariff.isCustom()
        ? Math.max(0, tariff.added(units.toVolume(all))) / all
        : tariff.rate() * units.toVolume(1);
  }

  private static double[] inGrains(LinkCostFunction[] tariffs) {
    List<Double> rates = Arrays.stream(tariffs).map(LinkCostFunction::rate).toList();
    BigDecimal grain =
        VolumeUnits.divisorOf(rates)
            .max(BigDecimal.valueOf(rates.stream().reduce(0.0, Math::max)).scaleByPowerOfTen(-30));
    return rates.stream()
        .mapToDouble(
            rate -> BigDecimal.valueOf(rate).divide(grain, MathContext.DECIMAL128).doubleValue())
        .toArray();
  }

  /** Gives a resource another tariff. Prices must not be in grains, nor shared between threads. */
  public void reprice(int resource, LinkCostFunction tariff) {
    tariffs[resource] = tariff;
    resourceRate[resource] = rateOf(tariff);
    Arrays.setAll(rate, e -> resourceRate[resourceOf[e]]);
  }

  /** Returns the true cost of an amount on a resource. */
  public double cost(int resource, double amount) {
    return tariffs[resource].added(units.toVolume(amount));
  }

  /** Returns by how much an amount passes a resource's ceiling. */
  public double overflow(int resource, double amount) {
    return units.fromVolume(tariffs[resource].overflow(units.toVolume(amount)));
  }

  /** Returns the amount that a resource takes at no cost. */
  public double free(int resource) {
    return units.fromVolume(tariffs[resource].free());
  }

  /**
   * Returns the cost that local search minimises: the true one, guidance, and a ceiling's penalty.
   */
  public double charge(int resource, double amount) {
    double over = overflow(resource, amount);
    return cost(resource, amount)
        + GUIDANCE * resourceRate[resource] * amount
        + (over > 0 ? penalty * (0.1 + over / meanSize) : 0);
  }

  /** Returns the amount on each resource, given that of each row's reserve. */
  public double[] perResource(IntToDoubleFunction peak) {
    double[] amounts = new double[tariffs.length];
    for (int e = 0; e < resourceOf.length; e += directions) {
      amounts[resourceOf[e]] += peak.applyAsDouble(e);
    }
    return amounts;
  }

  /** Returns the true cost of the reserves, and their total excess over the ceilings. */
  public Score score(IntToDoubleFunction peak) {
    double[] amounts = perResource(peak);
    double cost = 0;
    double over = 0;
    for (int j = 0; j < amounts.length; j++) {
      cost += cost(j, amounts[j]);
      over += overflow(j, amounts[j]);
    }
    return new Score(over, cost);
  }

  /**
   * Tells a smooth maximum, just measured, up to where each reserve costs nothing if the others
   * stay.
   */
  public void shareOutFree(SmoothMax smooth) {
    double[] amounts = perResource(smooth::peak);
    for (int e = 0; e < resourceOf.length; e++) {
      smooth.setFree(e, Math.max(0, free(resourceOf[e]) - amounts[resourceOf[e]] + smooth.peak(e)));
    }
  }
}
