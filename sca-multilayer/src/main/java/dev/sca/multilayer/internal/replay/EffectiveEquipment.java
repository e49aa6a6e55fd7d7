package dev.sca.multilayer.internal.replay;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AddedSettings;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.SavedPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Finds the equipment of each link of the measured layer. The network's comes first. The plan's is
 * used only for a link that has none in the network, since flags may have equipped it. A stated
 * installed capacity of 0 always stays.
 */
final class EffectiveEquipment {
  private EffectiveEquipment() {}

  static List<Equipment> of(ReplayNetwork net, SavedPlan plan, Verdict verdict) {
    Level priced = ReplayScheme.of(plan).measured();
    Map<String, Equipment> added =
        plan.addedSettings()
            .map(AddedSettings::equipment)
            .orElseGet(() -> impliedByPurchases(plan, priced));
    List<String> trusted = new ArrayList<>();
    List<Equipment> linkEquipment = new ArrayList<>();
    for (Link link : net.links(priced)) {
      Equipment own = link.equipment();
      Equipment stated = added.getOrDefault(link.id(), own);
      boolean bare = statesNoMoreThanZero(own);
      if (!isSound(stated)) {
        verdict.fault(
            "The plan gives link "
                + Text.quote(link.id())
                + " equipment that cannot be: "
                + stated
                + ".");
        stated = own;
      }
      stated = own.statesInstalled() ? stated.withInstalled(own.installed()) : stated;
      if (bare && !statesNoMoreThanZero(stated)) {
        trusted.add(link.id());
      }
      linkEquipment.add(
          (bare ? stated : own)
              .withMaxUtilisation(Math.min(own.maxUtilisation(), stated.maxUtilisation())));
    }
    verdict.caveat(
        "The network gives no equipment for ",
        trusted,
        ", so what is installed there, and the prices, are taken on the plan's word. Put them in"
            + " the network to have them checked.");
    return linkEquipment;
  }

  /** Returns whether equipment has no capacity, ceiling or price. */
  private static boolean statesNoMoreThanZero(Equipment equipment) {
    return equipment.installed() == 0
        && equipment.ceiling().isEmpty()
        && equipment.modules().isEmpty()
        && equipment.fixedCost() == 0
        && equipment.costFunction().isEmpty();
  }

  private static boolean isSound(Equipment equipment) {
    return equipment.maxUtilisation() >= 1e-6
        && equipment.maxUtilisation() <= 1
        && equipment.modules().stream()
            .allMatch(module -> module.size() > 0 && module.channels() >= 0)
        && DoubleStream.concat(
                DoubleStream.of(
                    equipment.installed(),
                    equipment.fixedCost(),
                    equipment.installedChannels().orElse(0),
                    equipment.ceiling().orElse(0)),
                equipment.modules().stream()
                    .flatMapToDouble(m -> DoubleStream.of(m.size(), m.price())))
            .allMatch(value -> value >= 0 && value <= 1e30);
  }

  /**
   * A plan of release 1.0.0 does not list the equipment that it was given, but its purchases show
   * it.
   */
  private static Map<String, Equipment> impliedByPurchases(SavedPlan plan, Level priced) {
    Map<String, Equipment> implied = new HashMap<>();
    for (Purchase purchase : plan.purchases()) {
      Equipment equipment =
          purchase.installed() == 0
              ? Equipment.none()
              : Equipment.none().withInstalled(purchase.installed());
      for (CapacityModule module : purchase.modules().keySet()) {
        equipment = equipment.withModule(module);
      }
      if (purchase.level() == priced) {
        implied.put(purchase.link(), equipment);
      }
    }
    return implied;
  }
}
