package dev.sca.core.internal.problem;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.solver.Effort;

/**
 * The full interface of the default solver. Besides choosing backups, it chooses working paths,
 * minimises utilisation, and proves lower bounds. No search ends worse than the commodities'
 * starting routings.
 *
 * <p>Utilisation needs a problem that has only commodities. It is measured against an array of
 * capacities, one for each resource. A resource with infinite capacity is ignored. One with a
 * capacity of 0 has no utilisation, and the search first minimises the load on such resources.
 */
public interface SearchEngine extends BackupSolver {

  /** Minimises the excess over the ceilings and then the cost, and proves a bound if asked. */
  Solution minimiseCost(Problem problem, boolean proves, SolveControl control);

  /** Minimises the excess over the ceilings, and then the highest utilisation. */
  Solution minimiseMaxUtilisation(Problem problem, double[] capacities, SolveControl control);

  /**
   * Returns a lower bound on the cost under a fixed layout, from the linear relaxation. The costs
   * must be boundable. It is 0 if the control stops it at once.
   */
  double costBound(Problem problem, Effort effort, SolveControl control);

  /**
   * Returns a lower bound on the cost under a fixed layout, from the fact that modules and fixed
   * costs are paid whole. The problem has requests or commodities, and not both. The bound is 0 if
   * no price has steps or the control stops it.
   *
   * @param links the graph whose cuts are tried
   * @param first the resource of the graph's first link. The other links follow in order
   * @param known the cost of some plan. The bound is never above it, and is true whatever it is
   */
  double moduleBound(Problem problem, Graph links, int first, double known, SolveControl control);

  /** Returns a lower bound on the highest utilisation that a problem's commodities cause. */
  double utilisationBound(Problem problem, double[] capacities, SolveControl control);
}
