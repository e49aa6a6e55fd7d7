package dev.sca.io.internal.json;

import dev.sca.core.Equipment;
import dev.sca.core.NetworkChanges;
import dev.sca.io.internal.parse.Tree;
import dev.sca.multilayer.AddedSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads and writes {@link AddedSettings} as the "added" object of a plan file. It holds the
 * equipment, policies, outage and growth that came from the builder or from flags.
 */
public final class AddedSettingsJson {
  private AddedSettingsJson() {}

  static AddedSettings read(Tree tree) {
    tree.warnOfKeysOtherThan(
        "equipment", "policies", "keptBackups", "outOfService", "growth", "cutOff");
    Map<String, Equipment> equipment = new LinkedHashMap<>();
    for (Tree kind : tree.items("equipment")) {
      Equipment shared =
          EquipmentJson.read(
              kind.warnOfKeysOtherThan(
                  "links",
                  "installed",
                  "ceiling",
                  "maxUtilisation",
                  "modules",
                  "fixedCost",
                  "installedChannels"));
      kind.strings("links").forEach(link -> equipment.put(link, shared));
    }
    Map<String, String> policies = new LinkedHashMap<>();
    tree.find("policies")
        .ifPresent(all -> all.members().forEach(p -> policies.put(p.key(), p.string())));
    return AddedSettings.of(equipment, policies)
        .withKeptBackups(tree.find("keptBackups").map(Tree::flag).orElse(false))
        .withChanges(
            NetworkChanges.none()
                .withOutOfService(tree.strings("outOfService"))
                .withGrowth(tree.find("growth").map(Tree::number).orElse(0.0)),
            tree.strings("cutOff"));
  }

  /**
   * Writes each kind of equipment once, with its links. A cost function is left out, so only a
   * network that has it can check its prices.
   */
  public static void write(JsonWriter out, AddedSettings addedSettings) {
    Map<Equipment, List<String>> kinds = new LinkedHashMap<>();
    addedSettings
        .equipment()
        .forEach((link, kind) -> kinds.computeIfAbsent(kind, key -> new ArrayList<>()).add(link));
    out.key("added")
        .object(
            !kinds.isEmpty(),
            () -> {
              if (!kinds.isEmpty()) {
                out.key("equipment")
                    .objects(
                        true,
                        kinds.entrySet(),
                        kind -> {
                          EquipmentJson.write(out, kind.getKey());
                          out.put("links", kind.getValue());
                        });
              }
              if (!addedSettings.classPolicies().isEmpty()) {
                out.key("policies")
                    .object(false, () -> addedSettings.classPolicies().forEach(out::put));
              }
              if (addedSettings.keptBackups()) {
                out.key("keptBackups").value(true);
              }
              out.putAny("outOfService", addedSettings.changes().outOfService());
              out.putAny("cutOff", addedSettings.cutOffDemands());
              if (addedSettings.changes().growth() != 0) {
                out.put("growth", addedSettings.changes().growth());
              }
            });
  }
}
