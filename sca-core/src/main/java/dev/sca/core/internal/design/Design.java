package dev.sca.core.internal.design;

import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The problem of choosing working paths with their backups, under one layout. It is the seam
 * through which the planner turns a candidate path into requests, so the search still knows nothing
 * of layers, schemes or policies.
 *
 * <p>Rows, reserves and resources are those of a {@link Problem}, but a reserve here holds working
 * load too: it needs the greatest w + g of its rows, periods and failures. Not thread-safe.
 */
public interface Design {
  /**
   * A design with a link or a few laid otherwise. No failure parts any more or fewer nodes than it
   * did.
   *
   * @param affects tells a commodity, on a placement, that must be placed again
   * @param isShorter whether those links cost no more on their new routes
   */
  record Change(Design design, BiPredicate<Integer, Placement> affects, boolean isShorter) {}

  /** Returns the cost function of each resource's whole capacity. */
  List<LinkCostFunction> tariffs();

  /** Returns the resource of each reserve. */
  int[] resourceOf();

  int directions();

  int periodCount();

  int failureCount();

  /** Returns the number of arcs of the largest graph that any path runs in. */
  int mostArcs();

  List<Commodity> commodities();

  /** Returns where a commodity's working paths run. */
  Plane plane(int commodity);

  /** Returns the rule for a working path of a commodity that is not fixed. */
  PathRule rule(int commodity);

  /** Returns the working path of a commodity that is fixed. */
  int[] fixedPath(int commodity);

  /**
   * Returns where a commodity is in the plan to beat. It is only valid before any {@link Change}.
   */
  Placement start(int commodity);

  /**
   * Returns what a commodity needs on a working path, or null if it would be protected less there
   * than under another option. A request of the result may have no path.
   */
  @Nullable Option option(int commodity, int[] path, Option present);

  /** Returns what every option of a commodity needs at least. */
  Guard guard(int commodity);

  /** Returns the backups that a unit of a commodity needs in another layer, for crossing an arc. */
  List<PathRequest> riders(int commodity, int arc);

  /** Returns whether every volume is known beforehand, and several copies may be used at once. */
  boolean isPredictable();

  /** Returns the number of links that may be laid otherwise. */
  int movableCount();

  /** Draws another route for one of the movable links, or returns null if the draw is of no use. */
  @Nullable Change change(int movable, SplittableRandom random);
}
