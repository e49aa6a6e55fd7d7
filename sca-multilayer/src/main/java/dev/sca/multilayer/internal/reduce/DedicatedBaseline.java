package dev.sca.multilayer.internal.reduce;

import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.SavedPlan;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;

/** The 1+1 plan that a plan is compared with. */
public final class DedicatedBaseline {
  private DedicatedBaseline() {}

  /**
   * Returns the spare cost of giving every flow a dedicated backup on its cheapest path.
   *
   * @param network the plan's network, with a route on every top link
   */
  public static double spareCost(Network network, SavedPlan plan) {
    Question question = Question.about(network, plan, RestorationPolicy.dedicated());
    try (Control control = Control.unlimited(Effort.QUICK)) {
      return Reduction.of(question, WorkingNetwork.of(question, control)).unsharedCost();
    }
  }
}
