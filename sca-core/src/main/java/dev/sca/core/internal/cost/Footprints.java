package dev.sca.core.internal.cost;

import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;

/**
 * Works out a top link's footprint: the capacity that it takes on each fibre that it rides, in
 * channels or in traffic units.
 */
public final class Footprints {
  private Footprints() {}

  public static double of(CapacityModule module, boolean channels) {
    return channels ? module.channels() : module.size();
  }

  /**
   * Returns the footprint of the installed capacity. Where its channels are not stated, it is taken
   * to be built of the module that needs the most.
   */
  public static double ofInstalled(Equipment equipment, boolean channels) {
    if (!channels) {
      return equipment.installed();
    }
    return equipment.installedChannels().isPresent()
        ? equipment.installedChannels().getAsInt()
        : equipment.modules().stream()
            .mapToDouble(
                m -> m.channels() * Math.ceil(equipment.installed() / m.size() * (1 - 1e-12)))
            .max()
            .orElse(0);
  }
}
