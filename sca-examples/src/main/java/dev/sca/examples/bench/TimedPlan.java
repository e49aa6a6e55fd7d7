package dev.sca.examples.bench;

import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Solver;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import java.util.Comparator;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A plan with the seconds that it took. */
record TimedPlan(Plan plan, double seconds) {
  static TimedPlan solve(MultiLayerSca.Builder builder) {
    long began = System.nanoTime();
    Plan plan = builder.solve();
    return new TimedPlan(plan, since(began));
  }

  /** Solves an odd number of times, and returns the run with the median time. */
  static TimedPlan median(int runs, Supplier<TimedPlan> run) {
    return Stream.generate(run)
        .limit(runs)
        .sorted(Comparator.comparingDouble(TimedPlan::seconds))
        .toList()
        .get(runs / 2);
  }

  /** Solves, and times the solver alone: not the building of the problem, nor the replay. */
  static TimedPlan solverOnly(MultiLayerSca.Builder builder, Solver solver) {
    double[] seconds = new double[1];
    Plan plan =
        builder
            .solver(
                new BackupSolver() {
                  @Override
                  public String name() {
                    return solver.name();
                  }

                  @Override
                  public Solution solve(Problem problem, SolveControl control) {
                    long began = System.nanoTime();
                    Solution solution = ((BackupSolver) solver).solve(problem, control);
                    seconds[0] = since(began);
                    return solution;
                  }
                })
            .solve();
    return new TimedPlan(plan, seconds[0]);
  }

  static double since(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  double cost() {
    return plan.spareCost();
  }
}
