package dev.sca.core.internal.problem;

import dev.sca.core.internal.graph.PathRule;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells a search which working paths the commodities of a {@link Problem} may take, which backups
 * each path needs, and how the fibre routes of top links may change. The planner implements it, so
 * that the search knows nothing of layers, schemes or policies. Commodities are named by their
 * index.
 */
public interface RouteChoices {

  /**
   * A problem in which a few top links ride other fibres. Every failure separates the same nodes as
   * before.
   *
   * @param affects tells whether a commodity on a routing must be routed again
   * @param isShorter whether those links cost no more on their new routes
   */
  record LayoutChange(Problem problem, BiPredicate<Integer, Routing> affects, boolean isShorter) {}

  List<Commodity> commodities();

  WorkingGraph workingGraph(int commodity);

  /** Returns the rule for the working path of a commodity that is not fixed. */
  PathRule rule(int commodity);

  /** Returns the working path of a commodity that is fixed. */
  int[] fixedPath(int commodity);

  /**
   * Returns what a commodity needs on a working path. It is null if the path is not allowed, or if
   * the commodity would be protected less there than now. A request of the result may have no path.
   */
  @Nullable RouteOption option(int commodity, int[] path, RouteOption present);

  /** Returns whether an option was made under this layout. If not, its requests are out of date. */
  boolean isCurrent(RouteOption option);

  /**
   * Returns the backups that one unit of a commodity needs in another layer when it crosses an arc.
   * They are those of the arc's restored lightpath.
   */
  List<PathRequest> inducedBackups(int commodity, int arc);

  /** Returns whether every backup of every option carries all of its commodity's volume. */
  boolean hasWholeVolumes();

  /** Returns whether several threads may call this at once. */
  boolean isThreadSafe();

  /** Returns whether {@link #drawLayoutChange} may be called. */
  boolean movesLayout();

  /** Draws another route for a top link of a problem, or returns null if the draw is of no use. */
  @Nullable LayoutChange drawLayoutChange(Problem present, SplittableRandom random);
}
