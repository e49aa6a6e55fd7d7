package dev.sca.exact;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.text.Text;
import dev.sca.core.solver.Solver;
import dev.sca.exact.internal.Backend;
import dev.sca.exact.internal.ExportingSolver;
import dev.sca.exact.internal.IntegerProgramSolver;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * Finds the cheapest backups for fixed working paths by integer programming, for every scheme and
 * policy, through OR-Tools. Where working paths are chosen too, a heuristic still chooses them.
 *
 * <p>A solve with either solver of this class throws {@link InvalidInputException} for a caller's
 * own cost function, which cannot be modelled, and for a model too large for memory.
 *
 * @since 1.0.0
 */
public final class ExactSolver {
  private ExactSolver() {}

  /**
   * Returns the solver "exact". It runs the default search, and unless that proves its plan
   * optimal, starts the integer program from it. It follows the time limit, the target gap and
   * interrupts, and without them it runs until it has a proof, which can take hours beyond a few
   * dozen demands. Where the heuristic finds no survivable layout, in which no failure splits the
   * top layer, it finds one or proves that there is none.
   *
   * <p>A plan is called optimal only if it is within a relative 10<sup>-9</sup> of a proven bound.
   * Where costs or volumes lie too far apart for such a proof, the plan carries a warning.
   *
   * @throws SolverUnavailableException if the native code cannot be loaded
   */
  public static Solver create() {
    try {
      Backend.load();
    } catch (LinkageError | RuntimeException e) {
      throw new SolverUnavailableException(e);
    }
    return new IntegerProgramSolver(null);
  }

  /**
   * Returns a solver that writes the integer program to a file, for CPLEX or Gurobi, and then
   * leaves the solving to another. It needs no native code. A solve throws {@link
   * UncheckedIOException} if the file cannot be written.
   *
   * @param file a name that ends in .lp or .mps, with .gz after it if wanted
   * @throws InvalidInputException if the name has another ending, or the solver is not one of this
   *     library's
   */
  public static Solver exportingTo(Path file, Solver solver) {
    if (!file.toString().matches("(?is).*\\.(lp|mps)(\\.gz)?")) {
      throw new InvalidInputException(
          "The model file is " + Text.quote(file.toString()) + ". End its name in .lp or .mps.");
    }
    if (!(solver instanceof BackupSolver engine)) {
      throw new InvalidInputException(
          "Solver "
              + Text.quote(solver.name())
              + " is not one of this library's. Get one from Solvers or ExactSolver.");
    }
    return new ExportingSolver(file, engine);
  }
}
