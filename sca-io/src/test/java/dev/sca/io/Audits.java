package dev.sca.io;

import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.util.List;
import java.util.Map;

/** Triangles whose figures can be worked out by eye. */
final class Audits {
  private Audits() {}

  /** Returns a plan's summary in one line, so that a test does not depend on where lines break. */
  static String summary(Plan plan) {
    return PlanSummary.of(plan).replaceAll("\\s+", " ");
  }

  private static Layer.Builder ring(Equipment equipment) {
    Layer.Builder layer = Layer.builder().nodes("a", "b", "c");
    for (String id : List.of("ab", "bc", "ca")) {
      layer.link(
          Link.of(id, id.substring(0, 1), id.substring(1))
              .withLength(100)
              .withEquipment(equipment));
    }
    return layer;
  }

  /** Has one demand of 8,000 from a to b. */
  static MultiLayerSca.Builder triangle(Equipment equipment) {
    return MultiLayerSca.builder()
        .bottomLayer(ring(equipment).demand(Demand.of("x", "a", "b", 8000)).build());
  }

  /** Has duplex links of 100, with 80 from a to b by day, and 20 there and 30 back by night. */
  static Network dayAndNight() {
    return Network.builder()
        .duplex(true)
        .periods(List.of("day", "night"))
        .bottomLayer(
            ring(Equipment.none().withInstalled(100))
                .demand(Demand.of("x", "a", "b", 80).withVolumes(Map.of("night", 20.0)))
                .demand(Demand.of("y", "b", "a", 0).withVolumes(Map.of("night", 30.0)))
                .build())
        .build();
  }

  /** Has a demand from site a, with two routers, to router B. No path needs the link to C. */
  static MultiLayerSca.Builder dualHomed(Equipment ports) {
    Layer top =
        Layer.builder()
            .node(Node.of("A1").withSite("a"))
            .node(Node.of("A2").withSite("a"))
            .node(Node.of("B").withSite("b"))
            .node(Node.of("C").withSite("c"))
            .link(Link.of("near", "A1", "B").withRoute(List.of("ab")).withEquipment(ports))
            .link(Link.of("far", "B", "A2").withRoute(List.of("bc", "ca")).withEquipment(ports))
            .link(Link.of("stub", "B", "C").withRoute(List.of("bc")).withEquipment(ports))
            .demand(Demand.of("x", "a", "B", 150))
            .build();
    return MultiLayerSca.builder().bottomLayer(ring(Equipment.none()).build()).topLayer(top);
  }
}
