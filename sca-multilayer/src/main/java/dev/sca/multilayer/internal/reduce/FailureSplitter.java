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
    splitter.place(0);
    return splitter.best;
  }

  private void place(int i) {
    if (i == failures.length) {
      best = groups.stream().map(IntArrayList::toIntArray).toList();
      return;
    }
    for (int g = 0; g < groups.size() && isWorthTrying(groups.size()); g++) {
      IntArrayList group = groups.get(g);
      group.push(failures[i]);
      tests++;
      if (oneBackupServes.test(group.toIntArray())) {
        place(i + 1);
      }
      group.popInt();
    }
    if (isWorthTrying(groups.size() + 1)) {
      groups.add(IntArrayList.of(failures[i]));
      place(i + 1);
      groups.remove(groups.size() - 1);
    }
  }

  private boolean isWorthTrying(int groupCount) {
    return groupCount < best.size()
        && best.size() > 2
        && tests < MOST_TESTS + failures.length * best.size();
  }
}
