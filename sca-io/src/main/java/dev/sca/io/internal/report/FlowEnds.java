package dev.sca.io.internal.report;

import com.google.common.collect.Maps;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.multilayer.FlowPlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the demand behind a flow, and the routers at which its paths end. */
final class FlowEnds {
  private final Network network;
  private final Map<String, Demand> top;
  private final Map<String, Demand> bottom;

  private final Map<String, List<String>> routers = new HashMap<>();

  FlowEnds(Network network) {
    this.network = network;
    top = Maps.uniqueIndex(network.layer(Level.TOP).demands(), Demand::id);
    bottom = Maps.uniqueIndex(network.bottom().demands(), Demand::id);
  }

  /** Returns a flow's demand; a lightpath has none. */
  Optional<Demand> demandOf(FlowPlan flow) {
    return flow.kind() == FlowKind.LIGHTPATH
        ? Optional.empty()
        : Optional.ofNullable((flow.kind() == FlowKind.TOP ? top : bottom).get(flow.id()));
  }

  /** Returns whether either end may use more than one router. */
  boolean isDualHomed(FlowPlan flow) {
    return flow.kind() == FlowKind.TOP && isDualHomed(demandOf(flow).orElseThrow());
  }

  boolean isDualHomed(Demand demand) {
    return at(demand.from()).size() > 1 || at(demand.to()).size() > 1;
  }

  /** Returns the first and the last router of a top demand's path, or nothing for another flow. */
  List<String> routersOf(FlowPlan flow, List<String> nodes) {
    return flow.kind() != FlowKind.TOP || nodes.isEmpty()
        ? List.of()
        : List.of(nodes.get(0), nodes.get(nodes.size() - 1));
  }

  private List<String> at(String end) {
    return routers.computeIfAbsent(end, network::routersAt);
  }
}
