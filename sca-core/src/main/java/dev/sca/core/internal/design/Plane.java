package dev.sca.core.internal.design;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.RoutingGraph;
import java.util.function.Supplier;

/**
 * A graph of working paths, and how the failures strike it.
 *
 * @param working the rows that each arc's working load is on
 * @param failuresOn the failures that take down each arc
 * @param arcsDown gives {@link #downIn}, which only a bound needs
 */
public record Plane(RoutingGraph working, int[][] failuresOn, Supplier<int[][]> arcsDown) {
  /** Returns the arcs that each failure takes down. */
  public int[][] downIn() {
    return arcsDown.get();
  }

  public Graph graph() {
    return working.graph();
  }
}
