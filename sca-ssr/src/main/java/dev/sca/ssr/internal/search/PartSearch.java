package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.smooth.RandomOrder;
import java.util.Optional;
import java.util.SplittableRandom;

/** The search and the bound of one independent part of a problem, advanced in rounds. */
public interface PartSearch {
  static PartSearch of(Problem problem, SolveControl control, SplittableRandom random) {
    PackedProblem packed = new PackedProblem(problem);
    Effort effort = control.settings().effort();
    return Budget.dives(packed)
        ? new DiveSearch(problem, packed, Budget.ofDive(packed, effort), random)
        : new LaneSearch(
            problem,
            packed,
            Budget.of(packed, effort),
            constructed(packed, random, control),
            0,
            random);
  }

  private static Candidate constructed(
      PackedProblem packed, SplittableRandom random, SolveControl control) {
    RoutingState routing = new RoutingState(packed);
    routing.construct(RandomOrder.shuffle(packed.movable().clone(), random), control);
    return routing.view();
  }

  /** Returns how many lanes may advance at once. */
  int lanes();

  /** Returns the sweeps of a lane. */
  int steps();

  /** Advances one lane, if it has that many, to a share of its budget. */
  void advance(int lane, double share, SolveControl control);

  /** Gathers what the lanes found, in a fixed order. No lane may be advancing. */
  void gather();

  Candidate best();

  double bound();

  /**
   * Returns a search that goes on from this one's plan, if it left so much that one is worthwhile.
   */
  default Optional<PartSearch> sequel(SolveControl control) {
    return Optional.empty();
  }

  /** Returns the best plan, tidied. */
  Candidate finish(SolveControl control);
}
