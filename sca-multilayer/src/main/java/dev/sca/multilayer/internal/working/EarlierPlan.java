package dev.sca.multilayer.internal.working;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the routes that planning starts from. They are those that a search has proposed or,
 * failing that, those of a warm start or a kept plan that are still valid.
 */
public final class EarlierPlan {

  /**
   * One flow's earlier backups.
   *
   * @param paths those that still join their ends
   * @param servedBy for each failure that still exists, the places of the paths that served it
   * @param origin whether they must stay
   */
  public record Backups(
      List<int[]> paths,
      ListMultimap<Integer, Integer> servedBy,
      boolean wereSplit,
      PathRequest.Origin origin) {
    public static final Backups NONE =
        new Backups(List.of(), ImmutableListMultimap.of(), false, PathRequest.Origin.FRESH);

    /** Groups some failures by the place of the path that served them, and leaves out the rest. */
    public Map<Integer, IntArrayList> grouped(int[] failures) {
      Map<Integer, IntArrayList> groups = new TreeMap<>();
      for (int i = 0; i < failures.length && !paths.isEmpty(); i++) {
        for (int place : servedBy.get(failures[i])) {
          groups.computeIfAbsent(place, key -> new IntArrayList()).add(failures[i]);
        }
      }
      return groups;
    }
  }

  private final @Nullable IndexedRoutes proposed;
  private final Map<String, List<String>> layout;
  private final Map<FlowKey, FlowPlan> flows = new HashMap<>();
  private final boolean pinned;

  public EarlierPlan(PlanningRequest request) {
    SavedPlan earlier = request.earlier();
    proposed = request.proposed();
    pinned = request.pinEarlier();
    layout = earlier == null ? Map.of() : earlier.layout();
    if (earlier != null) {
      earlier.flows().forEach(flow -> flows.put(FlowKey.of(flow), flow));
    }
  }

  /** Returns whether a flow's backups must stay wherever they are still valid. */
  public boolean pins(Traffic traffic) {
    return pinned && flows.containsKey(traffic.key());
  }

  /** Returns the top links between two sites that neither the network nor this plan routes. */
  public BitSet openTopLinks(Topology topology) {
    BitSet open = new BitSet();
    for (int l = 0; l < topology.top().linkCount(); l++) {
      Traffic ends = Traffic.lightpath(topology, l, 0);
      open.set(
          l,
          topology.top().layer().links().get(l).route().isEmpty()
              && ends.source() != ends.target()
              && route(topology, l).isEmpty());
    }
    return open;
  }

  /** Returns a top link's route of fibres. */
  public Optional<int[]> route(Topology topology, int link) {
    if (proposed != null) {
      return Optional.of(proposed.layout()[link]);
    }
    int source = topology.site()[topology.top().graph().from(link)];
    int target = topology.site()[topology.top().graph().to(link)];
    return Optional.ofNullable(layout.get(topology.top().linkNames().get(link)))
        .flatMap(route -> topology.bottom().pathIfValid(route, source, target));
  }

  public Optional<int[]> workingPath(Traffic traffic, ArcGraph arcs) {
    return proposed != null
        ? Optional.ofNullable(proposed.flows().get(traffic.key())).map(IndexedRoutes.Paths::working)
        : Optional.ofNullable(flows.get(traffic.key()))
            .flatMap(flow -> arcs.path(flow.workingPath(), traffic.source(), traffic.target()));
  }

  public Backups backupsOf(RoutedFlow flow) {
    if (proposed != null && !pins(flow.traffic())) {
      IndexedRoutes.Paths paths = proposed.flows().get(flow.key());
      return paths == null ? Backups.NONE : backupsOf(paths);
    }
    FlowPlan earlier = flows.get(flow.key());
    return earlier == null ? Backups.NONE : backupsOf(flow, earlier);
  }

  private static Backups backupsOf(IndexedRoutes.Paths paths) {
    ListMultimap<Integer, Integer> servedBy = ArrayListMultimap.create();
    for (int place = 0; place < paths.backups().size(); place++) {
      for (int failure : paths.failures().get(place)) {
        servedBy.put(failure, place);
      }
    }
    return new Backups(paths.backups(), servedBy, false, PathRequest.Origin.PROPOSED);
  }

  private Backups backupsOf(RoutedFlow flow, FlowPlan earlier) {
    List<int[]> paths = new ArrayList<>();
    ListMultimap<Integer, Integer> servedBy = ArrayListMultimap.create();
    for (Backup backup : earlier.backups()) {
      Optional<int[]> path = pathOf(flow, backup);
      if (path.isPresent()) {
        backup.failures().forEach(id -> servedBy.put(flow.topology().failure(id), paths.size()));
        paths.add(path.get());
      }
    }
    PathRequest.Origin origin = pinned ? PathRequest.Origin.PINNED : PathRequest.Origin.WARM;
    return new Backups(paths, servedBy, earlier.isSplit(), origin);
  }

  private static Optional<int[]> pathOf(RoutedFlow flow, Backup backup) {
    IndexedLayer layer = flow.topology().layer(flow.kind().level());
    String from = backup.from().orElse(flow.from());
    String to = backup.to().orElse(flow.to());
    return (from.equals(flow.from()) || layer.hasNode(from))
            && (to.equals(flow.to()) || layer.hasNode(to))
        ? flow.arcs().path(backup.path(), flow.arcs().source(from), flow.arcs().target(to))
        : Optional.empty();
  }
}
