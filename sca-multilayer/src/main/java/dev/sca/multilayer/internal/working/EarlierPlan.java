package dev.sca.multilayer.internal.working;

import dev.sca.core.FlowKind;
import dev.sca.core.internal.problem.Request;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.internal.network.IndexedLayer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the paths of an earlier plan that are still valid. Without one, it finds none. */
public final class EarlierPlan {
  private record Key(FlowKind kind, String id) {}

  private final Map<String, List<String>> layout;
  private final Map<Key, FlowPlan> flows = new HashMap<>();
  private final Request.Origin origin;

  public EarlierPlan(Question question) {
    SavedPlan plan = question.earlier();
    layout = plan == null ? Map.of() : plan.layout();
    if (plan != null) {
      plan.flows().forEach(flow -> flows.put(new Key(flow.kind(), flow.id()), flow));
    }
    origin = question.pinEarlier() ? Request.Origin.PINNED : Request.Origin.WARM;
  }

  public Optional<int[]> route(String topLink, IndexedLayer bottom, int source, int target) {
    return Optional.ofNullable(layout.get(topLink))
        .flatMap(route -> bottom.pathIfValid(route, source, target));
  }

  public Optional<int[]> workingPath(
      FlowKind kind, String id, IndexedLayer layer, int source, int target) {
    return Optional.ofNullable(flows.get(new Key(kind, id)))
        .flatMap(flow -> layer.pathIfValid(flow.workingPath(), source, target));
  }

  /**
   * Returns the request on an earlier backup of its flow that it may still take, by preference the
   * one that served its failures.
   */
  public Request reuse(Request request, RoutedFlow flow, int[] columns) {
    FlowPlan earlier = flows.get(new Key(flow.kind(), flow.id()));
    if (earlier == null) {
      return request;
    }
    List<String> failures = flow.topology().failureNames(columns);
    return earlier.backups().stream()
        .sorted(Comparator.comparing(backup -> Collections.disjoint(backup.failures(), failures)))
        .flatMap(
            backup ->
                flow.layer().pathIfValid(backup.path(), flow.source(), flow.target()).stream())
        .filter(request::allows)
        .findFirst()
        .map(path -> request.startingFrom(path, origin))
        .orElse(request);
  }
}
