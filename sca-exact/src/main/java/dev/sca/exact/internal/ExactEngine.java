package dev.sca.exact.internal;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Engine;
import dev.sca.core.internal.problem.LayoutEngine;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * The exact solver.
 *
 * @param backend the back end, or null for the one that suits the program
 */
public record ExactEngine(@Nullable Backend backend) implements Engine, LayoutEngine {
  /** The relative tolerance of the back ends' own arithmetic. */
  private static final double TOLERANCE = 1e-6;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public Solution solve(Problem problem, Control control) {
    ScaProgram.requireModellable(Presolve.shrink(problem));
    control.beginStage(0, 0.1);
    Solution start = ((Engine) Solvers.search()).solve(problem, control);
    control.beginStage(0.1, 1);
    Solution solution =
        start.reason() != StopReason.FINISHED ? start : improve(problem, start, control);
    control.report(1, solution.cost(), solution.bound());
    return solution;
  }

  private Solution improve(Problem problem, Solution start, Control control) {
    ScaProgram model = new ScaProgram(problem, true);
    ScaProgram.Priced first = model.price(start.paths());
    double known = start.bound();
    Backend chosen = backend != null ? backend : model.isWhole() ? Backend.CP_SAT : Backend.SCIP;
    Backend.Result result =
        control.stopped()
            ? new Backend.Result(new double[0], 0, false)
            : chosen.solve(
                model.program,
                first.valid() ? first.values() : new double[0],
                control.settings().targetGap(),
                control,
                () -> control.report(0, first.cost(), known));
    ScaProgram.Priced best = first;
    if (result.values().length > 0) {
      ScaProgram.Priced found = model.price(model.read(result.values()));
      best = found.valid() && (!first.valid() || found.cost() < first.cost()) ? found : first;
    }
    // Where a trap forced a split of failures, the program proves nothing about other splits.
    double proven =
        problem.relaxed() == null ? result.bound() * model.costUnit - model.roundingCost() : 0;
    boolean met = result.closed() && Math.abs(best.cost() - proven) <= TOLERANCE * best.cost();
    double bound =
        met ? best.cost() : Math.max(known, proven <= best.cost() ? proven * (1 - TOLERANCE) : 0);
    return new Solution(
        best.paths(),
        best.cost(),
        bound,
        best.valid(),
        control.reason(best.cost(), bound, best.valid()),
        new double[0]);
  }

  @Override
  public LayoutProblem.Answer layOut(LayoutProblem problem, Control control) {
    return new LayoutProgram(problem).solve(control);
  }
}
