package dev.sca.multilayer.internal.working;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sca.core.Demand;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Control;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import dev.sca.multilayer.internal.network.WorkingLoads;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts each demand on its working path, and then makes a flow of each lightpath to restore. */
final class FlowRouter {
  private final Question question;
  private final Layout layout;
  private final Overlay overlay;
  private final EarlierPlan earlier;
  private final Control control;
  private final Map<Level, FailureImpact> impacts;

  FlowRouter(Question question, Layout layout, EarlierPlan earlier, Control control) {
    this.question = question;
    this.layout = layout;
    this.earlier = earlier;
    this.control = control;
    overlay = layout.overlay();
    impacts = Maps.toMap(EnumSet.allOf(Level.class), overlay::impact);
  }

  WorkingNetwork routeAll() {
    List<RoutedFlow> flows = new ArrayList<>(demands(FlowKind.TOP));
    flows.addAll(demands(FlowKind.BOTTOM));
    WorkingLoads loads = new WorkingLoads(overlay);
    flows.forEach(flow -> loads.add(flow.kind().level(), flow.working(), flow.volume()));
    if (question.protectsLightpaths()) {
      flows.addAll(lightpaths(loads));
    }
    return new WorkingNetwork(layout, impacts, flows, loads);
  }

  private List<RoutedFlow> demands(FlowKind kind) {
    IndexedLayer layer = overlay.topology().layer(kind.level());
    FailureImpact impact = requireNonNull(impacts.get(kind.level()));
    WorkingPathChooser chooser = new WorkingPathChooser(impact, control);
    double[] weights = WorkingPathChooser.withTieBreak(overlay.cost(kind.level()));
    boolean avoidTraps = question.rules().restores(kind);
    Map<Long, int[]> chosen = new HashMap<>();
    List<RoutedFlow> flows = new ArrayList<>();
    for (Demand demand : layer.layer().demands()) {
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
                          (long) source * layer.graph().nodeCount() + target,
                          pair -> chooser.choose(source, target, weights, avoidTraps)));
      flows.add(
          new RoutedFlow(
              overlay, impact, kind, demand.id(), demand.volume(), demand, source, target, path));
    }
    return flows;
  }

  private List<RoutedFlow> lightpaths(WorkingLoads loads) {
    Topology topology = overlay.topology();
    Graph top = topology.top().graph();
    List<RoutedFlow> flows = new ArrayList<>();
    for (int l = 0; l < top.linkCount(); l++) {
      double load = Decimals.up(loads.own(Level.TOP, l));
      if (load > 0 && overlay.layout()[l].length > 0) {
        flows.add(
            new RoutedFlow(
                overlay,
                requireNonNull(impacts.get(Level.BOTTOM)),
                FlowKind.LIGHTPATH,
                topology.top().linkNames().get(l),
                load,
                null,
                topology.site()[top.from(l)],
                topology.site()[top.to(l)],
                overlay.layout()[l]));
      }
    }
    return flows;
  }
}
