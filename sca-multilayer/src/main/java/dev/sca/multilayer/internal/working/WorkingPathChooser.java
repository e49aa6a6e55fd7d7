package dev.sca.multilayer.internal.working;

import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.PathRule;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.network.FailureImpact;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a flow's first working path: the cheapest one that is not a trap. A trap is a path for
 * which no single backup survives all the failures that hit it, although each failure alone leaves
 * a way round. Not thread-safe.
 *
 * <p>A few links of a trap are a trap by themselves, and any good path leaves out one of them. So
 * the search bars each of those links in turn, and tries the cheapest resulting path next. Past a
 * budget it turns depth-first, which gets through a series of traps but may find a more expensive
 * path.
 */
public final class WorkingPathChooser {
  private static final int EXACT_TRIES = 100;
  private static final int DIVING_TRIES = 200;

  private record Option(BitSet barred, int[] path, double cost, int number) {}

  private final FailureImpact impact;
  private final ShortestPaths search;
  private final SolveControl control;

  public WorkingPathChooser(FailureImpact impact, SolveControl control) {
    this.impact = impact;
    this.control = control;
    search = new ShortestPaths(impact.graph());
  }

  /**
   * Returns a path within a rule, if there is one. If no such path avoids a trap, it is the
   * cheapest.
   */
  public Optional<int[]> choose(
      int source, int target, double[] weights, PathRule rule, boolean avoidTraps) {
    return Optional.ofNullable(option(source, target, weights, rule, new BitSet(), 0))
        .map(
            first ->
                avoidTraps && isTrap(first.path, source, target, weights)
                    ? escape(first, source, target, weights, rule)
                    : first.path);
  }

  private int[] escape(Option first, int source, int target, double[] weights, PathRule rule) {
    List<Option> open = new ArrayList<>(List.of(first));
    Set<BitSet> tried = new HashSet<>();
    Comparator<Option> cheapest =
        Comparator.comparingDouble(Option::cost).thenComparingInt(Option::number);
    Comparator<Option> deepest =
        Comparator.comparingInt((Option o) -> -o.barred.cardinality()).thenComparing(cheapest);
    for (int tries = 0;
        tries < EXACT_TRIES + DIVING_TRIES && !open.isEmpty() && !control.stopped();
        tries++) {
      Option next = Collections.min(open, tries < EXACT_TRIES ? cheapest : deepest);
      open.removeIf(option -> option.number == next.number);
      if (!isTrap(next.path, source, target, weights)) {
        return next.path;
      }
      for (int link : smallestTrap(next.path, source, target, weights)) {
        BitSet barred = (BitSet) next.barred.clone();
        barred.set(link);
        Option option =
            tried.add(barred) ? option(source, target, weights, rule, barred, tried.size()) : null;
        if (option != null) {
          open.add(option);
        }
      }
    }
    return first.path;
  }

  private @Nullable Option option(
      int source, int target, double[] weights, PathRule rule, BitSet barred, int number) {
    search.weigh(weights, BitMatrix.indices(barred));
    search.bar(rule.barred());
    search.bar(impact.graph().barredLinks(source, target));
    double cost = search.route(source, target, ShortestPaths.NONE, rule.limit());
    return cost == ShortestPaths.NONE
        ? null
        : new Option(barred, impact.graph().withoutLoops(source, search.path()), cost, number);
  }

  private boolean isTrap(int[] links, int source, int target, double[] weights) {
    search.weigh(weights, BitMatrix.indices(impact.tabu(impact.survivable(links, source, target))));
    search.bar(impact.graph().barredLinks(source, target));
    return search.route(source, target, ShortestPaths.NONE) == ShortestPaths.NONE;
  }

  private int[] smallestTrap(int[] path, int source, int target, double[] weights) {
    IntArrayList trap = new IntArrayList(path);
    for (int i = path.length - 1; i >= 0; i--) {
      int link = trap.removeInt(i);
      if (!isTrap(trap.toIntArray(), source, target, weights)) {
        trap.add(i, link);
      }
    }
    return trap.toIntArray();
  }
}
