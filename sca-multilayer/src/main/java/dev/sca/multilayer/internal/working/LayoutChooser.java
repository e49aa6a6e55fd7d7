package dev.sca.multilayer.internal.working;

import dev.sca.core.Link;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.LayoutSolver;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.network.IndexedLayer;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import java.util.BitSet;
import java.util.Optional;

/**
 * Routes the top links that neither the network nor an earlier plan routes: the cheapest routes
 * first, then the {@link LayoutSearch}, then the solver's own search if that is still not immune.
 */
final class LayoutChooser {
  private final PlanningRequest request;
  private final Topology topology;
  private final SolveControl control;
  private final FailureImpact impact;
  private final WorkingPathChooser chooser;

  LayoutChooser(PlanningRequest request, Topology topology, SolveControl control) {
    this.request = request;
    this.topology = topology;
    this.control = control;
    impact = new FailureImpact(topology.bottom().graph(), topology.bottomFailureMatrix());
    chooser = new WorkingPathChooser(impact, control);
  }

  Layout choose(EarlierPlan earlier) {
    LayoutProblem first = cheapest(earlier);
    if (first.free().isEmpty()) {
      return layout(first.routes(), false);
    }
    int[][] routes =
        new LayoutSearch(first, Lengths.fibreWeights(topology), impact, this::route).run(control);
    Layout searched = layout(routes, false);
    if (searched.splittingFailures().isEmpty()) {
      return searched;
    }
    LayoutProblem.Answer answer =
        LayoutSolver.of(request.engine())
            .layOut(topology.layoutProblem(routes, first.free()), control);
    return answer.routes() == null
        ? new Layout(searched.overlay(), searched.splittingFailures(), answer.impossible())
        : layout(answer.routes(), answer.impossible());
  }

  private Layout layout(int[][] routes, boolean impossible) {
    Overlay overlay = new Overlay(topology, routes);
    return new Layout(overlay, overlay.splittingFailures(), impossible);
  }

  private int[] route(int source, int target, double[] weights) {
    return chooser
        .choose(source, target, weights, PathRule.ANY, request.protectsLightpaths())
        .orElseThrow();
  }

  private LayoutProblem cheapest(EarlierPlan earlier) {
    double[] weights = Lengths.fibreWeights(topology);
    IndexedLayer top = topology.top();
    int[][] routes = new int[top.linkCount()][];
    BitSet free = new BitSet();
    for (int l = 0; l < routes.length; l++) {
      Link link = top.layer().links().get(l);
      int source = topology.site()[top.graph().from(l)];
      int target = topology.site()[top.graph().to(l)];
      Optional<int[]> given =
          link.route().isPresent()
              ? link.route().map(topology.bottom()::links)
              : earlier.route(topology, l);
      routes[l] = given.orElseGet(() -> route(source, target, weights));
      free.set(l, given.isEmpty() && source != target);
    }
    return topology.layoutProblem(routes, free);
  }
}
