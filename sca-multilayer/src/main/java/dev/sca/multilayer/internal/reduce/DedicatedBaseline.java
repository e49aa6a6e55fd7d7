package dev.sca.multilayer.internal.reduce;

import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.Provision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.List;

/** The 1+1 plan that a plan is compared with. */
public final class DedicatedBaseline {
  private DedicatedBaseline() {}

  /** Returns the spare cost of giving every flow a dedicated backup on its cheapest path. */
  public static double spareCost(Question question, WorkingNetwork working) {
    List<FlowPlan> flows =
        Reduction.of(question.from(null, false), working, flow -> RestorationPolicy.dedicated())
            .startingFlows();
    return Decimals.cost(
        new Provision(working, question.rules(), flows).spare(Level.BOTTOM),
        working.topology().fibreCost());
  }
}
