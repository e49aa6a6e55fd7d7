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
import dev.sca.multilayer.internal.working.Stretch;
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

  private BitSet barred(PolicyCalls.Ask ask) {
    return rules.barred(ask.stretch().traffic(), ask.limits());
  }

  private PathLimit limit(PolicyCalls.Ask ask) {
    return rules.onBackup(ask.stretch().traffic(), ask.limits(), ask.stretch().working());
  }

  FailureImpact impact(RoutedFlow flow) {
    return requireNonNull(impacts.get(flow.kind().level()));
  }

  private synchronized double[] costs(RoutedFlow flow) {
    return weights.computeIfAbsent(flow.kind().level(), overlay::arcWeights);
  }

  private synchronized int @Nullable [] cheapest(
      RoutedFlow flow, Stretch stretch, double[] costs, int[] tabu, PathLimit limit) {
    ShortestPaths search =
        shortest.computeIfAbsent(
            flow.kind().level(), key -> new ShortestPaths(flow.arcs().graph()));
    search.weigh(costs, tabu);
    return search.route(stretch.source(), stretch.target(), ShortestPaths.NONE, limit)
            == ShortestPaths.NONE
        ? null
        : search.path();
  }

  /** Returns the path within an ask's limits whose arcs its failures hit least often, if any. */
  int @Nullable [] leastExposed(RoutedFlow flow, PolicyCalls.Ask ask) {
    double[] exposure = costs(flow).clone();
    double perHit = Arrays.stream(exposure).sum();
    for (int k : ask.failures()) {
      impact(flow).tabu(k).stream().forEach(arc -> exposure[arc] += perHit);
    }
    return cheapest(flow, ask.stretch(), exposure, BitMatrix.indices(barred(ask)), limit(ask));
  }

  /** Groups failures that each leave a path within an ask's limits, so that one serves a group. */
  List<int[]> split(RoutedFlow flow, PolicyCalls.Ask ask) {
    BitSet barred = barred(ask);
    PathLimit limit = limit(ask);
    FailureImpact impact = impact(flow);
    return FailureSplitter.split(
        ask.failures(),
        k -> {
          BitSet down = impact.tabu(k);
          down.or(barred);
          return down;
        },
        down -> cheapest(flow, ask.stretch(), costs(flow), BitMatrix.indices(down), limit));
  }

  /** Returns the request for one backup, starting on its cheapest path, unless it has none. */
  Optional<PathRequest> request(RoutedFlow flow, PolicyCalls.Ask ask) {
    return request(flow, ask, searches ? null : new int[0]);
  }

  /** Returns the request for one backup, starting on a known path or else on its cheapest. */
  Optional<PathRequest> request(RoutedFlow flow, PolicyCalls.Ask ask, int @Nullable [] known) {
    BitSet avoided = impact(flow).tabu(ask.failures());
    avoided.or(barred(ask));
    int[] tabu = BitMatrix.indices(avoided);
    PathLimit limit = limit(ask);
    int[] start = known != null ? known : cheapest(flow, ask.stretch(), costs(flow), tabu, limit);
    if (start == null) {
      return Optional.empty();
    }
    boolean dedicated = ask.request().isDedicated();
    int[] columns = dedicated ? PathRequest.PERMANENT : ask.failures().clone();
    Arrays.sort(columns);
    return Optional.of(
        new PathRequest(
            rows.of(flow.kind()),
            ask.stretch().source(),
            ask.stretch().target(),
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
    FailureImpact impact = impact(flow);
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
