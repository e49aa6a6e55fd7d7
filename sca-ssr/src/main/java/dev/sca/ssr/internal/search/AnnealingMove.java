package dev.sca.ssr.internal.search;

import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.routing.PathFinder;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.Workspace;

/** Moves a flow to the routing on which it raises the smoothed objective least, with some noise. */
final class AnnealingMove {
  private final SearchProblem problem;
  private final RouteFinder finder;
  private final double noise;

  /**
   * Prepares moves in which each link's price is raised at random by a share of up to some noise.
   *
   * @param finder routes on the loads of the first workspace, for the moves that allow no lag
   */
  AnnealingMove(SearchProblem problem, RouteFinder finder, double noise) {
    this.problem = problem;
    this.finder = finder;
    this.noise = noise;
  }

  /**
   * Moves a flow as a {@link Sweeper.Move} does, and returns its routing. That is the old one
   * itself if the flow stays.
   *
   * @param draw a random number that picks a request's noise
   */
  Routing apply(Problem layout, int flow, Routing old, int draw, Workspace workspace) {
    SmoothedLoads loads = workspace.loads();
    loads.setMarginal(false);
    if (problem.isRequest(flow)) {
      return old.withPath(reroute(problem.request(flow), old.path(), draw, workspace));
    }
    finder.setNoise(noise);
    loads.add(old, -1);
    Routing found = finder.find(layout, flow, old, RouteFinder.TRIES, null);
    found = found == null ? old : found;
    loads.add(found, 1);
    return found;
  }

  /** Reroutes a request without taking it out of the loads, which most often it need not leave. */
  private int[] reroute(PathRequest request, int[] old, int draw, Workspace workspace) {
    RoutingGraph graph = request.routingGraph();
    PathFinder paths = workspace.paths();
    workspace.loads().price(graph, request.failures(), request.volumes(), old, paths.price());
    ShortestPaths search = paths.weigh(graph);
    paths.perturb(search.weights(), noise, draw);
    int[] path = PathFinder.cheapest(search, request, old, 1e-9);
    if (path != old) {
      workspace.changes().add(graph, old, -1);
      workspace.changes().add(graph, path, 1);
    }
    return path;
  }
}
