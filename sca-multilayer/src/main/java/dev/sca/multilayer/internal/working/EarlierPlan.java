package dev.sca.multilayer.internal.working;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.IndexedLayer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the paths of an earlier plan that are still paths. Without one, it finds none. */
public final class EarlierPlan {

  /**
   * One flow's earlier backups.
   *
   * @param paths those that still join its ends
   * @param servedBy for each failure that still exists, the place of the path that served it
   * @param origin whether they must stay
   */
  public record Backups(
      List<int[]> paths,
      Map<Integer, Integer> servedBy,
      boolean wereSplit,
      PathRequest.Origin origin) {
    public static final Backups NONE =
        new Backups(List.of(), Map.of(), false, PathRequest.Origin.FRESH);

    /** Groups some failures by the place of the path that served them, and leaves out the rest. */
    public Map<Integer, IntArrayList> grouped(int[] failures) {
      Map<Integer, IntArrayList> groups = new TreeMap<>();
      for (int i = 0; i < failures.length && !paths.isEmpty(); i++) {
        Integer place = servedBy.get(failures[i]);
        if (place != null) {
          groups.computeIfAbsent(place, key -> new IntArrayList()).add(failures[i]);
        }
      }
      return groups;
    }
  }

  private final Map<String, List<String>> layout;
  private final Map<FlowKey, FlowPlan> flows = new HashMap<>();
  private final Map<FlowKey, FlowPlan> pinned = new HashMap<>();
  private final PathRequest.Origin origin;

  public EarlierPlan(Question question) {
    SavedPlan earlier = question.earlier();
    SavedPlan plan = question.proposed() != null ? question.proposed() : earlier;
    layout = plan == null ? Map.of() : plan.layout();
    if (plan != null) {
      plan.flows().forEach(flow -> flows.put(FlowKey.of(flow), flow));
    }
    if (earlier != null && question.pinEarlier()) {
      earlier.flows().forEach(flow -> pinned.put(FlowKey.of(flow), flow));
    }
    origin = question.proposed() != null ? PathRequest.Origin.PROPOSED : PathRequest.Origin.WARM;
  }

  /** Returns whether a flow's backups must stay wherever they are still valid. */
  public boolean pins(Traffic traffic) {
    return pinned.containsKey(traffic.key());
  }

  /** Returns a top link's earlier route of fibres. */
  public Optional<int[]> route(String topLink, IndexedLayer bottom, int source, int target) {
    return Optional.ofNullable(layout.get(topLink))
        .flatMap(route -> bottom.pathIfValid(route, source, target));
  }

  public Optional<int[]> workingPath(Traffic traffic, ArcGraph arcs) {
    return Optional.ofNullable(flows.get(traffic.key()))
        .flatMap(flow -> arcs.path(flow.workingPath(), traffic.source(), traffic.target()));
  }

  public Backups backupsOf(RoutedFlow flow) {
    boolean stays = pins(flow.traffic());
    FlowPlan earlier = (stays ? pinned : flows).get(flow.key());
    if (earlier == null) {
      return Backups.NONE;
    }
    List<int[]> paths = new ArrayList<>();
    Map<Integer, Integer> servedBy = new HashMap<>();
    for (Backup backup : earlier.backups()) {
      Optional<int[]> path = flow.arcs().path(backup.path(), flow.source(), flow.target());
      if (path.isPresent()) {
        backup.failures().forEach(id -> servedBy.put(flow.topology().failure(id), paths.size()));
        paths.add(path.get());
      }
    }
    return new Backups(
        paths, servedBy, earlier.isSplit(), stays ? PathRequest.Origin.PINNED : origin);
  }
}
