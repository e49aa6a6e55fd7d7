package dev.sca.io.internal.json;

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
    for (Tree module : owner.items("modules")) {
      if (module.warnOfKeysOtherThan("size", "price").has("size", "price")) {
        equipment =
            equipment.withModule(module.require("size").number(), module.require("price").number());
      }
    }
    return equipment;
  }

  /** Writes all but a cost function. */
  public static void write(JsonWriter out, Equipment equipment) {
    if (equipment.statesInstalled()) {
      out.put("installed", equipment.installed());
    }
    equipment.ceiling().ifPresent(ceiling -> out.put("ceiling", ceiling));
    if (equipment.maxUtilisation() != 1) {
      out.put("maxUtilisation", equipment.maxUtilisation());
    }
    if (!equipment.modules().isEmpty()) {
      out.key("modules")
          .objects(
              false,
              equipment.modules(),
              module -> out.put("size", module.size()).put("price", module.price()));
    }
  }
}
