package dev.sca.multilayer.internal.reduce;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Partitions a flow's failures into as few groups as it can, so that one backup path survives each
 * group. It is a first-fit search with backtracking, within a budget.
 */
final class FailureSplitter {
  private static final int MOST_TESTS = 2000;

  /** Backtracking only revisits the last few failures, so past this many it gets fewer tests. */
  private static final int MANY_FAILURES = 50;

  /** Finds a backup path. */
  interface Paths {
    /** Returns a path that uses none of some links, or null if there is none. */
    int @Nullable [] avoiding(BitSet links);
  }

  /** Some failures, the links that they take down, and a path that survives them all. */
  private record Group(int failure, @Nullable Group rest, BitSet down, int[] path) {
    int[] failures() {
      IntArrayList failures = new IntArrayList();
      for (Group at = this; at != null; at = at.rest) {
        failures.add(at.failure);
      }
      return IntArrays.reverse(failures.toIntArray());
    }
  }

  private final int[] failures;
  private final IntFunction<BitSet> linksDown;
  private final Paths paths;
  private final int budget;
  private final List<Group> groups = new ArrayList<>();
  private List<Group> best = List.of();
  private int tests;

  private FailureSplitter(int[] failures, IntFunction<BitSet> linksDown, Paths paths) {
    this.failures = failures;
    this.linksDown = linksDown;
    this.paths = paths;
    budget = MOST_TESTS * MANY_FAILURES / Math.max(MANY_FAILURES, failures.length);
  }

  /**
   * Groups some failures, each of which leaves a path.
   *
   * @param linksDown gives a new set of the links that a failure takes down
   */
  static List<int[]> split(int[] failures, IntFunction<BitSet> linksDown, Paths paths) {
    FailureSplitter splitter = new FailureSplitter(failures, linksDown, paths);
    splitter.search();
    return splitter.best.stream().map(Group::failures).toList();
  }

  /** Keeps its own stack, since pairs of cuts give a flow thousands of failures. */
  private void search() {
    // The group of each failure that is placed.
    IntArrayList placed = new IntArrayList();
    int first = 0;
    while (true) {
      int group = -1;
      if (placed.size() == failures.length) {
        best = List.copyOf(groups);
      } else {
        group = place(failures[placed.size()], first);
      }
      if (group >= 0) {
        placed.push(group);
        first = 0;
      } else if (placed.isEmpty() || !isWorthTrying(2)) {
        return;
      } else {
        int last = placed.popInt();
        Group rest = groups.get(last).rest;
        if (rest == null) {
          groups.remove(last);
        } else {
          groups.set(last, rest);
        }
        first = last + 1;
      }
    }
  }

  /** Puts a failure in the first group from some place on that takes it. Returns that, or -1. */
  private int place(int failure, int first) {
    for (int g = first; g < groups.size() && isWorthTrying(groups.size()); g++) {
      tests += best.isEmpty() ? 0 : 1;
      Group group = groups.get(g);
      BitSet down = linksDown.apply(failure);
      down.or(group.down);
      int[] path = survives(group.path, down) ? group.path : paths.avoiding(down);
      if (path != null) {
        groups.set(g, new Group(failure, group, down, path));
        return g;
      }
    }
    if (first > groups.size() || !isWorthTrying(groups.size() + 1)) {
      return -1;
    }
    BitSet down = linksDown.apply(failure);
    groups.add(new Group(failure, null, down, requireNonNull(paths.avoiding(down))));
    return groups.size() - 1;
  }

  private static boolean survives(int[] path, BitSet down) {
    for (int link : path) {
      if (down.get(link)) {
        return false;
      }
    }
    return true;
  }

  private boolean isWorthTrying(int groupCount) {
    return best.isEmpty() || (groupCount < best.size() && tests < budget);
  }
}
