package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableMap;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.cost.Order;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.igp.FailureSweep;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * What to buy for the worst loads of a simulation, priced with the cost model of a plan.
 *
 * @param shortFibres the fibres of a two-layer network that need more than they state
 */
record IgpOrder(
    List<Purchase> purchases,
    double purchaseCost,
    boolean isPricedWithEquipment,
    boolean isProvenCheapest,
    List<Shortage> overCeilings,
    List<Shortage> shortFibres,
    Map<String, LinkLoad> fibreLoads,
    double workingCost,
    double spareCost,
    double growthFactor) {

  /**
   * Prices the loads of the routed links.
   *
   * @param working the layout, and the demands that the IGP does not route
   */
  static IgpOrder of(WorkingNetwork working, SchemeRules rules, List<IgpLink> links) {
    boolean layered = rules.measured() == Level.TOP;
    List<Link> fibres = working.topology().network().bottom().links();
    int first = layered ? fibres.size() : 0;
    Pricing pricing = new Pricing(working.overlay(), rules, working.loads());
    BigDecimal[] loads = Decimals.zeros(first + links.size());
    System.arraycopy(decimals(links, IgpLink::worst), 0, loads, first, links.size());
    List<Purchase> purchases = pricing.purchases(resource -> loads[resource]);
    double purchaseCost =
        purchases.stream()
            .map(purchase -> Decimals.of(purchase.cost()))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();

    Order order = pricing.order(resource -> loads[resource]);
    List<Shortage> shortFibres = new ArrayList<>();
    List<Shortage> over = new ArrayList<>();
    for (int f = 0; f < first; f++) {
      String id = fibres.get(f).id();
      over.add(new Shortage(Level.BOTTOM, id, null, order.excess(f)));
      double load = FailureSweep.withoutNoise(pricing.costs().own(f).working() + order.carried(f));
      double usable = usable(fibres.get(f).equipment());
      if (load > usable) {
        shortFibres.add(
            new Shortage(Level.BOTTOM, id, null, FailureSweep.withoutNoise(load - usable)));
      }
    }
    for (int l = 0; l < links.size(); l++) {
      IgpLink link = links.get(l);
      over.add(
          new Shortage(
              rules.measured(),
              link.id(),
              link.worstFailure().orElse(null),
              order.excess(first + l)));
    }

    BigDecimal[] normal = decimals(links, IgpLink::normal);
    BigDecimal[] worst = decimals(links, IgpLink::worst);
    ImmutableMap.Builder<String, LinkLoad> onFibres = ImmutableMap.builder();
    if (layered) {
      BigDecimal[] own = working.loads().all(Level.BOTTOM);
      normal = Decimals.throughLayout(own, normal, working.overlay().layout());
      worst = Decimals.throughLayout(own, worst, working.overlay().layout());
      for (int f = 0; f < first; f++) {
        onFibres.put(
            fibres.get(f).id(),
            new LinkLoad(null, null, normal[f].doubleValue(), worst[f].doubleValue(), null));
      }
    }
    double[] costs = working.topology().fibreCost();
    double workingCost = FailureSweep.withoutNoise(Decimals.cost(normal, costs));
    double total = FailureSweep.withoutNoise(Decimals.cost(worst, costs));
    return new IgpOrder(
        purchases,
        purchaseCost,
        pricing.hasEquipment(),
        order.isProvenCheapest(),
        over.stream().filter(one -> one.amount() > 0).collect(toImmutableList()),
        shortFibres,
        onFibres.buildOrThrow(),
        workingCost,
        Decimals.of(total).subtract(Decimals.of(workingCost)).doubleValue(),
        pricing.growthFactor(resource -> loads[resource]));
  }

  private static BigDecimal[] decimals(List<IgpLink> links, ToDoubleFunction<IgpLink> load) {
    return links.stream()
        .map(link -> Decimals.of(load.applyAsDouble(link)))
        .toArray(BigDecimal[]::new);
  }

  /**
   * Returns the most that a link may carry as it is built, or infinity if it states no capacity.
   */
  static double usable(Equipment equipment) {
    double capacity =
        Math.min(
            equipment.statesInstalled() ? equipment.installed() : Double.POSITIVE_INFINITY,
            equipment.ceiling().orElse(Double.POSITIVE_INFINITY));
    return FailureSweep.withoutNoise(capacity * equipment.maxUtilisation());
  }
}
