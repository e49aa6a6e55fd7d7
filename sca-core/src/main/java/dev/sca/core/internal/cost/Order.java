package dev.sca.core.internal.cost;

import dev.sca.core.CapacityModule;
import java.util.Map;

/** What to buy on every resource of a {@link CostModel} for some loads. Immutable. */
public final class Order {
  private final CostModel costs;
  private final double[] spare;
  private final double[] carried;
  private final ModuleMixes.Mix[] mixes;
  private final boolean cheapest;

  /**
   * Makes an order.
   *
   * @param mixes the modules of each top link in a coupled model; empty in any other
   */
  Order(
      CostModel costs,
      double[] spare,
      double[] carried,
      ModuleMixes.Mix[] mixes,
      boolean cheapest) {
    this.costs = costs;
    this.spare = spare;
    this.carried = carried;
    this.mixes = mixes;
    this.cheapest = cheapest;
  }

  /** Returns the place of a resource among the mixes, which is negative if it has none. */
  private int mixOf(int resource) {
    return resource - (spare.length - mixes.length);
  }

  /** Returns what the top links take of a fibre, in the fibre's unit. */
  public double carried(int resource) {
    return carried[resource];
  }

  public Map<CapacityModule, Long> modules(int resource) {
    return mixOf(resource) >= 0
        ? mixes[mixOf(resource)].modules()
        : costs.own(resource).modules(spare[resource] + carried[resource]);
  }

  /** Returns the price of what is bought on one resource, with its fixed cost. */
  public double price(int resource) {
    LinkCostFunction own = costs.own(resource);
    return mixOf(resource) >= 0
        ? mixes[mixOf(resource)].price() + own.fixedCost(spare[resource])
        : own.total(spare[resource] + carried[resource]);
  }

  /** Returns the price of the whole order, that of the working loads included. */
  public double price() {
    double price = 0;
    for (int j = 0; j < spare.length; j++) {
      price += price(j);
    }
    return price;
  }

  /** Returns by how much a resource passes its ceiling, in its own unit, or 0. */
  public double excess(int resource) {
    return costs.own(resource).overflow(spare[resource] + carried[resource]);
  }

  /** Returns the sum of the excesses over all ceilings. */
  public double excess() {
    double excess = 0;
    for (int j = 0; j < spare.length; j++) {
      excess += excess(j);
    }
    return excess;
  }

  /**
   * Returns whether no other order for these loads has less excess, or as much and a lower price.
   */
  public boolean isProvenCheapest() {
    return cheapest;
  }
}
