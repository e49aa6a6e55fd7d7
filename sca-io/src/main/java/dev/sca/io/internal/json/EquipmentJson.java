package dev.sca.io.internal.json;

import com.google.common.primitives.Ints;
import dev.sca.core.CapacityModule;
import dev.sca.core.Equipment;
import dev.sca.io.internal.parse.Tree;

/** The keys that give a link its equipment, which both file formats have. */
public final class EquipmentJson {
  private EquipmentJson() {}

  static Equipment read(Tree owner) {
    Equipment equipment =
        NetworkJsonReader.amount(owner, "installed")
            .map(Equipment.none()::withInstalled)
            .orElse(Equipment.none())
            .withMaxUtilisation(NetworkJsonReader.amount(owner, "maxUtilisation").orElse(1.0));
    equipment =
        NetworkJsonReader.amount(owner, "ceiling").map(equipment::withCeiling).orElse(equipment);
    equipment =
        NetworkJsonReader.amount(owner, "fixedCost")
            .map(equipment::withFixedCost)
            .orElse(equipment);
    equipment =
        owner
            .find("installedChannels")
            .map(EquipmentJson::channels)
            .map(equipment::withInstalledChannels)
            .orElse(equipment);
    for (Tree module : owner.items("modules")) {
      if (module.warnOfKeysOtherThan("size", "price", "channels").has("size", "price")) {
        equipment = equipment.withModule(module(module));
      }
    }
    return equipment;
  }

  static CapacityModule module(Tree module) {
    return CapacityModule.of(module.require("size").number(), module.require("price").number())
        .withChannels(module.find("channels").map(EquipmentJson::channels).orElse(1));
  }

  private static int channels(Tree count) {
    return Ints.saturatedCast(count.count());
  }

  /** Writes the keys of a module. */
  public static JsonWriter write(JsonWriter out, CapacityModule module) {
    out.put("size", module.size()).put("price", module.price());
    return module.channels() == 1 ? out : out.put("channels", module.channels());
  }

  /** Writes all but a cost function. */
  public static void write(JsonWriter out, Equipment equipment) {
    if (equipment.statesInstalled()) {
      out.put("installed", equipment.installed());
    }
    equipment.installedChannels().ifPresent(count -> out.put("installedChannels", count));
    if (equipment.fixedCost() != 0) {
      out.put("fixedCost", equipment.fixedCost());
    }
    equipment.ceiling().ifPresent(ceiling -> out.put("ceiling", ceiling));
    if (equipment.maxUtilisation() != 1) {
      out.put("maxUtilisation", equipment.maxUtilisation());
    }
    if (!equipment.modules().isEmpty()) {
      out.key("modules").objects(false, equipment.modules(), module -> write(out, module));
    }
  }
}
