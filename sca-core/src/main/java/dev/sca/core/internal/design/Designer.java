package dev.sca.core.internal.design;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses working paths with their backups, and proves how good such a choice can be. */
public interface Designer {
  /**
   * The best choice found.
   *
   * @param design the layout that it is for
   * @param placements where each commodity is
   * @param bound a proven bound on the cost, or NaN
   */
  record Proposal(Design design, List<Placement> placements, double bound) {}

  /**
   * Looks for the least cost within the ceilings, and proves a bound beside that.
   *
   * @param designs makes a copy of the design for each thread
   * @param relaxed makes a design whose optimum no plan can beat, or is null if no bound is wanted
   */
  Proposal cheapest(
      Supplier<Design> designs, @Nullable Supplier<Design> relaxed, SolveControl control);

  /** Looks for the least peak of capacity over what is installed. It proves no bound. */
  Proposal emptiest(Supplier<Design> designs, SolveControl control);

  /** Lowers the cost by exact moves alone, so that ceilings which the start just meets stay met. */
  Proposal tighten(Supplier<Design> designs, SolveControl control);

  /** Returns a bound on the cost of a design with a fixed layout. */
  double proveCost(Supplier<Design> relaxed, Effort effort, SolveControl control);

  /**
   * Returns a bound on the peak of capacity over what is installed, in a design with a fixed
   * layout.
   */
  double provePeak(Design relaxed, SolveControl control);
}
