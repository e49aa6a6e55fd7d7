package dev.sca.multilayer;

import dev.sca.core.FlowKind;
import dev.sca.core.internal.problem.Request;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the paths of an earlier plan that are still valid. Without one, it finds none. */
final class EarlierPlan {
  private record Key(FlowKind kind, String id) {}

  private final Map<String, List<String>> layout;
  private final Map<Key, FlowPlan> flows = new HashMap<>();
  private final Request.Origin origin;

  EarlierPlan(Question question) {
    SavedPlan plan = question.earlier();
    layout = plan == null ? Map.of() : plan.layout();
    if (plan != null) {
      plan.flows().forEach(flow -> flows.put(new Key(flow.kind(), flow.id()), flow));
    }
    origin = question.pinEarlier() ? Request.Origin.PINNED : Request.Origin.WARM;
  }

  Optional<int[]> route(String topLink, IndexedLayer bottom, int source, int target) {
    return Optional.ofNullable(layout.get(topLink))
        .flatMap(route -> bottom.pathIfValid(route, source, target));
  }

  Optional<int[]> workingPath(
      FlowKind kind, String id, IndexedLayer layer, int source, int target) {
    return Optional.ofNullable(flows.get(new Key(kind, id)))
        .flatMap(flow -> layer.pathIfValid(flow.workingPath(), source, target));
  }

  /**
   * Returns the request on an earlier backup of its flow that it may still take, by preference the
   * one that served its failures.
   */
  Request reuse(Request request, RoutedFlow flow, List<String> failures) {
    FlowPlan earlier = flows.get(new Key(flow.kind(), flow.id()));
    if (earlier == null) {
      return request;
    }
    return earlier.backups().stream()
        .sorted(Comparator.comparing(backup -> Collections.disjoint(backup.failures(), failures)))
        .flatMap(
            backup -> flow.layer().pathIfValid(backup.path(), flow.source, flow.target).stream())
        .filter(request::allows)
        .findFirst()
        .map(path -> request.startingFrom(path, origin))
        .orElse(request);
  }
}
