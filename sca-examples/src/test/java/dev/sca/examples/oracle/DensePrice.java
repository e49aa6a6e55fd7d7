package dev.sca.examples.oracle;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a load costs on one link, by trying every mix of modules. */
final class DensePrice {
  private final Equipment equipment;
  private final double unitCost;
  private final Map<Double, Double> covers = new HashMap<>();

  DensePrice(Equipment equipment, double unitCost) {
    this.equipment = equipment;
    this.unitCost = unitCost;
  }

  /** Returns the cost of working plus spare, or infinity past the ceiling. */
  double of(double load) {
    double capacity = load / equipment.maxUtilisation();
    if (capacity > equipment.ceiling().orElse(1e99) + 1e-9) {
      return Double.POSITIVE_INFINITY;
    }
    double bought = Math.max(0, capacity - equipment.installed());
    if (!equipment.modules().isEmpty()) {
      return covers.computeIfAbsent(bought, need -> cover(equipment.modules(), need));
    }
    return equipment.costFunction().isPresent()
        ? equipment.costFunction().get().applyAsDouble(bought < 1e-9 ? 0 : bought)
        : bought * unitCost;
  }

  private static double cover(List<CapacityModule> modules, double need) {
    if (need < 1e-9 || modules.isEmpty()) {
      return need < 1e-9 ? 0 : Double.POSITIVE_INFINITY;
    }
    return Math.min(
        cover(modules.subList(1, modules.size()), need),
        modules.get(0).price() + cover(modules, need - modules.get(0).size()));
  }
}
