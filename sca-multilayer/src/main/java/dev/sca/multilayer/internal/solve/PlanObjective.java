package dev.sca.multilayer.internal.solve;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;

/** What the {@link Optimiser} minimises in one step, within the ceilings of some equipment. */
interface PlanObjective {

  /** Returns the equipment that a link of the priced layer has in this step. */
  Equipment equipmentOf(Link link);

  /** Runs the search on a problem of commodities, and proves a bound if it is asked and can. */
  Solution search(Problem problem, boolean proves, SolveControl control);

  /** Returns whether a solver of backups minimises this, and a search reports it as the cost. */
  boolean isCost();

  /** Returns the figures to minimise, the most important first. */
  double[] figures(CandidatePlan plan);

  /** Returns whether one plan is better than another by more than rounding. */
  default boolean beats(CandidatePlan one, CandidatePlan other) {
    double[] mine = figures(one);
    double[] theirs = figures(other);
    for (int i = 0; i < mine.length; i++) {
      if (Math.abs(mine[i] - theirs[i]) > 1e-12 * theirs[i]) {
        return mine[i] < theirs[i];
      }
    }
    return false;
  }
}
