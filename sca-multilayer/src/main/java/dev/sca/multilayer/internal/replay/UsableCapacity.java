package dev.sca.multilayer.internal.replay;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the capacity of each link that traffic can use: what is installed plus what the plan buys,
 * up to the link's ceiling. A plan that minimises utilisation describes the network as built, so
 * its purchases do not count.
 */
final class UsableCapacity {
  private UsableCapacity() {}

  static boolean countsOrder(SavedPlan plan) {
    return plan.objective() != Objective.UTILISATION;
  }

  /**
   * Returns what each priced link has beyond the load that its purchase is for, or lacks of it. The
   * replay must have found no fault.
   */
  static double[] surplus(
      ReplayNetwork net, SavedPlan plan, double[] loads, List<Equipment> linkEquipment) {
    Level level = ReplayScheme.of(plan).measured();

    double[] has = linkEquipment.stream().mapToDouble(Equipment::installed).toArray();
    for (Purchase purchase : plan.purchases()) {
      if (purchase.level() == level) {
        int l = net.layer(level).link(purchase.link());
        boolean withinOneSite = level == Level.TOP && net.layout(l).links().length == 0;
        boolean unstated = !linkEquipment.get(l).statesInstalled();
        has[l] += countsOrder(plan) || (withinOneSite && unstated) ? purchase.bought() : 0;
      }
    }
    double[] surplus = new double[has.length];
    for (int l = 0; l < has.length; l++) {
      double load = loads[l];
      boolean builtAsPlanned =
          plan.purchases().isEmpty() && !linkEquipment.get(l).statesInstalled();
      double usable =
          Math.min(
              builtAsPlanned ? load : has[l],
              linkEquipment.get(l).ceiling().orElse(Double.POSITIVE_INFINITY));
      surplus[l] = load > usable * (1 + 1e-9) ? usable - load : Math.max(0, usable - load);
    }
    return surplus;
  }

  /**
   * Returns the capacity of each link of the layer that is not measured. It is infinite on a link
   * with no equipment. A link that the order leaves out is taken to hold its load.
   */
  static double[] unmeasured(ReplayNetwork net, SavedPlan plan, Level level, double[] loads) {
    Map<String, Purchase> purchases = purchasesIn(plan, level);
    boolean isOrdered = plan.pricesBothLayers() && !plan.purchases().isEmpty();
    double[] has = new double[loads.length];
    for (int l = 0; l < has.length; l++) {
      Equipment equipment = net.links(level).get(l).equipment();
      Purchase purchase = purchases.get(net.links(level).get(l).id());
      double built = isOrdered ? equipment.installed() : Math.max(equipment.installed(), loads[l]);
      if (purchase != null && (countsOrder(plan) || !equipment.statesInstalled())) {
        built += purchase.bought();
      }
      has[l] =
          equipment.equals(Equipment.none())
              ? Double.POSITIVE_INFINITY
              : Math.min(built, equipment.ceiling().orElse(Double.POSITIVE_INFINITY));
    }
    return has;
  }

  /**
   * Returns, as a surplus of at most 0, what each fibre lacks for its own flows and the capacity of
   * its top links, under a scheme that measures the top links.
   */
  static double[] fibreSurplus(
      ReplayNetwork net, SavedPlan plan, LinkCapacities capacity, List<Equipment> topEquipment) {
    Map<String, Purchase> ports = countsOrder(plan) ? purchasesIn(plan, Level.TOP) : Map.of();
    FibreUse use = new FibreUse(net);
    for (int l = 0; l < topEquipment.size(); l++) {
      use.add(l, topEquipment.get(l), ports.get(net.links(Level.TOP).get(l).id()), 0);
    }
    double[] carried = capacity.topSpareOnFibres();
    double[] loads = use.onTopOf(capacity.ownLoadOfFibres());
    double[] has = unmeasured(net, plan, Level.BOTTOM, loads);
    return IntStream.range(0, loads.length)
        .mapToDouble(l -> loads[l] > has[l] + 1e-9 * (has[l] + carried[l]) ? has[l] - loads[l] : 0)
        .toArray();
  }

  private static Map<String, Purchase> purchasesIn(SavedPlan plan, Level level) {
    return plan.purchases().stream()
        .filter(purchase -> purchase.level() == level)
        .collect(Collectors.toMap(Purchase::link, purchase -> purchase));
  }
}
