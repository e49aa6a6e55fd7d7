package dev.sca.multilayer.internal.design;

import com.google.common.collect.Lists;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.multilayer.internal.capacity.SpareRows;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.reduce.Protection;
import dev.sca.multilayer.internal.reduce.Protections;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.Traffic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The lightpaths' backups, as loads that each top demand brings along for the links that it
 * crosses. Not thread-safe.
 */
final class Riders {
  private final Cast cast;
  private final Topology topology;
  private final Protections protections;
  private final SpareRows rows;
  private final Map<Integer, Protection> byLink = new HashMap<>();
  private final Map<Integer, List<PathRequest>> byArc = new HashMap<>();

  Riders(Cast cast, Protections protections, SpareRows rows) {
    this.cast = cast;
    this.protections = protections;
    this.rows = rows;
    topology = cast.working().topology();
  }

  /** Returns the protection of a top link's lightpath, at a volume of 1. */
  Protection of(int link) {
    return byLink.computeIfAbsent(
        link,
        key -> {
          Traffic traffic = Traffic.lightpath(topology, link, 1);
          Overlay overlay = cast.working().overlay();
          int[] path =
              topology
                  .arcs(Level.BOTTOM)
                  .path(overlay.layout()[link], traffic.source(), traffic.target())
                  .orElseThrow();
          RoutedFlow flow =
              new RoutedFlow(overlay, cast.working().impact(Level.BOTTOM), traffic, path);
          return protections.protect(flow, cast.earlier().backupsOf(flow));
        });
  }

  /** Returns the requests of a unit on a top arc, which run its way. */
  List<PathRequest> on(int arc) {
    int link = topology.arcs(Level.TOP).link(arc);
    if (link < 0 || cast.isBare()) {
      return List.of();
    }
    return byArc.computeIfAbsent(
        arc,
        key -> {
          Protection lightpath = of(link);
          Stream<PathRequest> requests =
              cast.isRelaxed()
                  ? lightpath.relaxed().stream()
                  : lightpath.backups().stream()
                      .map(
                          slot ->
                              slot.request()
                                  .startingFrom(slot.request().start(), PathRequest.Origin.PINNED));
          return requests
              .map(request -> oneWay(request, topology.way(Level.TOP, arc) == 1))
              .toList();
        });
  }

  private PathRequest oneWay(PathRequest r, boolean backward) {
    RoutingGraph graph = rows.of(FlowKind.BOTTOM, r.failures()[0] == topology.failures().size());
    if (!backward) {
      return new PathRequest(
          graph,
          r.source(),
          r.target(),
          r.volumes(),
          r.failures(),
          r.tabu(),
          r.limit(),
          r.start(),
          r.origin());
    }
    ArcGraph arcs = topology.arcs(Level.BOTTOM);
    int[] back =
        arcs.path(
                Lists.reverse(arcs.names(r.start())),
                /* source= */ r.target(),
                /* target= */ r.source())
            .orElseThrow();
    return new PathRequest(
        graph,
        r.target(),
        r.source(),
        r.volumes(),
        r.failures(),
        r.tabu(),
        r.limit(),
        back,
        r.origin());
  }

  /** Adds the riders of a flow to some requests. */
  void addTo(List<PathRequest> requests, RoutedFlow flow) {
    for (int arc : flow.working()) {
      for (PathRequest r : on(arc)) {
        double[] volumes =
            Arrays.stream(flow.traffic().volumes()).map(volume -> volume * r.volume()).toArray();
        requests.add(
            new PathRequest(
                r.routingGraph(),
                r.source(),
                r.target(),
                volumes,
                r.failures(),
                r.tabu(),
                r.limit(),
                r.start(),
                r.origin()));
      }
    }
  }
}
