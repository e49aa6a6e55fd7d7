package dev.sca.multilayer.internal.reduce;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.Release;
import dev.sca.core.internal.problem.Request;
import dev.sca.multilayer.internal.capacity.SpareRows;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.working.LimitRules;
import dev.sca.multilayer.internal.working.RoutedFlow;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import dev.sca.multilayer.internal.working.WorkingPathChooser;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns what a policy asks into the solver's terms. Not thread-safe. */
final class RequestMaker {
  private final WorkingNetwork working;
  private final SpareRows rows;
  private final LimitRules rules;
  private final Map<Level, ShortestPaths> searches;
  private final Map<Level, double[]> weights;

  RequestMaker(WorkingNetwork working, SpareRows rows) {
    this.working = working;
    this.rows = rows;
    rules = new LimitRules(working.overlay());
    Set<Level> levels = EnumSet.allOf(Level.class);
    searches =
        Maps.toMap(levels, level -> new ShortestPaths(working.topology().arcs(level).graph()));
    weights =
        Maps.toMap(
            levels,
            level ->
                working
                    .topology()
                    .arcs(level)
                    .perArc(WorkingPathChooser.withTieBreak(working.overlay().cost(level))));
  }

  /** Returns the request for one backup, starting on its cheapest path, unless it has none. */
  Optional<Request> request(RoutedFlow flow, PolicyCalls.Ask ask) {
    Level level = flow.kind().level();
    BitSet avoided = working.impact(level).tabu(ask.failures());
    avoided.or(rules.barred(flow.traffic(), ask.limits()));
    int[] tabu = BitMatrix.indices(avoided);
    PathLimit limit = rules.onBackup(flow.traffic(), ask.limits(), flow.working());
    ShortestPaths search = requireNonNull(searches.get(level));
    search.weigh(requireNonNull(weights.get(level)), tabu);
    if (search.route(flow.source(), flow.target(), ShortestPaths.NONE, limit)
        == ShortestPaths.NONE) {
      return Optional.empty();
    }
    boolean dedicated = ask.request().isDedicated();
    int[] columns =
        dedicated ? new int[] {working.topology().failures().size()} : ask.failures().clone();
    Arrays.sort(columns);
    return Optional.of(
        new Request(
            rows.of(flow.kind(), dedicated),
            flow.source(),
            flow.target(),
            Decimals.share(flow.traffic().volumes(), ask.request().share()),
            columns,
            tabu,
            limit,
            search.path(),
            Request.Origin.FRESH));
  }

  /** Returns the working capacity that a flow hands back in the failures of one backup. */
  List<Release> releases(RoutedFlow flow, PolicyCalls.Ask ask) {
    if (!ask.request().releasesStubs()) {
      return List.of();
    }
    FailureImpact impact = working.impact(flow.kind().level());
    return Arrays.stream(ask.failures())
        .mapToObj(
            k ->
                new Release(
                    rows.of(flow.kind(), false),
                    k,
                    Arrays.stream(flow.working()).filter(link -> !impact.isDown(k, link)).toArray(),
                    flow.traffic().volumes()))
        .toList();
  }
}
