package dev.sca.ssr;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Engine;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Prover;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The default solver; docs/solvers.md gives the method.
 *
 * <p>Work goes in rounds. Within a round the lanes run apart, and between rounds their results are
 * gathered in a fixed order and the gap is tested. So threads change the time and never the plan.
 */
final class DefaultSearch implements Engine, Prover, Designer {
  private static final int ROUNDS = 50;

  @Override
  public String name() {
    return "default";
  }

  @Override
  public Solution solve(Problem problem, Control control) {
    SplittableRandom random = new SplittableRandom(control.settings().seed());
    List<Presolve.Part> parts = Presolve.split(problem);
    List<PartSearch> searches =
        parts.stream().map(part -> PartSearch.of(part.problem(), control, random)).toList();
    int lanes = searches.stream().mapToInt(PartSearch::lanes).max().orElse(0);
    // A short budget goes in few rounds, since a lane that ends its round early waits for the rest.
    int rounds =
        Math.min(ROUNDS, 1 + searches.stream().mapToInt(PartSearch::steps).min().orElse(0) / 9);
    StopReason reason = StopReason.FINISHED;
    double cost = 0;
    double bound = 0;
    boolean fits = true;
    for (int round = 1; round <= rounds && reason == StopReason.FINISHED; round++) {
      double share = round / (double) rounds;
      control.runAll(
          lanes * searches.size(),
          task -> searches.get(task / lanes).advance(task % lanes, share, control));
      searches.forEach(PartSearch::gather);
      cost = searches.stream().mapToDouble(search -> search.best().cost()).sum();
      bound =
          problem.isBoundable()
              ? searches.stream().mapToDouble(PartSearch::bound).sum()
              : Double.NaN;
      fits = searches.stream().allMatch(search -> search.best().fits());
      reason = control.reason(cost, bound, fits);
      control.report(0.99 * share, cost, bound);
    }
    int[][] paths = new int[problem.requests().size()][];
    cost = 0;
    for (int p = 0; p < parts.size(); p++) {
      Candidate found = searches.get(p).finish(control);
      int[] ids = parts.get(p).requestIds();
      for (int i = 0; i < ids.length; i++) {
        paths[ids[i]] = found.paths()[i];
      }
      cost += found.cost();
    }
    control.report(1, cost, bound);
    return new Solution(paths, cost, bound, fits, control.reason(cost, bound, fits), new double[0]);
  }

  @Override
  public double prove(Problem problem, Effort effort, Control control) {
    double bound = 0;
    for (Presolve.Part part : Presolve.split(problem.relaxation())) {
      PackedProblem packed = new PackedProblem(part.problem());
      Budget budget =
          Budget.dives(packed) ? Budget.ofDive(packed, effort) : Budget.of(packed, effort);
      bound +=
          Relaxation.prove(
              packed,
              budget.boundSweeps(),
              new SplittableRandom(control.settings().seed()),
              control);
    }
    return bound;
  }

  @Override
  public Proposal cheapest(
      Supplier<Design> designs, @Nullable Supplier<Design> relaxed, Control control) {
    return DesignSearch.run(designs, design -> new CostGoal(design, true), true, relaxed, control);
  }

  @Override
  public Proposal emptiest(Supplier<Design> designs, Control control) {
    return DesignSearch.run(designs, PeakGoal::new, true, null, control);
  }

  @Override
  public Proposal tighten(Supplier<Design> designs, Control control) {
    return DesignSearch.run(designs, design -> new CostGoal(design, true), false, null, control);
  }

  @Override
  public double proveCost(Supplier<Design> relaxed, Effort effort, Control control) {
    DesignRelaxation relaxation =
        new DesignRelaxation(
            relaxed.get(), effort, new SplittableRandom(control.settings().seed()));
    relaxation.advance(1, control);
    return relaxation.bound();
  }

  @Override
  public double provePeak(Design relaxed, Control control) {
    return new PeakBound(relaxed).prove(control);
  }
}
