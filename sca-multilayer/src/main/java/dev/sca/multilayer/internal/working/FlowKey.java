package dev.sca.multilayer.internal.working;

import dev.sca.core.FlowKind;
import dev.sca.multilayer.FlowPlan;

/** What tells a flow from the others, since flows of different kinds may share a name. */
public record FlowKey(FlowKind kind, String id) {
  public static FlowKey of(FlowPlan flow) {
    return new FlowKey(flow.kind(), flow.id());
  }
}
