package dev.sca.exact.internal;

import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.LayoutSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.text.AtomicFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Writes the integer program to a file, then lets another solver solve. */
public record ExportingSolver(Path file, BackupSolver next) implements BackupSolver, LayoutSolver {
  @Override
  public String name() {
    return next.name();
  }

  @Override
  public Solution solve(Problem problem, SolveControl control) {
    write(problem);
    return next.solve(problem, control);
  }

  @Override
  public void returnTo(Problem problem) {
    write(problem);
  }

  private void write(Problem problem) {
    ProgramWriter text =
        new ProgramWriter(new SpareCapacityProgram(PresolvedProblem.of(problem)).program);
    try {
      AtomicFiles.write(
          file, file.toString().matches("(?is).*\\.lp(\\.gz)?") ? text::writeLp : text::writeMps);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public LayoutProblem.Answer layOut(LayoutProblem problem, SolveControl control) {
    return LayoutSolver.of(next).layOut(problem, control);
  }
}
