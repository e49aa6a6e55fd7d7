package dev.sca.multilayer.internal.design;

import com.google.common.collect.Lists;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.multilayer.internal.capacity.MatrixRows;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.reduce.ProtectionFactory;
import dev.sca.multilayer.internal.working.RoutedFlow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Charges the backups of restored lightpaths to the top demands that use them. A demand that
 * crosses a top link adds its own volume to the backup paths of that link's lightpath. Immutable.
 */
final class InducedBackups {
  private final Topology topology;

  /** The protection of each top link's lightpath, at a volume of 1. */
  private final List<Protection> byLink = new ArrayList<>();

  private final List<List<PathRequest>> byArc = new ArrayList<>();

  InducedBackups(CommoditySet set, ProtectionFactory protections, MatrixRows rows) {
    topology = set.working().topology();
    if (!set.moves().inducesBackups(set.request())) {
      return;
    }
    for (int link = 0; link < topology.top().linkCount(); link++) {
      RoutedFlow flow =
          RoutedFlow.lightpath(
              set.working().overlay(), set.working().impact(Level.BOTTOM), link, 1);
      byLink.add(protections.protect(flow, set.earlier().backupsOf(flow)));
    }
    for (int arc = 0; arc < topology.arcs(Level.TOP).arcCount(); arc++) {
      int link = topology.arcs(Level.TOP).link(arc);
      boolean backward = topology.way(Level.TOP, arc) == 1;
      byArc.add(
          link < 0
              ? List.of()
              : requests(byLink.get(link), set.detail())
                  .map(r -> oneWay(r, rows.of(FlowKind.BOTTOM), backward))
                  .toList());
    }
  }

  private static Stream<PathRequest> requests(Protection lightpath, CommoditySet.Detail detail) {
    return switch (detail) {
      case EXACT ->
          lightpath.backups().stream()
              .map(Protection.Slot::request)
              .map(r -> r.startingFrom(r.start(), PathRequest.Origin.PINNED));
      case RELAXED -> lightpath.relaxed().stream();
      case WORKING_ONLY -> Stream.empty();
    };
  }

  /** Returns a lightpath's request for just the direction in which a demand crosses its link. */
  private PathRequest oneWay(PathRequest r, RoutingGraph graph, boolean backward) {
    if (!backward) {
      return r.loading(graph, r.volumes(), r.failures());
    }
    ArcGraph arcs = topology.arcs(Level.BOTTOM);
    int from = arcs.layerNode(r.target());
    int to = arcs.arrival(r.source());
    int[] back = arcs.path(Lists.reverse(arcs.names(r.start())), from, to).orElseThrow();
    return new PathRequest(
        graph, from, to, r.volumes(), r.failures(), r.tabu(), r.limit(), back, r.origin());
  }

  /** Returns the protection of a top link's lightpath. */
  Protection of(int link) {
    return byLink.get(link);
  }

  /** Returns the requests of one unit of traffic on a top arc. */
  List<PathRequest> on(int arc) {
    return byArc.get(arc);
  }

  /** Adds the induced backups of a top demand to some requests. */
  void addTo(List<PathRequest> requests, RoutedFlow flow) {
    for (int arc : flow.working()) {
      for (PathRequest r : on(arc)) {
        double[] volumes = Decimals.share(flow.traffic().volumes(), r.volume());
        requests.add(r.loading(r.routingGraph(), volumes, r.failures()));
      }
    }
  }
}
