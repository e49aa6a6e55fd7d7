package dev.sca.multilayer.internal.design;

import dev.sca.core.FlowKind;
import dev.sca.core.Link;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.working.EarlierPlan;
import dev.sca.multilayer.internal.working.FlowKey;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Traffic;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Which working paths and lightpaths a question leaves to be chosen. */
public final class Freedom {

  private final Set<FlowKey> names = new HashSet<>();
  private final int[] topLinks;

  /** Frees what is neither given by the network nor kept from an earlier plan. */
  public Freedom(Question question, WorkingNetwork working) {
    EarlierPlan kept =
        new EarlierPlan(question.from(question.pinEarlier() ? question.earlier() : null, true));
    for (RoutedFlow flow : working.flows()) {
      if (flow.volume() > 0
          && flow.demand().filter(demand -> demand.route().isEmpty()).isPresent()
          && kept.workingPath(flow.traffic(), flow.arcs())
              .filter(path -> Arrays.equals(path, flow.working()))
              .isEmpty()) {
        names.add(flow.key());
      }
    }
    Topology topology = working.topology();
    topLinks =
        IntStream.range(0, topology.top().linkCount())
            .filter(
                l -> {
                  Link link = topology.top().layer().links().get(l);
                  Traffic ends = Traffic.lightpath(topology, l, 0);
                  return link.route().isEmpty()
                      && ends.source() != ends.target()
                      && kept.route(link.id(), topology.bottom(), ends.source(), ends.target())
                          .isEmpty();
                })
            .toArray();
  }

  boolean frees(RoutedFlow flow) {
    return names.contains(flow.key());
  }

  /** Returns whether some demand of a layer is free. */
  public boolean freesAny(FlowKind kind) {
    return names.stream().anyMatch(name -> name.kind() == kind);
  }

  public boolean freesPaths() {
    return !names.isEmpty();
  }

  public boolean freesLayout() {
    return topLinks.length > 0;
  }

  int[] topLinks() {
    return topLinks;
  }
}
