package dev.sca.multilayer.internal.reduce;

import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.List;

/** The 1+1 plan that a plan is compared with. */
public final class DedicatedBaseline {
  private DedicatedBaseline() {}

  /** Returns the spare cost of giving every flow a dedicated backup on its cheapest path. */
  public static double spareCost(PlanningRequest question, WorkingNetwork working) {
    Reduction reduction =
        Reduction.of(question.from(null, false), working, flow -> RestorationPolicy.dedicated());
    List<FlowPlan> flows = reduction.flows(reduction.startingRoutes());
    return Decimals.cost(
        new SpareProvision(working, question.rules(), flows).spare(Level.BOTTOM),
        working.topology().fibreCost());
  }
}
