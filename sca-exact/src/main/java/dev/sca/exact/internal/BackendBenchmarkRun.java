package dev.sca.exact.internal;

import com.google.ortools.linearsolver.MPConstraintProto;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import java.util.Optional;
import java.util.OptionalDouble;

/** Runs an integer-programming solver without a starting solution, for the benchmarks. */
public final class BackendBenchmarkRun {
  private BackendBenchmarkRun() {}

  /**
   * Returns the paths that a back end finds, if any, and whether it finished.
   *
   * @param target a cost at which to stop, or infinity to go on to a proof
   */
  public static Optional<Solution> solve(
      Problem problem, Backend backend, double target, SolveControl control) {
    SpareCapacityProgram model = new SpareCapacityProgram(PresolvedProblem.of(problem));
    Program program = model.program;
    boolean capped = Double.isFinite(target);
    if (capped) {
      MPConstraintProto.Builder cap =
          Program.atMost("target", target - program.model().getObjectiveOffset());
      for (int v = 0; v < program.size(); v++) {
        double cost = program.model().getVariable(v).getObjectiveCoefficient();
        if (cost != 0) {
          cap.addVarIndex(v).addCoefficient(cost);
        }
      }
      program.add(cap);
    }
    Backend.Result result =
        backend.solve(
            new CutoffProgram(program, target), new double[0], capped ? 1 : 0, control, () -> {});
    if (result.values().length == 0) {
      return Optional.empty();
    }
    SpareCapacityProgram.Priced found = model.price(model.read(result.values()));
    return Optional.of(
        new Solution(
            found.paths(),
            found.cost(),
            OptionalDouble.empty(),
            found.valid(),
            result.closed() ? StopReason.FINISHED : StopReason.TIME_LIMIT));
  }
}
