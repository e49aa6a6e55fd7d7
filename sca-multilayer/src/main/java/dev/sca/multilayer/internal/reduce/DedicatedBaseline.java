package dev.sca.multilayer.internal.reduce;

import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.network.Decimals;
import dev.sca.multilayer.internal.working.PlanningRequest;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import dev.sca.ssr.Solvers;

/**
 * The 1+1 plan that a plan is compared with: the same working paths, each with a dedicated backup.
 *
 * @param fits whether it keeps to the ceilings
 */
public record DedicatedBaseline(double spareCost, boolean fits) {
  /** Puts each backup on its cheapest path, and searches for others if those pass a ceiling. */
  public static DedicatedBaseline of(PlanningRequest request, WorkingNetwork working) {
    Reduction reduction =
        Reduction.of(request.from(null, false), working, flow -> RestorationPolicy.dedicated());
    boolean both = request.rules().pricesBothLayers(request.network());
    Pricing pricing =
        new Pricing(
            working.overlay(),
            request.rules(),
            working.loads(),
            // The modules of a top link decide what it takes of a fibre's ceiling.
            link -> both ? link.equipment() : Pricing.ceilingOnly(link.equipment()));
    SpareProvision provision =
        new SpareProvision(working, request.rules(), reduction.flows(reduction.startingRoutes()));
    boolean workingFits = pricing.costs().links().stream().allMatch(link -> link.overflow(0) == 0);
    if (workingFits && !pricing.overflows(provision).isEmpty()) {
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        int[][] paths =
            ((BackupSolver) Solvers.search())
                .solve(reduction.problem(pricing.costs()), control)
                .paths();
        provision =
            new SpareProvision(working, request.rules(), reduction.flows(reduction.routes(paths)));
      }
    }
    return new DedicatedBaseline(
        Decimals.cost(provision.spare(Level.BOTTOM), working.topology().fibreCost()),
        pricing.overflows(provision).isEmpty());
  }
}
