package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.sca.core.internal.problem.Control;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** The solvers inside OR-Tools. docs/benchmarks.md has the figures behind the choice among them. */
public enum Backend {
  /** For programs in whole numbers. It would round real ones, and then prove the wrong thing. */
  CP_SAT("SAT"),
  /** For all other programs. */
  SCIP("SCIP"),
  /**
   * Only for the benchmark. Through OR-Tools it prints a banner, cannot be interrupted, and returns
   * no plan at a time limit.
   */
  HIGHS("HIGHS");

  private static final long POLL_MILLIS = 50;

  /**
   * What a back end found.
   *
   * @param values its best solution; empty if it has none
   * @param bound its bound on the objective
   * @param closed whether it finished: the solution is within the gap, or none exists
   */
  record Result(double[] values, double bound, boolean closed) {}

  private final String id;

  Backend(String id) {
    this.id = id;
  }

  /** Loads the native code, and throws if that fails. OR-Tools' own loader can fail in silence. */
  public static void load() {
    Loader.loadNativeLibraries();
    requireNonNull(MPSolver.createSolver(SCIP.id), "SCIP is missing").delete();
  }

  /** Returns a solver that holds a program. The caller must delete it. */
  private MPSolver open(Program program) {
    MPSolver solver = requireNonNull(MPSolver.createSolver(id), id);
    String error = solver.loadModelFromProtoKeepNames(program.model().build());
    if (!error.isEmpty()) {
      solver.delete();
      throw new IllegalStateException("OR-Tools rejected the model: " + error);
    }
    return solver;
  }

  /**
   * Solves a program from a hint, which may be empty, and runs a heartbeat on this thread
   * meanwhile.
   */
  Result solve(Program program, double[] hint, double gap, Control control, Runnable heartbeat) {
    MPSolver solver = open(program);
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      MPVariable[] variables = solver.variables();
      solver.suppressOutput();
      solver.setSolverSpecificParametersAsString(settings(control, gap));
      if (hint.length > 0 && this != HIGHS) {
        solver.setHint(variables, hint);
      }
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      control.timeLeft().ifPresent(left -> solver.setTimeLimit(Math.max(1, left.toMillis())));
      MPSolver.ResultStatus status = await(solver, parameters, control, heartbeat);
      boolean found =
          status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
      return found
          ? new Result(
              Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray(),
              solver.objective().bestBound(),
              status == MPSolver.ResultStatus.OPTIMAL)
          : new Result(
              new double[0], 0, status == MPSolver.ResultStatus.INFEASIBLE && !control.stopped());
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  /** One worker keeps a run repeatable, and the host's signal handlers stay its own. */
  private String settings(Control control, double gap) {
    int seed = Long.hashCode(control.settings().seed()) & 0xffff;
    return switch (this) {
      case CP_SAT ->
          "num_workers:1 catch_sigint_signal:false linearization_level:2 random_seed:"
              + seed
              + " relative_gap_limit:"
              + gap;
      case SCIP -> "misc/catchctrlc = FALSE\nrandomization/randomseedshift = " + seed + "\n";
      case HIGHS -> "mip_rel_gap=" + gap;
    };
  }

  /**
   * Native code does not see Java's interrupts, so it runs on a thread of its own while this one
   * watches.
   */
  private static MPSolver.ResultStatus await(
      MPSolver solver, MPSolverParameters parameters, Control control, Runnable heartbeat) {
    FutureTask<MPSolver.ResultStatus> task = new FutureTask<>(() -> solver.solve(parameters));
    Thread thread = new Thread(task, "sca-exact");
    thread.setDaemon(true);
    thread.start();
    try {
      while (thread.isAlive() && !control.stopped()) {
        heartbeat.run();
        Uninterruptibles.joinUninterruptibly(thread, POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    } finally {
      while (thread.isAlive()) {
        solver.interruptSolve();
        Uninterruptibles.joinUninterruptibly(thread, POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    }
    try {
      return requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException e) {
      // The Java wrapper has no constant for the status "unknown", which a time limit can give.
      if (e.getCause() instanceof IllegalArgumentException) {
        return MPSolver.ResultStatus.NOT_SOLVED;
      }
      throw new IllegalStateException("OR-Tools failed", e);
    }
  }
}
