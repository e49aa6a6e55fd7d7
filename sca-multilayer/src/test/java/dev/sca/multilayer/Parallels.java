package dev.sca.multilayer;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Link;

/** Two sites joined by parallel links f1, f2 and so on, with demands d1, d2 and so on. */
final class Parallels {
  private Parallels() {}

  static Layer layer(String prefix, int links, Equipment equipment, double... volumes) {
    Layer.Builder layer = Layer.builder().nodes("a", "b");
    for (int l = 1; l <= links; l++) {
      layer.link(Link.of(prefix + l, "a", "b").withEquipment(equipment));
    }
    for (int d = 1; d <= volumes.length; d++) {
      layer.demand(Demand.of("d" + d, "a", "b", volumes[d - 1]));
    }
    return layer.build();
  }

  static MultiLayerSca.Builder of(int links, Equipment equipment, double... volumes) {
    return MultiLayerSca.builder().bottomLayer(layer("f", links, equipment, volumes)).threads(1);
  }
}
