package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import java.util.Arrays;

/**
 * The solvers inside OR-Tools. docs/benchmarks.md has the figures behind the choice among them.
 * Each runs on one worker, which keeps a run repeatable, and leaves the host's signal handlers be.
 */
public enum Backend {
  /**
   * Works in whole numbers, on a {@link ScaledIntegerProgram}, so its bound holds for any program.
   */
  CP_SAT,
  /** Works in floating point. For programs with real numbers that lie close together. */
  SCIP,
  /**
   * Only for the benchmark. Through OR-Tools it prints a banner, cannot be interrupted, and returns
   * no plan at a time limit.
   */
  HIGHS;

  /**
   * What a back end found.
   *
   * @param values its best solution; empty if it has none
   * @param bound its bound on the objective, without the objective's constant
   * @param closed whether it finished: the solution is within the gap, or none exists
   */
  record Result(double[] values, double bound, boolean closed) {
    static Result none(boolean closed) {
      return new Result(new double[0], 0, closed);
    }
  }

  /** Loads the native code, and throws if that fails. OR-Tools' own loader can fail in silence. */
  public static void load() {
    Loader.loadNativeLibraries();
    requireNonNull(MPSolver.createSolver(SCIP.name()), "SCIP is missing").delete();
  }

  /**
   * Solves a program from a hint, which may be empty, and runs a heartbeat on this thread
   * meanwhile.
   */
  Result solve(
      CutoffProgram program, double[] hint, double gap, SolveControl control, Runnable heartbeat) {
    return this == CP_SAT
        ? inWholeNumbers(
            new ScaledIntegerProgram(program, program.within(hint)), gap, control, heartbeat)
        : inFloatingPoint(program, program.within(hint), gap, control, heartbeat);
  }

  private static int seed(SolveControl control) {
    return Long.hashCode(control.settings().seed()) & 0xffff;
  }

  private static Result inWholeNumbers(
      ScaledIntegerProgram program, double gap, SolveControl control, Runnable heartbeat) {
    CpSolver solver = new CpSolver();
    // With large coefficients the presolve of OR-Tools 9.15 can cut off the optimum, in its rules
    // for rows that include others: https://github.com/google/or-tools/issues/5293. Rounded rows
    // have the largest, so they get no presolve at all.
    solver
        .getParameters()
        .setNumWorkers(1)
        .setCatchSigintSignal(false)
        .setLinearizationLevel(2)
        .setRandomSeed(seed(control))
        .setPresolveInclusionWorkLimit(0)
        .setCpModelPresolve(program.hasExactRows())
        .setAbsoluteGapLimit(0)
        .setRelativeGapLimit(program.hasExactCosts ? gap : Math.max(gap, Solution.NO_GAP / 10));
    CpSolverStatus status =
        NativeCall.await(() -> solver.solve(program.model), solver::stopSearch, control, heartbeat);
    return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE
        ? new Result(
            program.values(solver.response().getSolutionList()),
            program.bound(solver.bestObjectiveBound()),
            status == CpSolverStatus.OPTIMAL)
        : Result.none(status == CpSolverStatus.INFEASIBLE && !control.stopped());
  }

  private Result inFloatingPoint(
      CutoffProgram program, double[] hint, double gap, SolveControl control, Runnable heartbeat) {
    double unit = program.costUnit();
    MPModelProto.Builder model = program.model.toBuilder();
    model
        .getVariableBuilderList()
        .forEach(v -> v.setObjectiveCoefficient(v.getObjectiveCoefficient() / unit));
    MPSolver solver = requireNonNull(MPSolver.createSolver(name()), name());
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      String error = solver.loadModelFromProtoKeepNames(model.build());
      if (!error.isEmpty()) {
        throw new IllegalStateException("OR-Tools rejected the model: " + error);
      }
      MPVariable[] variables = solver.variables();
      solver.suppressOutput();
      solver.setSolverSpecificParametersAsString(
          this == HIGHS
              ? "mip_rel_gap=" + gap
              : "misc/catchctrlc = FALSE\nrandomization/randomseedshift = " + seed(control) + "\n");
      if (hint.length > 0 && this != HIGHS) {
        solver.setHint(variables, hint);
      }
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      control.timeLeft().ifPresent(left -> solver.setTimeLimit(left.toMillis() + 1));
      MPSolver.ResultStatus status =
          NativeCall.await(
              () -> statusOf(solver, parameters), solver::interruptSolve, control, heartbeat);
      return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
          ? new Result(
              Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray(),
              solver.objective().bestBound() * unit,
              status == MPSolver.ResultStatus.OPTIMAL)
          : Result.none(status == MPSolver.ResultStatus.INFEASIBLE && !control.stopped());
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  private static MPSolver.ResultStatus statusOf(MPSolver solver, MPSolverParameters parameters) {
    try {
      return solver.solve(parameters);
    } catch (IllegalArgumentException e) {
      // The Java wrapper has no constant for the status "unknown", which a time limit can give.
      return MPSolver.ResultStatus.NOT_SOLVED;
    }
  }
}
