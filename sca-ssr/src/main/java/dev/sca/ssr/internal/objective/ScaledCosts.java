package dev.sca.ssr.internal.objective;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.cost.Order;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.matrix.SmoothMax;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A {@link CostModel} for loads that are counted in {@link VolumeUnits}, with the penalties that a
 * search adds to it.
 */
public final class ScaledCosts {
  /**
   * The weight of plain capacity in a search under equipment. It keeps paths short where prices are
   * flat, and is too small to outweigh a module.
   */
  public static final double GUIDANCE = 0.01;

  private final VolumeUnits units;
  private final LinkCostFunction[] links;
  private final int directions;
  private final int[] resourceOf;
  private final boolean linear;
  private final double meanSize;
  private final double totalSize;
  private final double[] resourceRate;
  private final double[] rate;
  private final double meanRate;
  private final double penalty;

  /** What a score leaves out of the order's price: the working loads', unless the layout moves. */
  private final double settledPrice;

  private CostModel model;

  /** Prices the resources of a problem for flows of some sizes, in units. */
  public ScaledCosts(Problem problem, VolumeUnits units, double[] sizes) {
    this.units = units;
    directions = problem.directions();
    model = problem.costs();
    settledPrice = problem.movesLayout() ? 0 : model.workingCost();
    links = problem.costs().links().toArray(LinkCostFunction[]::new);
    resourceOf = IntStream.range(0, problem.rowCount()).map(problem::resourceOfRow).toArray();
    linear = problem.costs().isLinear();
    meanSize = Arrays.stream(sizes).average().orElse(1);
    totalSize = Math.max(meanSize, Arrays.stream(sizes).sum());
    resourceRate =
        linear && !problem.movesLayout()
            ? wholeRates(problem.costs())
            : IntStream.range(0, links.length).mapToDouble(this::rateOf).toArray();
    rate = Arrays.stream(resourceOf).mapToDouble(j -> resourceRate[j]).toArray();
    meanRate = Arrays.stream(rate).filter(r -> r > 0).average().orElse(1);
    // Passing a ceiling by a mean flow must cost more than any detour, even one with new modules.
    penalty =
        10
            * IntStream.range(0, links.length)
                .mapToDouble(
                    j ->
                        (resourceRate[j] + meanRate)
                                * Math.max(meanSize, units.fromVolume(links[j].stepSize()))
                            + links[j].equipment().fixedCost())
                .sum();
  }

  /** A top link that pays nothing while its fibres have room is guided by their later prices. */
  private double rateOf(int resource) {
    double own = rateOf(links[resource]);
    return own > 0
        ? own
        : Arrays.stream(model.fibresOf(resource))
            .mapToDouble(f -> rateOf(links[f]) * model.footprintPerUnit(resource))
            .sum();
  }

  private double rateOf(LinkCostFunction link) {
    return link.isCustom()
        ? Math.max(0, link.added(units.toVolume(totalSize))) / totalSize
        : link.rate() * units.toVolume(1);
  }

  /** Divides the prices by their common divisor, so that ties stay ties in any unit of money. */
  private static double[] wholeRates(CostModel costs) {
    double most = costs.links().stream().mapToDouble(LinkCostFunction::rate).max().orElse(0);
    BigDecimal divisor = costs.rateDivisor().max(BigDecimal.valueOf(most).scaleByPowerOfTen(-30));
    return costs.links().stream()
        .map(link -> BigDecimal.valueOf(link.rate()).divide(divisor, MathContext.DECIMAL128))
        .mapToDouble(BigDecimal::doubleValue)
        .toArray();
  }

  VolumeUnits units() {
    return units;
  }

  public CostModel model() {
    return model;
  }

  public int resourceCount() {
    return links.length;
  }

  LinkCostFunction link(int resource) {
    return links[resource];
  }

  /** Returns the resource of each row. */
  public int[] resourceOf() {
    return resourceOf;
  }

  public boolean isLinear() {
    return linear;
  }

  /** Returns the size of a mean flow. */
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

  /** Takes over the cost functions of another layout, and returns whether any has changed. */
  public boolean update(CostModel costs) {
    boolean changed = !model.equals(costs);
    model = costs;
    for (int j = 0; j < links.length && changed; j++) {
      if (!links[j].equals(costs.link(j)) || costs.isCoupled()) {
        links[j] = costs.link(j);
        resourceRate[j] = rateOf(j);
      }
    }
    for (int e = 0; e < rate.length && changed; e++) {
      rate[e] = resourceRate[resourceOf[e]];
    }
    return changed;
  }

  /** Returns the true cost of an amount on a resource. */
  public double cost(int resource, double amount) {
    return links[resource].added(units.toVolume(amount));
  }

  /** Returns by how much an amount passes a resource's ceiling. */
  public double overflow(int resource, double amount) {
    return units.fromVolume(links[resource].overflow(units.toVolume(amount)));
  }

  /** Returns the greatest amount that a resource's ceiling allows, or an amount no load reaches. */
  public double ceiling(int resource) {
    return greatest(0, amount -> overflow(resource, amount) == 0);
  }

  /** Returns the greatest amount within the ceiling that costs no more than a given one. */
  public double topOfStep(int resource, double amount) {
    if (isGradual(resource)) {
      return amount;
    }
    double price = cost(resource, amount);
    return greatest(amount, more -> cost(resource, more) <= price && overflow(resource, more) == 0);
  }

  /** Returns the top of the step above some amount, or that amount if it is at the ceiling. */
  public double stepAbove(int resource, double amount) {
    double above = Math.min(amount + leastStep(resource), ceiling(resource));
    return above > amount ? topOfStep(resource, above) : amount;
  }

  /** Returns the top of the step below some amount, or that amount if none is cheaper. */
  public double stepBelow(int resource, double amount) {
    if (isGradual(resource)) {
      return Math.max(0, amount - leastStep(resource));
    }
    double price = cost(resource, Math.max(0, amount - leastStep(resource) + 1));
    if (cost(resource, 0) >= price) {
      return Math.min(amount, topOfStep(resource, 0));
    }
    return greatest(0, less -> cost(resource, less) < price);
  }

  /**
   * Returns whether a resource's own price does not show its steps, because it shares a fibre with
   * others. That holds for the fibre itself, and for a top link on it that has no modules.
   */
  public boolean isGradual(int resource) {
    return model.topLinksOn(resource).length > 0
        || (model.fibresOf(resource).length > 0 && links[resource].stepSize() == 0);
  }

  /** Returns about what it costs to raise a resource from one amount to another. */
  public double stepPrice(int resource, double from, double to) {
    return Math.max(
        cost(resource, to) - cost(resource, from),
        isGradual(resource) ? GUIDANCE * meanRate * (to - from) : 0);
  }

  /** Returns the cheapest order for some amounts. */
  public Order order(double[] amounts) {
    return model.order(Arrays.stream(amounts).map(units::toVolume).toArray());
  }

  /** Returns whether a resource is, or rides, a fibre for which a test holds. */
  public boolean sharesFibre(int resource, IntPredicate test) {
    return (model.topLinksOn(resource).length > 0 && test.test(resource))
        || Arrays.stream(model.fibresOf(resource)).anyMatch(test);
  }

  /** A price per unit has no steps of its own, so it is given some. */
  private double leastStep(int resource) {
    return links[resource].stepSize() > 0 && !isGradual(resource) ? 1 : Math.ceil(meanSize / 2);
  }

  /** Returns the greatest whole amount for which a test holds, given one for which it does. */
  private double greatest(double known, DoublePredicate holds) {
    double low = known;
    double high = Math.max(low, Math.ceil(4 * totalSize)) + 1;
    while (high - low > 1) {
      double middle = Math.floor(low / 2 + high / 2);
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the amount that a resource takes at no cost. */
  double free(int resource) {
    return units.fromVolume(links[resource].free());
  }

  /** Returns the true cost, plus the guidance and the penalty for passing a ceiling. */
  double penalisedCost(int resource, double amount) {
    double over = overflow(resource, amount);
    return cost(resource, amount)
        + GUIDANCE * resourceRate[resource] * amount
        + (over > 0 ? penalty * (0.1 + over / meanSize) : 0);
  }

  /** Returns the true price of a whole order, plus the guidance and the penalty for any excess. */
  double penalisedCost(double[] amounts) {
    Order order = order(amounts);
    double sum = order.price();
    for (int j = 0; j < amounts.length; j++) {
      double over = units.fromVolume(order.excess(j));
      sum +=
          GUIDANCE * resourceRate[j] * amounts[j]
              + (over > 0 ? penalty * (0.1 + over / meanSize) : 0);
    }
    return sum;
  }

  /** Returns the amount on each resource, given the peak of each row's reserve. */
  public double[] perResource(IntToDoubleFunction peak) {
    double[] amounts = new double[links.length];
    for (int e = 0; e < resourceOf.length; e += directions) {
      amounts[resourceOf[e]] += peak.applyAsDouble(e);
    }
    return amounts;
  }

  /** Returns the total excess over the ceilings and the true cost of some amounts. */
  public Score score(double[] amounts) {
    if (model.isCoupled()) {
      Order order = order(amounts);
      double added = order.price() - settledPrice;
      // The two prices are summed in different ways, so equal ones may differ in the last digits.
      return new Score(units.fromVolume(order.excess()), added > 1e-13 * settledPrice ? added : 0);
    }
    double cost = 0;
    double over = 0;
    for (int j = 0; j < amounts.length; j++) {
      cost += cost(j, amounts[j]);
      over += overflow(j, amounts[j]);
    }
    return new Score(over, cost);
  }

  /**
   * Tells a smooth maximum, which was just measured, how much each reserve can hold at no cost if
   * the other reserves of its resource stay as they are.
   */
  public void shareOutFree(SmoothMax smooth) {
    double[] amounts = perResource(smooth::peak);
    for (int e = 0; e < resourceOf.length; e++) {
      smooth.setFree(e, Math.max(0, free(resourceOf[e]) - amounts[resourceOf[e]] + smooth.peak(e)));
    }
  }
}
