package dev.sca.exact.internal;

import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import org.jspecify.annotations.Nullable;

/**
 * Runs integer-programming solvers on a program until its best plan and its bound meet, or no more
 * can be proven.
 *
 * <p>A solver's claim that it has finished is not trusted. The plan is priced again in exact
 * arithmetic, and is optimal only if that price meets the bound. If the plan is far cheaper than
 * the program was scaled for, the program is scaled and solved again.
 */
final class OptimalityProver {
  /** The relative tolerance of a back end in floating point. */
  private static final double TOLERANCE = 1e-6;

  /** A plan this many times cheaper than the budget calls for a finer scale. */
  private static final double RESCALE = 10;

  private final SpareCapacityProgram model;
  private final SolveControl control;

  /** What the working load costs on links with equipment, which the back ends' objective holds. */
  private final double fixed;

  private SpareCapacityProgram.Priced best;
  private double bound;

  OptimalityProver(SpareCapacityProgram model, int[][] start, SolveControl control) {
    this.model = model;
    this.control = control;
    fixed = -model.program.model().getObjectiveOffset();
    best = model.price(start);
  }

  SpareCapacityProgram.Priced best() {
    return best;
  }

  /** Returns the proven bound, which is the best plan's cost if that is optimal. */
  double bound() {
    return best.valid() && meets(bound) ? best.cost() : bound;
  }

  /** Returns whether the best plan is optimal, or as close as the caller asked. */
  boolean isSettled() {
    return best.valid() && control.closesGap(best.cost(), bound());
  }

  private boolean meets(double claim) {
    return Solution.meets(best.cost() + fixed, claim + fixed);
  }

  /** Starts on the given back end, or if that is null on the one that suits the program. */
  void run(@Nullable Backend first, Runnable heartbeat) {
    Backend next = first;
    while (!isSettled() && !control.stopped()) {
      CutoffProgram program =
          new CutoffProgram(model.program, best.valid() ? best.cost() : Double.POSITIVE_INFINITY);
      Backend backend =
          next != null
              ? next
              : model.isWhole() || !program.suitsFloatingPoint() ? Backend.CP_SAT : Backend.SCIP;
      Backend.Result result =
          backend.solve(
              program,
              best.valid() ? best.values() : new double[0],
              Math.max(0, control.settings().targetGap() - 2 * TOLERANCE),
              control,
              heartbeat);
      if (result.values().length > 0) {
        SpareCapacityProgram.Priced found = model.price(model.read(result.values()));
        best = found.valid() && (!best.valid() || found.cost() < best.cost()) ? found : best;
      } else if (result.closed() && !best.valid()) {
        return;
      }
      boolean coarse = best.valid() && program.budget > RESCALE * (best.cost() + fixed);
      if (backend == Backend.CP_SAT || (!coarse && program.suitsFloatingPoint())) {
        accept(result, backend);
      }
      if (!coarse) {
        if (backend == Backend.CP_SAT) {
          return;
        }
        next = Backend.CP_SAT;
      }
    }
  }

  private void accept(Backend.Result result, Backend backend) {
    double claim = result.bound() - fixed;
    boolean refuted = best.valid() && !Solution.meets(result.bound(), best.cost() + fixed);
    boolean sure = backend == Backend.CP_SAT || (result.closed() && meets(claim));
    if (!refuted) {
      bound = Math.max(bound, sure ? claim : claim - TOLERANCE * Math.abs(result.bound()));
    }
  }
}
