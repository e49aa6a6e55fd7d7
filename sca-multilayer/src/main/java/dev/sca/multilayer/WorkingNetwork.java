package dev.sca.multilayer;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.LayoutEngine;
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

  private final Map<Level, FailureImpact> impacts = new EnumMap<>(Level.class);

  WorkingNetwork(Question question, Control control) {
    Topology topology = new Topology(question.network(), question.failures());
    EarlierPlan earlier = new EarlierPlan(question);
    FailureImpact bottom = new FailureImpact(topology.bottom.graph, topology.bottomFailureMatrix());
    LayoutProblem problem = firstLayout(topology, bottom, earlier, question, control);
    Overlay laid =
        new Overlay(
            topology,
            problem.free().isEmpty()
                ? problem.routes()
                : new LayoutSearch(problem, bottom, routes(bottom, question, control))
                    .run(control));
    List<String> splitting = laid.splittingFailures();
    LayoutProblem.Answer answer =
        splitting.isEmpty() || problem.free().isEmpty()
            ? LayoutProblem.Answer.UNKNOWN
            : LayoutEngine.of(question.engine())
                .layOut(laid.asLayoutProblem(problem.free()), control);
    overlay = answer.routes() == null ? laid : new Overlay(topology, answer.routes());
    splittingFailures = answer.routes() == null ? splitting : overlay.splittingFailures();
    immunityImpossible = answer.impossible();
    impacts.put(Level.BOTTOM, bottom);
    impacts.put(Level.TOP, overlay.impact(Level.TOP));
    loads = new WorkingLoads(overlay);
    routeDemands(FlowKind.TOP, question.scheme() != Scheme.BOTTOM, earlier, control);
    routeDemands(FlowKind.BOTTOM, true, earlier, control);
    if (question.protectsLightpaths()) {
      addLightpaths();
    }
  }

  FailureImpact impact(Level level) {
    return requireNonNull(impacts.get(level));
  }

  private static LayoutSearch.Routes routes(
      FailureImpact bottom, Question question, Control control) {
    WorkingPathChooser chooser = new WorkingPathChooser(bottom, control);
    return (source, target, weights) ->
        chooser.choose(source, target, weights, question.protectsLightpaths());
  }

  private static LayoutProblem firstLayout(
      Topology topology,
      FailureImpact bottom,
      EarlierPlan earlier,
      Question question,
      Control control) {
    LayoutSearch.Routes chooser = routes(bottom, question, control);
    double[] weights = WorkingPathChooser.withTieBreak(topology.fibreCost);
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
    FailureImpact impact = impact(kind.level());
    WorkingPathChooser chooser = new WorkingPathChooser(impact, control);
    double[] weights = WorkingPathChooser.withTieBreak(overlay.cost(kind.level()));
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
              overlay, impact, kind, demand.id(), demand.volume(), demand, source, target, path));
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
                impact(Level.BOTTOM),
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
