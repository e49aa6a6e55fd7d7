package dev.sca.ssr;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.bound.UtilisationBound;
import dev.sca.ssr.internal.cuts.ModuleBound;
import dev.sca.ssr.internal.objective.UtilisationObjective;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.search.PartSearch;
import dev.sca.ssr.internal.search.SearchCoordinator;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The default solver. docs/solvers.md gives the method. */
final class DefaultSearch implements SearchEngine {
  @Override
  public String name() {
    return "default";
  }

  @Override
  public Solution solve(Problem problem, SolveControl control) {
    return minimiseCost(problem, true, control);
  }

  @Override
  public Solution minimiseCost(Problem problem, boolean proves, SolveControl control) {
    return search(
        Presolve.split(problem),
        SearchProblem::new,
        proves && problem.costs().isBoundable() && !problem.movesLayout(),
        control);
  }

  @Override
  public Solution minimiseMaxUtilisation(
      Problem problem, double[] capacities, SolveControl control) {
    checkArgument(problem.requests().isEmpty(), "utilisation is minimised over commodities alone");
    return search(
        Presolve.split(problem),
        whole -> new SearchProblem(whole, costs -> new UtilisationObjective(costs, capacities)),
        false,
        control);
  }

  private static Solution search(
      List<Presolve.Part> parts,
      Function<Problem, SearchProblem> prepare,
      boolean proves,
      SolveControl control) {
    SplittableRandom random = new SplittableRandom(control.settings().seed());
    List<PartSearch> searches = new ArrayList<>();
    int maxThreads = Integer.MAX_VALUE;
    for (Presolve.Part part : parts) {
      SearchProblem problem = prepare.apply(part.problem());
      Problem relaxed = part.problem().relaxed();
      SearchProblem bounded =
          !proves || control.stopped() ? null : relaxed == null ? problem : prepare.apply(relaxed);
      searches.add(PartSearch.of(problem, bounded, control, random));
      maxThreads = Math.min(maxThreads, problem.maxThreads());
    }
    SearchCoordinator coordinator = new SearchCoordinator(searches, proves, maxThreads, control);
    List<Candidate> found = coordinator.run();

    int[][] paths = new int[parts.stream().mapToInt(p -> p.requestIds().length).sum()][];
    List<Routing> routings = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      List<Routing> own = List.of(found.get(p).routings());
      int[] ids = parts.get(p).requestIds();
      int commodities = own.size() - ids.length;
      routings.addAll(own.subList(0, commodities));
      for (int i = 0; i < ids.length; i++) {
        paths[ids[i]] = own.get(commodities + i).path();
      }
    }
    double cost = found.stream().mapToDouble(Candidate::cost).sum();
    boolean fits = found.stream().allMatch(candidate -> candidate.score().fits());
    OptionalDouble bound = coordinator.bound();
    control.report(1, cost, bound);
    return new Solution(
        paths,
        routings,
        found.isEmpty() ? null : found.get(0).layout().choices(),
        cost,
        bound,
        fits,
        control.reason(cost, bound, fits),
        new double[0]);
  }

  @Override
  public double costBound(Problem problem, Effort effort, SolveControl control) {
    double bound = 0;
    for (Presolve.Part part : Presolve.split(problem.relaxation())) {
      SearchProblem one = new SearchProblem(part.problem());
      Budget budget =
          Budget.suitsRounding(one) ? Budget.ofRounding(one, effort) : Budget.ofChains(one, effort);
      SplittableRandom random = new SplittableRandom(control.settings().seed());
      bound += Relaxation.prove(one, budget, random, control);
    }
    return bound;
  }

  @Override
  public double moduleBound(
      Problem problem, Graph links, int first, double known, SolveControl control) {
    if (!ModuleBound.suits(problem.costs()) || known <= 0 || control.stopped()) {
      return 0;
    }
    Problem relaxed = problem.relaxation();
    checkArgument(
        relaxed.choices() == null || relaxed.requests().isEmpty(),
        "cuts take requests or commodities, not both");
    ModuleBound bound = new ModuleBound(relaxed.withoutPermanentRequests(), first, known);
    bound.addCuts(links, control);
    return bound.prove(control);
  }

  @Override
  public double utilisationBound(Problem problem, double[] capacities, SolveControl control) {
    return new UtilisationBound(problem.relaxation(), capacities).prove(control);
  }
}
