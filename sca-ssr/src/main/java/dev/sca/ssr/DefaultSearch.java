package dev.sca.ssr;

import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.design.Designer;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Prover;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.cuts.ModuleBound;
import dev.sca.ssr.internal.design.DesignRelaxation;
import dev.sca.ssr.internal.design.DesignSearch;
import dev.sca.ssr.internal.design.PeakBound;
import dev.sca.ssr.internal.placing.CostGoal;
import dev.sca.ssr.internal.placing.PeakGoal;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.search.PartSearch;
import dev.sca.ssr.internal.search.Rounds;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The default solver; docs/solvers.md gives the method. */
final class DefaultSearch implements BackupSolver, Prover, Designer {

  @Override
  public String name() {
    return "default";
  }

  @Override
  public Solution solve(Problem problem, SolveControl control) {
    SplittableRandom random = new SplittableRandom(control.settings().seed());
    List<Presolve.Part> parts = Presolve.split(problem);
    Rounds rounds = new Rounds(problem.isBoundable(), control);
    parts.forEach(part -> rounds.add(PartSearch.of(part.problem(), control, random)));
    List<Candidate> found = rounds.run();
    int[][] paths = new int[problem.requests().size()][];
    for (int p = 0; p < parts.size(); p++) {
      int[] ids = parts.get(p).requestIds();
      for (int i = 0; i < ids.length; i++) {
        paths[ids[i]] = found.get(p).paths()[i];
      }
    }
    double cost = found.stream().mapToDouble(Candidate::cost).sum();
    double bound = rounds.bound();
    boolean fits = found.stream().allMatch(Candidate::fits);
    control.report(1, cost, bound);
    return new Solution(paths, cost, bound, fits, control.reason(cost, bound, fits), new double[0]);
  }

  @Override
  public double prove(Problem problem, Effort effort, SolveControl control) {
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
      Supplier<Design> designs, @Nullable Supplier<Design> relaxed, SolveControl control) {
    return DesignSearch.run(designs, design -> new CostGoal(design, true), true, relaxed, control);
  }

  @Override
  public Proposal emptiest(Supplier<Design> designs, SolveControl control) {
    return DesignSearch.run(designs, PeakGoal::new, true, null, control);
  }

  @Override
  public Proposal tighten(Supplier<Design> designs, SolveControl control) {
    return DesignSearch.run(designs, design -> new CostGoal(design, true), false, null, control);
  }

  @Override
  public double proveCost(Supplier<Design> relaxed, Effort effort, SolveControl control) {
    DesignRelaxation relaxation =
        new DesignRelaxation(
            relaxed.get(), effort, new SplittableRandom(control.settings().seed()));
    relaxation.advance(1, control);
    return relaxation.bound();
  }

  @Override
  public double provePeak(Design relaxed, SolveControl control) {
    return new PeakBound(relaxed).prove(control);
  }

  @Override
  public double proveModules(Problem problem, Graph links, int first, SolveControl control) {
    if (problem.tariffs().stream().allMatch(tariff -> tariff.stepSize() == 0)
        || control.stopped()) {
      return 0;
    }
    ModuleBound bound = new ModuleBound(problem.relaxation());
    bound.addCuts(links, first, control);
    bound.addPrices(prove(problem.atRates(), Effort.QUICK, control));
    return bound.prove(control);
  }
}
