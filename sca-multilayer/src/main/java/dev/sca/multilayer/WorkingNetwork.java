package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.LayoutProblem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The network with everything up: its layout, and each flow on its working path. */
final class WorkingNetwork {
  final Overlay overlay;
  final List<RoutedFlow> flows = new ArrayList<>();
  final WorkingLoads loads;
  final List<String> splittingFailures;

  /** Whether it is proven that no choice of the free routes is immune. */
  final boolean immunityImpossible;

  private final Map<Level, Exposure> exposures = new EnumMap<>(Level.class);

  WorkingNetwork(Brief brief, Control control) {
    Topology topology = new Topology(brief.network(), brief.failures());
    EarlierPlan earlier = new EarlierPlan(brief);
    Exposure bottom = new Exposure(topology.bottom.graph, topology.bottomFailureMatrix());
    LayoutProblem problem = firstLayout(topology, bottom, earlier, brief, control);
    Overlay laid =
        new Overlay(
            topology,
            problem.free().isEmpty()
                ? problem.routes()
                : new LayoutSearch(problem, bottom, routes(bottom, brief, control)).run(control));
    List<String> splitting = laid.splittingFailures();
    LayoutProblem.Answer answer =
        splitting.isEmpty() || problem.free().isEmpty()
            ? LayoutProblem.Answer.UNKNOWN
            : brief.engine().layOut(laid.asLayoutProblem(problem.free()), control);
    overlay = answer.routes() == null ? laid : new Overlay(topology, answer.routes());
    splittingFailures = answer.routes() == null ? splitting : overlay.splittingFailures();
    immunityImpossible = answer.impossible();
    exposures.put(Level.BOTTOM, bottom);
    exposures.put(Level.TOP, overlay.exposure(Level.TOP));
    loads = new WorkingLoads(overlay);
    routeDemands(FlowKind.TOP, brief.scheme() != Scheme.BOTTOM, earlier, control);
    routeDemands(FlowKind.BOTTOM, true, earlier, control);
    if (brief.protectsLightpaths()) {
      addLightpaths();
    }
  }

  Exposure exposure(Level level) {
    return requireNonNull(exposures.get(level));
  }

  private static LayoutSearch.Routes routes(Exposure bottom, Brief brief, Control control) {
    PathChooser chooser = new PathChooser(bottom, control);
    return (source, target, weights) ->
        chooser.choose(source, target, weights, brief.protectsLightpaths());
  }

  private static LayoutProblem firstLayout(
      Topology topology, Exposure bottom, EarlierPlan earlier, Brief brief, Control control) {
    LayoutSearch.Routes chooser = routes(bottom, brief, control);
    double[] weights = PathChooser.withTieBreak(topology.fibreCost);
    int[][] layout = new int[topology.top.linkCount()][];
    BitSet free = new BitSet();
    for (int l = 0; l < layout.length; l++) {
      Link link = topology.top.layer.links().get(l);
      int source = topology.site[topology.top.graph.from(l)];
      int target = topology.site[topology.top.graph.to(l)];
      Optional<int[]> given =
          link.route()
              .map(topology.bottom::links)
              .or(() -> earlier.route(link.id(), topology.bottom, source, target));
      layout[l] = given.orElseGet(() -> chooser.between(source, target, weights));
      free.set(l, given.isEmpty() && source != target);
    }
    return new LayoutProblem(
        topology.bottom.graph,
        topology.top.graph,
        topology.site,
        topology.fibreCost,
        layout,
        free,
        topology.cuts);
  }

  private void routeDemands(
      FlowKind kind, boolean avoidTraps, EarlierPlan earlier, Control control) {
    IndexedLayer layer = overlay.topology.layer(kind.level());
    Exposure exposure = exposure(kind.level());
    PathChooser chooser = new PathChooser(exposure, control);
    double[] weights = PathChooser.withTieBreak(overlay.cost(kind.level()));
    Map<Long, int[]> chosen = new HashMap<>();
    for (Demand demand : layer.layer.demands()) {
      int source = layer.node(demand.from());
      int target = layer.node(demand.to());
      int[] path =
          demand
              .route()
              .map(layer::links)
              .or(() -> earlier.workingPath(kind, demand.id(), layer, source, target))
              .orElseGet(
                  () ->
                      chosen.computeIfAbsent(
                          (long) source * layer.graph.nodeCount() + target,
                          pair -> chooser.choose(source, target, weights, avoidTraps)));
      flows.add(
          new RoutedFlow(
              overlay, exposure, kind, demand.id(), demand.volume(), demand, source, target, path));
      loads.add(kind.level(), path, demand.volume());
    }
  }

  private void addLightpaths() {
    Topology topology = overlay.topology;
    for (int l = 0; l < overlay.layout.length; l++) {
      double load = Decimals.up(loads.own(Level.TOP, l));
      if (load > 0 && overlay.layout[l].length > 0) {
        flows.add(
            new RoutedFlow(
                overlay,
                exposure(Level.BOTTOM),
                FlowKind.LIGHTPATH,
                topology.top.linkNames.get(l),
                load,
                null,
                topology.site[topology.top.graph.from(l)],
                topology.site[topology.top.graph.to(l)],
                overlay.layout[l]));
      }
    }
  }
}
