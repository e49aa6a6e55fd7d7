package dev.sca.multilayer.internal.reduce;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Splits the failures of a trapped flow among as few backups as it can. */
final class FailureSplitter {
  private static final int MOST_TESTS = 2000;

  private final int[] failures;
  private final Predicate<int[]> oneBackupServes;
  private final List<IntArrayList> groups = new ArrayList<>();
  private List<int[]> best;
  private int tests;

  private FailureSplitter(int[] failures, Predicate<int[]> oneBackupServes) {
    this.failures = failures;
    this.oneBackupServes = oneBackupServes;
    best = Arrays.stream(failures).mapToObj(k -> new int[] {k}).toList();
  }

  /**
   * Groups failures that each have a backup alone, and not all together. The first descent is
   * first-fit; backtracking then looks for fewer groups, within a budget.
   */
  static List<int[]> split(int[] failures, Predicate<int[]> oneBackupServes) {
    FailureSplitter splitter = new FailureSplitter(failures, oneBackupServes);
    splitter.search();
    return splitter.best;
  }

  /** Keeps its own stack, since pairs of cuts give a flow thousands of failures. */
  private void search() {
    // The group of each failure that is placed.
    IntArrayList placed = new IntArrayList();
    int first = 0;
    while (true) {
      int group = -1;
      if (placed.size() == failures.length) {
        best = groups.stream().map(IntArrayList::toIntArray).toList();
      } else {
        group = place(failures[placed.size()], first);
      }
      if (group >= 0) {
        placed.push(group);
        first = 0;
      } else if (placed.isEmpty()) {
        return;
      } else {
        int last = placed.popInt();
        groups.get(last).popInt();
        first = last + 1;
        if (groups.get(last).isEmpty()) {
          groups.remove(last);
        }
      }
    }
  }

  /**
   * Puts a failure in the first group from some place on that takes it, and returns that, or -1.
   */
  private int place(int failure, int first) {
    for (int g = first; g < groups.size() && isWorthTrying(groups.size()); g++) {
      IntArrayList group = groups.get(g);
      group.push(failure);
      tests++;
      if (oneBackupServes.test(group.toIntArray())) {
        return g;
      }
      group.popInt();
    }
    if (first > groups.size() || !isWorthTrying(groups.size() + 1)) {
      return -1;
    }
    groups.add(IntArrayList.of(failure));
    return groups.size() - 1;
  }

  private boolean isWorthTrying(int groupCount) {
    return groupCount < best.size()
        && best.size() > 2
        && tests < MOST_TESTS + failures.length * best.size();
  }
}
