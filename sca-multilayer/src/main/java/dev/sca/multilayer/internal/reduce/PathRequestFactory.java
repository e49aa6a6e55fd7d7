package dev.sca.multilayer.internal.reduce;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.multilayer.internal.capacity.MatrixRows;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.working.LimitRules;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingPathChooser;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a policy's request for a backup into a solver's {@link PathRequest}. Thread-safe. */
final class PathRequestFactory {

  private final Overlay overlay;
  private final Map<Level, FailureImpact> impacts;
  private final MatrixRows rows;
  private final LimitRules rules;
  private final boolean searches;
  private final Map<Level, ShortestPaths> shortest = new EnumMap<>(Level.class);
  private final Map<Level, double[]> weights = new EnumMap<>(Level.class);

  /**
   * Makes requests under one layout.
   *
   * @param searches whether to look for each request's cheapest path; if not, it is taken to have
   *     one, and starts on none
   */
  PathRequestFactory(
      Overlay overlay,
      Map<Level, FailureImpact> impacts,
      MatrixRows rows,
      LimitRules rules,
      boolean searches) {
    this.overlay = overlay;
    this.impacts = impacts;
    this.rows = rows;
    this.rules = rules;
    this.searches = searches;
  }

  private synchronized int @Nullable [] cheapest(RoutedFlow flow, int[] tabu, PathLimit limit) {
    Level level = flow.kind().level();
    ShortestPaths search =
        shortest.computeIfAbsent(level, key -> new ShortestPaths(flow.arcs().graph()));
    search.weigh(
        weights.computeIfAbsent(
            level, key -> flow.arcs().perArc(WorkingPathChooser.withTieBreak(overlay.cost(level)))),
        tabu);
    return search.route(flow.source(), flow.target(), ShortestPaths.NONE, limit)
            == ShortestPaths.NONE
        ? null
        : search.path();
  }

  /** Groups failures that each leave a path within an ask's limits, so that one serves a group. */
  List<int[]> split(RoutedFlow flow, PolicyCalls.Ask ask) {
    BitSet barred = rules.barred(flow.traffic(), ask.limits());
    PathLimit limit = rules.onBackup(flow.traffic(), ask.limits(), flow.working());
    FailureImpact impact = requireNonNull(impacts.get(flow.kind().level()));
    return FailureSplitter.split(
        ask.failures(),
        k -> {
          BitSet down = impact.tabu(k);
          down.or(barred);
          return down;
        },
        down -> cheapest(flow, BitMatrix.indices(down), limit));
  }

  /** Returns the request for one backup, starting on its cheapest path, unless it has none. */
  Optional<PathRequest> request(RoutedFlow flow, PolicyCalls.Ask ask) {
    return request(flow, ask, searches ? null : new int[0]);
  }

  /** Returns the request for one backup, starting on a known path or else on its cheapest. */
  Optional<PathRequest> request(RoutedFlow flow, PolicyCalls.Ask ask, int @Nullable [] known) {
    Level level = flow.kind().level();
    BitSet avoided = requireNonNull(impacts.get(level)).tabu(ask.failures());
    avoided.or(rules.barred(flow.traffic(), ask.limits()));
    int[] tabu = BitMatrix.indices(avoided);
    PathLimit limit = rules.onBackup(flow.traffic(), ask.limits(), flow.working());
    int[] start = known != null ? known : cheapest(flow, tabu, limit);
    if (start == null) {
      return Optional.empty();
    }
    boolean dedicated = ask.request().isDedicated();
    int[] columns = dedicated ? PathRequest.PERMANENT : ask.failures().clone();
    Arrays.sort(columns);
    return Optional.of(
        new PathRequest(
            rows.of(flow.kind()),
            flow.source(),
            flow.target(),
            Decimals.share(flow.traffic().volumes(), ask.request().share()),
            columns,
            tabu,
            limit,
            start,
            PathRequest.Origin.FRESH));
  }

  /** Returns the working capacity that a flow hands back in the failures of one backup. */
  List<StubRelease> releases(RoutedFlow flow, PolicyCalls.Ask ask) {
    if (!ask.request().releasesStubs()) {
      return List.of();
    }
    FailureImpact impact = requireNonNull(impacts.get(flow.kind().level()));
    return Arrays.stream(ask.failures())
        .mapToObj(
            k ->
                new StubRelease(
                    rows.of(flow.kind()),
                    k,
                    Arrays.stream(flow.working()).filter(link -> !impact.isDown(k, link)).toArray(),
                    flow.traffic().volumes()))
        .toList();
  }
}
