package dev.sca.ssr.internal.search;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.bound.BranchAndCut;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs several {@link Chain}s side by side, and keeps the best result. The first of them proves the
 * lower bound before it searches. It is used for every problem that is not large enough for a
 * {@link RoundingSearch}.
 */
final class MultiStartSearch implements PartSearch {
  /** At normal effort, only a gap above this is worth the sweeps that tier inequalities take. */
  private static final double WIDE_GAP = 0.02;

  /** The share of a time limit by which the relaxation is to end. */
  private static final double PROVEN_BY = 0.7;

  /**
   * The share of the search for an order in which one chain keeps to the plan with links closed.
   */
  private static final double CLOSED_UNTIL = 0.7;

  private final SearchProblem problem;
  private final @Nullable SearchProblem relaxed;
  private final Budget budget;
  private final long[] seeds;
  private final @Nullable Chain[] chains;
  private boolean fixesOrder;

  /** A plan that opens fewer links. The last chain improves it before it follows the best. */
  private @Nullable Candidate closed;

  private final int[] spent;
  private @Nullable Relaxation relaxation;
  private @Nullable BranchAndCut branchAndCut;
  private boolean proving;
  private Candidate best;
  private double bound;

  MultiStartSearch(
      SearchProblem problem,
      @Nullable SearchProblem relaxed,
      Budget budget,
      Candidate start,
      double proven,
      SplittableRandom random) {
    this.problem = problem;
    this.relaxed = relaxed;
    this.budget = budget;
    // A chain holds three matrices for annealing and two for local search. The bound holds ten.
    problem.problem().requireRoomFor(5 * budget.chains() + 10);
    seeds = random.longs(budget.chains()).toArray();
    chains = new Chain[budget.chains()];
    spent = new int[budget.chains()];
    proving = relaxed != null;
    best = start;
    bound = proven;
  }

  @Override
  public int chains() {
    return chains.length;
  }

  @Override
  public int steps() {
    return budget.steps();
  }

  @Override
  public Candidate best() {
    return best;
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public void advance(int index, double share, SolveControl control) {
    boolean optimal = relaxed != null && best.score().fits() && Solution.meets(best.cost(), bound);
    if (index >= chains.length || problem.rows() == 0 || optimal) {
      return;
    }
    while (index == 0
        && proving
        && (share == 1 || spent[0] < share * Math.max(budget.steps(), budget.proofSteps()))
        && !control.stopped()) {
      spent[0] += Budget.PROOF_WEIGHT * prove(requireNonNull(relaxed), control);
    }
    while (!(index == 0 && proving)
        && spent[index] < share * budget.steps()
        && !control.stopped()) {
      // What the bound left over may be too little for a run that could win.
      if (chains[index] == null && budget.steps() - spent[index] < budget.runSteps() / 3) {
        return;
      }
      chainAt(index).step(share < CLOSED_UNTIL ? startOf(index) : best, control);
      spent[index]++;
    }
  }

  /** Takes one step of the proof, and returns its work in sweeps. */
  private int prove(SearchProblem on, SolveControl control) {
    if (branchAndCut != null) {
      int work = branchAndCut.step(control);
      proving = !branchAndCut.isDone() && isWide(branchAndCut.bound());
      return work;
    }
    if (relaxation == null) {
      relaxation = new Relaxation(on, budget, PROVEN_BY, new SplittableRandom(~seeds[0]));
    }
    int work = relaxation.step(control);
    if (relaxation.isDone()) {
      // With modules the gap comes from them, and no tier inequality closes it.
      proving =
          budget.tierSweeps() > 0
              && isWide(relaxation.bound())
              && !on.problem().costs().hasModules();
      if (proving) {
        Routing[] start = relaxation.solver().routing().mainRoutings();
        branchAndCut =
            new BranchAndCut(
                on, start, relaxation.bound(), budget, new SplittableRandom(-seeds[0]));
      }
    }
    return work;
  }

  private boolean isWide(double proven) {
    return best.cost() - proven > (budget.branches() ? Solution.NO_GAP : WIDE_GAP) * best.cost();
  }

  /** Returns the plan that a chain starts from. */
  private Candidate startOf(int index) {
    return closed != null && index == chains.length - 1 ? closed : best;
  }

  private Chain chainAt(int index) {
    Chain chain = chains[index];
    if (chain == null) {
      SplittableRandom random = new SplittableRandom(seeds[index]);
      chain =
          fixesOrder
              ? new OrderChain(problem, startOf(index), random)
              : new SearchChain(
                  problem, budget, budget.steps() - spent[index], best, index, random);
      chains[index] = chain;
    }
    return chain;
  }

  @Override
  public double progressShare() {
    return problem.problem().costs().hasModules() ? 0.4 : 0.99;
  }

  /** Goes on with {@link OrderChain}s where capacity comes in modules, or a ceiling is passed. */
  @Override
  public Optional<PartSearch> nextPhase(SolveControl control) {
    boolean pays = problem.problem().costs().needsOrderSearch() || !best.score().fits();
    if (!pays
        || problem.movable().length == 0
        || !(problem.newObjective() instanceof CostObjective)) {
      return Optional.empty();
    }
    SplittableRandom random = new SplittableRandom(seeds[0]).split();
    MultiStartSearch next =
        new MultiStartSearch(
            problem, relaxed, budget.ofOrders(problem, best.score()), best, bound, random);
    next.proving = false;
    next.fixesOrder = true;
    for (Chain chain : chains) {
      Optional<Candidate> own =
          chain instanceof SearchChain annealing ? annealing.closed() : Optional.empty();
      own.filter(plan -> plan.score().fits())
          .ifPresent(plan -> next.closed = next.closed == null ? plan : plan.orBetter(next.closed));
    }
    return Optional.of(next);
  }

  @Override
  public void gather() {
    for (Chain chain : chains) {
      best = chain == null ? best : best.orBetter(chain.best());
    }
    bound = Math.max(bound, relaxation == null ? 0 : relaxation.bound());
    bound = Math.max(bound, branchAndCut == null ? 0 : branchAndCut.bound());
    // A finished proof gives its memory back.
    relaxation = proving ? relaxation : null;
    branchAndCut = proving ? branchAndCut : null;
  }

  @Override
  public Candidate finish(SolveControl control) {
    if (control.stopped()) {
      return best;
    }
    LocalSearch exact = new LocalSearch(problem, new SplittableRandom(seeds[0]));
    exact.moveTo(best);
    exact.shortenPaths(control);
    return exact.present();
  }
}
