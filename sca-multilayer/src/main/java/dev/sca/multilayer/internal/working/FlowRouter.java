package dev.sca.multilayer.internal.working;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SparePool;
import dev.sca.multilayer.internal.network.ArcGraph;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.network.WorkingLoads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Puts each demand on its working path, and then makes a flow of each lightpath to restore. */
final class FlowRouter {
  private final PlanningRequest request;
  private final Layout layout;
  private final Overlay overlay;
  private final Topology topology;
  private final EarlierPlan earlier;
  private final SolveControl control;
  private final LimitRules rules;
  private final Map<Level, FailureImpact> impacts;
  private final Map<Level, WorkingPathChooser> choosers;
  private final Map<Level, double[]> weights;
  private final List<String> problems = new ArrayList<>();

  FlowRouter(PlanningRequest request, Layout layout, EarlierPlan earlier, SolveControl control) {
    this.request = request;
    this.layout = layout;
    this.earlier = earlier;
    this.control = control;
    overlay = layout.overlay();
    topology = overlay.topology();
    rules = new LimitRules(overlay);
    impacts = Maps.toMap(EnumSet.allOf(Level.class), overlay::impact);
    choosers =
        Maps.toMap(
            impacts.keySet(),
            level -> new WorkingPathChooser(requireNonNull(impacts.get(level)), control));
    weights = Maps.toMap(impacts.keySet(), level -> overlay.arcWeights(level));
  }

  /**
   * Routes every flow.
   *
   * @param separates whether to move the members of diverse groups apart
   */
  WorkingNetwork routeAll(boolean separates) {
    List<RoutedFlow> flows = new ArrayList<>(demands(FlowKind.TOP));
    flows.addAll(demands(FlowKind.BOTTOM));
    if (!problems.isEmpty()) {
      throw new InvalidInputException(problems);
    }
    if (separates) {
      Map<FlowKey, RoutedFlow> moved = new HashMap<>();
      DiverseGroup.among(flows)
          .forEach(group -> separate(group).forEach(flow -> moved.put(flow.key(), flow)));
      flows.replaceAll(flow -> moved.getOrDefault(flow.key(), flow));
    }
    WorkingLoads loads = new WorkingLoads(overlay, request.rules());
    flows.forEach(flow -> loads.add(flow.kind().level(), flow.working(), flow.traffic().volumes()));
    for (int l = 0; l < overlay.layout().length && request.protectsLightpaths(); l++) {
      double load = Decimals.up(loads.capacity(SparePool.TOP, l));
      if (load > 0 && overlay.layout()[l].length > 0) {
        flows.add(
            RoutedFlow.lightpath(overlay, requireNonNull(impacts.get(Level.BOTTOM)), l, load));
      }
    }
    return new WorkingNetwork(layout, impacts, flows, loads, control.cutShort().orElse(null));
  }

  /**
   * Returns the members of a group on paths that share fewer failures, or none. The paths of a kept
   * plan move only if moving the others is not enough.
   */
  private List<RoutedFlow> separate(DiverseGroup group) {
    List<RoutedFlow> members = List.of();
    for (boolean movesKept : request.pinEarlier() ? List.of(false, true) : List.of(true)) {
      DiverseGroup now = members.isEmpty() ? group : DiverseGroup.among(members).get(0);
      List<DiversePathSearch.Freedom> freedoms =
          now.members().stream().map(flow -> freedom(flow, movesKept)).toList();
      members =
          new DiversePathSearch(now, freedoms, impacts, control)
              .run()
              .map(
                  paths ->
                      IntStream.range(0, paths.length)
                          .mapToObj(m -> routed(now.members().get(m).traffic(), paths[m]))
                          .toList())
              .orElse(members);
    }
    return request.pinEarlier() && !members.isEmpty() ? withKeptPaths(group, members) : members;
  }

  /** Moves each member back to its kept path, unless the group then shares more. */
  private List<RoutedFlow> withKeptPaths(DiverseGroup before, List<RoutedFlow> moved) {
    DiverseGroup group = DiverseGroup.among(moved).get(0);
    for (int m = 0; m < moved.size(); m++) {
      RoutedFlow old = before.members().get(m);
      if (isKept(old) && !isKept(group.members().get(m))) {
        DiverseGroup back = group.with(m, old);
        if (back.conflictCount(impacts) <= group.conflictCount(impacts)) {
          return withKeptPaths(before, back.members());
        }
      }
    }
    return moved;
  }

  private boolean isKept(RoutedFlow flow) {
    return earlier
        .workingPath(flow.traffic(), flow.arcs())
        .filter(path -> Arrays.equals(path, flow.working()))
        .isPresent();
  }

  private DiversePathSearch.Freedom freedom(RoutedFlow flow, boolean movesKept) {
    Traffic traffic = flow.traffic();
    return new DiversePathSearch.Freedom(
        requireNonNull(choosers.get(traffic.level())),
        requireNonNull(weights.get(traffic.level())),
        rules.onWorking(traffic),
        flow.demand().flatMap(Demand::route).isEmpty() && (movesKept || !isKept(flow)),
        request.rules().restores(flow.kind()));
  }

  private RoutedFlow routed(Traffic traffic, int[] path) {
    return new RoutedFlow(overlay, requireNonNull(impacts.get(traffic.level())), traffic, path);
  }

  private List<RoutedFlow> demands(FlowKind kind) {
    ArcGraph arcs = topology.arcs(kind.level());
    WorkingPathChooser chooser = requireNonNull(choosers.get(kind.level()));
    double[] costs = requireNonNull(weights.get(kind.level()));
    boolean avoidTraps = request.rules().restores(kind);
    Map<List<Object>, Optional<int[]>> chosen = new HashMap<>();
    List<RoutedFlow> flows = new ArrayList<>();
    for (Demand demand : topology.layer(kind.level()).layer().demands()) {
      Traffic traffic = Traffic.of(topology, kind, demand);
      int source = traffic.source();
      int target = traffic.target();
      Optional<int[]> path = demand.route().flatMap(route -> arcs.path(route, source, target));
      if (path.isEmpty()) {
        PathRule rule = rules.onWorking(traffic);
        path =
            earlier
                .workingPath(traffic, arcs)
                .filter(rule::allows)
                .or(
                    () ->
                        chosen.computeIfAbsent(
                            List.of(source, target, demand.workingLimits()),
                            key ->
                                chooser
                                    .choose(source, target, costs, rule, avoidTraps)
                                    .map(found -> arcs.shortcut(found, source, target))));
      }
      path.ifPresentOrElse(
          found -> flows.add(routed(traffic, found)),
          () ->
              problems.add(
                  "Demand "
                      + Text.quote(demand.id())
                      + " has no working path from "
                      + Text.quote(demand.from())
                      + " to "
                      + Text.quote(demand.to())
                      + " within its limits ("
                      + rules.workingLimits(traffic)
                      + "). Loosen its working limits or the network's, or add links."));
    }
    return flows;
  }
}
