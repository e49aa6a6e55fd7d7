package dev.sca.multilayer.internal.solve;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.capacity.Pricing;
import java.util.function.Function;

/**
 * The objective of the least cost. If links have equipment, that is the price of what must be
 * bought. If not, it is the cost of the working and the spare capacity. Of two plans of one cost,
 * the one with the shorter working paths is better.
 */
record LeastCost(Function<Link, Equipment> equipment) implements PlanObjective {

  @Override
  public Equipment equipmentOf(Link link) {
    return equipment.apply(link);
  }

  @Override
  public Solution search(Problem problem, boolean proves, SolveControl control) {
    return BoundProver.ENGINE.minimiseCost(problem, proves, control);
  }

  @Override
  public boolean isCost() {
    return true;
  }

  @Override
  public double[] figures(CandidatePlan plan) {
    Pricing prices = plan.problem().pricing(equipment);
    return new double[] {plan.overflow(prices), plan.cost(prices), plan.workingLength()};
  }
}
