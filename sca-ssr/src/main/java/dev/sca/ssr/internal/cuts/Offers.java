package dev.sca.ssr.internal.cuts;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.Divisors;
import dev.sca.core.internal.cost.Footprints;
import dev.sca.core.internal.cost.LinkCostFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Lists what each resource can buy. These are the variables of an {@link OrderProgram}. */
final class Offers {
  /**
   * A module, an amount at a price per unit, or the opening of a link.
   *
   * @param load what one unit of it holds. It is infinite for an opening, which may be all that a
   *     link needs
   * @param footprint what one unit of it takes of each fibre that its link rides
   * @param most the most units that a cheapest order needs
   */
  record Offer(
      int column, double load, double footprint, double price, boolean whole, double most) {}

  private final CostModel costs;
  private final boolean unfolded;
  private final double cutoff;
  private final List<Offer> all = new ArrayList<>();
  private final List<List<Offer>> capacities = new ArrayList<>();
  private final List<List<Offer>> openings = new ArrayList<>();

  /**
   * Lists the offers for the orders that cost less than a cutoff.
   *
   * @param unfolded whether each layer has its {@linkplain CostModel#own own} prices, or else those
   *     of the separable functions
   */
  Offers(CostModel costs, boolean unfolded, double cutoff) {
    this.costs = costs;
    this.unfolded = unfolded;
    this.cutoff = cutoff;
    for (int j = 0; j < costs.size(); j++) {
      List<Offer> own = new ArrayList<>();
      if (costs.link(j).rate() > 0 && prices(j).equipment().modules().isEmpty()) {
        own.add(byTheUnit(j));
      }
      for (int m = 0; costs.link(j).rate() > 0 && m < prices(j).equipment().modules().size(); m++) {
        own.add(module(j, m));
      }
      double fixed = prices(j).equipment().fixedCost();
      capacities.add(own);
      openings.add(fixed > 0 ? List.of(offer(Double.POSITIVE_INFINITY, 0, fixed, true, 1)) : own);
    }
  }

  static double[] each(List<Offer> offers, ToDoubleFunction<Offer> figure) {
    return offers.stream().mapToDouble(figure).toArray();
  }

  /** Returns the function whose prices a resource's offers have. */
  LinkCostFunction prices(int resource) {
    return unfolded ? costs.own(resource) : costs.link(resource);
  }

  private Offer offer(double load, double footprint, double price, boolean whole, double most) {
    all.add(new Offer(all.size(), load, footprint, price, whole, most));
    return all.get(all.size() - 1);
  }

  /** The unit is a mean link's share of the cutoff, so that all variables are of a like size. */
  private Offer byTheUnit(int j) {
    double load = cutoff / costs.size() / costs.link(j).rate();
    return offer(
        load, load * costs.footprintPerUnit(j), load * prices(j).rate(), false, costs.size());
  }

  private Offer module(int j, int place) {
    Equipment equipment = prices(j).equipment();
    CapacityModule module = equipment.modules().get(place);
    double useful = equipment.ceiling().orElse(Double.POSITIVE_INFINITY) - equipment.installed();
    double leastPrice = costs.link(j).rate() * module.size() * equipment.maxUtilisation();
    double most =
        Math.floor(Math.min(cutoff / leastPrice, Math.max(0, useful) / module.size())) + 1;
    for (CapacityModule larger : equipment.modules()) {
      // No cheapest order needs so many of a module that one larger module is as good as they are.
      double count =
          Math.ceil(
              Math.max(
                  larger.price() / module.price() * (1 + 1e-12),
                  footprint(j, larger) / Math.max(Double.MIN_NORMAL, footprint(j, module))));
      if (larger.size() > module.size() && count * module.size() <= larger.size()) {
        most = Math.min(most, Math.max(0, count - 1));
      }
    }
    double load = module.size() * equipment.maxUtilisation();
    return offer(load, footprint(j, module), module.price(), true, most);
  }

  private double footprint(int j, CapacityModule module) {
    return unfolded && costs.fibresOf(j).length > 0
        ? Footprints.of(module, costs.countsChannels())
        : 0;
  }

  /** Returns the capacity that a resource can buy. It is empty where capacity has no price. */
  List<Offer> capacities(int resource) {
    return capacities.get(resource);
  }

  /** Returns a resource's opening if it has a fixed cost, and else its capacities. */
  List<Offer> openings(int resource) {
    return openings.get(resource);
  }

  /** Returns what gives a resource more room. It is empty if room there costs nothing. */
  List<Offer> room(int resource) {
    return capacities(resource).isEmpty() ? openings(resource) : capacities(resource);
  }

  /** Returns a program over these offers, with no rows. */
  IntegerProgram newProgram() {
    boolean[] whole = new boolean[all.size()];
    all.forEach(offer -> whole[offer.column] = offer.whole);
    double grain =
        all.stream().allMatch(offer -> offer.whole || offer.price == 0)
            ? Divisors.greatestCommon(all.stream().map(Offer::price).toList()).doubleValue()
            : 0;
    return new IntegerProgram(
        each(all, Offer::price),
        whole,
        each(all, Offer::most),
        cutoff,
        cutoff < 1e6 * grain ? grain : 0);
  }
}
