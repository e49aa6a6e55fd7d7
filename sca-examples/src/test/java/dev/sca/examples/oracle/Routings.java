package dev.sca.examples.oracle;

import com.google.common.collect.Lists;
import dev.sca.core.FlowKind;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.multilayer.Plan;

/** Turns what a plan chose into what a network gives. */
public final class Routings {
  private Routings() {}

  /** Returns a two-layer plan's network, with its layout and all its working paths given. */
  public static Network of(Plan plan) {
    return plan.network().toBuilder()
        .topLayer(routed(plan, FlowKind.TOP))
        .bottomLayer(routed(plan, FlowKind.BOTTOM))
        .build();
  }

  private static Layer routed(Plan plan, FlowKind kind) {
    Layer layer = plan.network().layer(kind.level());
    return layer.withDemands(
        Lists.transform(layer.demands(), d -> d.withRoute(plan.flow(kind, d.id()).workingPath())));
  }
}
