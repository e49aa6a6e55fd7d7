package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.RandomOrder;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The search and the bound of one independent part of a problem, advanced in rounds. */
public interface PartSearch {

  /**
   * Returns the search that suits a problem.
   *
   * @param relaxation the problem on which to prove a bound, or null to prove none
   */
  static PartSearch of(
      SearchProblem problem,
      @Nullable SearchProblem relaxation,
      SolveControl control,
      SplittableRandom random) {
    Effort effort = control.settings().effort();
    if (Budget.suitsRounding(problem)) {
      return new RoundingSearch(problem, relaxation, Budget.ofRounding(problem, effort), random);
    }
    LocalSearch greedy = new LocalSearch(problem, random.split());
    greedy.construct(RandomOrder.shuffle(problem.movable().clone(), random), control);
    return new MultiStartSearch(
        problem, relaxation, Budget.ofChains(problem, effort), greedy.present(), 0, random);
  }

  /** Returns how many chains may advance at once. */
  int chains();

  /** Returns the sweeps of a chain. */
  int steps();

  /** Advances one chain, if there are that many, until it has used a share of its budget. */
  void advance(int chain, double share, SolveControl control);

  /** Gathers what the chains found, in a fixed order. No chain may be advancing. */
  void gather();

  Candidate best();

  /** Returns the bound that is proven so far, which is 0 at first. */
  double bound();

  /** Returns the share of the reported progress that this search takes before any next phase. */
  default double progressShare() {
    return 0.99;
  }

  /** Returns a search that goes on from this one's plan, if its gap makes that worthwhile. */
  default Optional<PartSearch> nextPhase(SolveControl control) {
    return Optional.empty();
  }

  /** Returns the best plan, with its backups shortened. */
  Candidate finish(SolveControl control);
}
