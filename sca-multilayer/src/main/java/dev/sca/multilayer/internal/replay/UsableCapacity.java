package dev.sca.multilayer.internal.replay;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import java.util.List;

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
   * Returns the capacity of each top link under a scheme that measures the fibres. It is infinite
   * on a link with no equipment. A link that the order leaves out is taken to hold its load.
   */
  static double[] ofTopLinks(ReplayNetwork net, SavedPlan plan, double[] loads) {
    double[] bought = new double[loads.length];
    for (Purchase purchase : plan.purchases()) {
      if (purchase.level() == Level.TOP) {
        bought[net.layer(Level.TOP).link(purchase.link())] = purchase.bought();
      }
    }
    boolean isOrdered = plan.pricesBothLayers() && !plan.purchases().isEmpty();
    double[] has = new double[loads.length];
    for (int l = 0; l < has.length; l++) {
      Equipment equipment = net.links(Level.TOP).get(l).equipment();
      boolean countsBought = countsOrder(plan) || !equipment.statesInstalled();
      double built =
          isOrdered
              ? equipment.installed() + (countsBought ? bought[l] : 0)
              : Math.max(equipment.installed(), loads[l]);
      has[l] =
          equipment.equals(Equipment.none())
              ? Double.POSITIVE_INFINITY
              : Math.min(built, equipment.ceiling().orElse(Double.POSITIVE_INFINITY));
    }
    return has;
  }
}
