package dev.sca.exact.internal;

import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.LayoutSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.Solvers;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The exact solver: it runs the default search, and then an integer program from that plan.
 *
 * @param backend the back end, or null for the one that suits the program
 */
public record IntegerProgramSolver(@Nullable Backend backend)
    implements BackupSolver, LayoutSolver {
  @Override
  public String name() {
    return "exact";
  }

  @Override
  public Solution solve(Problem problem, SolveControl control) {
    PresolvedProblem shrunk = PresolvedProblem.of(problem);
    control.beginStage(0, 0.1);
    Solution start = ((BackupSolver) Solvers.search()).solve(problem, control);
    control.beginStage(0.1, 1);
    Solution solution =
        start.reason() != StopReason.FINISHED ? start : improve(problem, shrunk, start, control);
    control.report(1, solution.cost(), solution.bound());
    return solution;
  }

  private Solution improve(
      Problem problem, PresolvedProblem shrunk, Solution start, SolveControl control) {
    OptimalityProver proof =
        new OptimalityProver(new SpareCapacityProgram(shrunk), start.paths(), control);
    proof.run(backend, () -> control.report(0, proof.best().cost(), start.bound()));
    SpareCapacityProgram.Priced best = proof.best();
    // Where a trap forced a split of failures, the program proves nothing about other splits.
    double bound = Math.max(start.bound().orElse(0), problem.relaxed() == null ? proof.bound() : 0);
    StopReason reason = control.reason(best.cost(), OptionalDouble.of(bound), best.valid());
    if (reason == StopReason.FINISHED && best.valid()) {
      control.warn(
          proof.isSettled()
              ? "The exact solver did not prove this plan optimal: it has chosen the backups for"
                  + " one split of the failures among them, and another split may cost less."
              : Text.format(
                  "The exact solver did not prove this plan optimal: the costs, volumes or module"
                      + " sizes lie too far apart for its arithmetic, and a plan may exist that"
                      + " costs up to %s less. Bring the largest and the smallest closer together,"
                      + " or round them to fewer digits.",
                  Text.number(best.cost() - bound)));
    }
    return new Solution(best.paths(), best.cost(), OptionalDouble.of(bound), best.valid(), reason);
  }

  @Override
  public LayoutProblem.Answer layOut(LayoutProblem problem, SolveControl control) {
    return new LayoutProgram(problem).solve(control);
  }
}
