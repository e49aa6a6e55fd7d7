package dev.sca.core.internal.problem;

import dev.sca.core.internal.graph.Graph;
import java.util.function.Supplier;

/**
 * The graph in which a commodity's working path is chosen, and the failures that hit its arcs.
 *
 * @param rows the rows that working load on each arc is added to
 * @param failuresOn the failures that take down each arc
 * @param arcsDown computes {@link #downIn}, which only a bound needs
 */
public record WorkingGraph(RoutingGraph rows, int[][] failuresOn, Supplier<int[][]> arcsDown) {

  /** Returns the arcs that each failure takes down. */
  public int[][] downIn() {
    return arcsDown.get();
  }

  public Graph graph() {
    return rows.graph();
  }
}
