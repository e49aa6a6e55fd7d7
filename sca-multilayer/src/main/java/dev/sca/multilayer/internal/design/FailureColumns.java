package dev.sca.multilayer.internal.design;

import com.google.common.base.Suppliers;
import dev.sca.core.Level;
import dev.sca.core.internal.problem.BackupRequirement.Coverage;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.multilayer.internal.network.FailureImpact;
import dev.sca.multilayer.internal.reduce.Protection;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Numbers the failures that need a column of the load matrix while working paths move.
 *
 * <p>Say that every flow has one backup for all its failures, and that failure j takes down all the
 * links that failure k does. Then every backup that is in use in k is in use in j, so k can never
 * decide a link's capacity. Under an IP layer this leaves out about two fibre cuts in three.
 */
final class FailureColumns {
  /** The column of each failure, or -1. */
  private final int[] column;

  private final int count;

  private FailureColumns(int failures, IntPredicate isKept) {
    column = new int[failures];
    int next = 0;
    for (int k = 0; k < failures; k++) {
      column[k] = isKept.test(k) ? next++ : -1;
    }
    count = next;
  }

  /** Returns the columns for some flows, given the protection that each has at first. */
  static FailureColumns of(CommoditySet set, List<Protection> start) {
    int failures = set.working().topology().failures().size();
    boolean oneBackupEach =
        IntStream.range(0, start.size())
            .allMatch(
                c -> {
                  BackupKinds kinds = set.members().get(c).kinds();
                  return kinds.share() == 0 || kinds.coverage(start.get(c)) == Coverage.ONE_BACKUP;
                });
    if (!oneBackupEach || !set.isItsOwnRelaxation() || set.moves().movesLayout()) {
      return new FailureColumns(failures, k -> true);
    }
    BitSet fatal = new BitSet();
    Set<Level> levels = EnumSet.noneOf(Level.class);
    for (CommoditySet.Member member : set.members()) {
      Arrays.stream(member.fatal()).forEach(fatal::set);
      levels.add(member.flow().kind().level());
    }
    List<FailureImpact> impacts = levels.stream().map(set.working()::impact).toList();
    List<int[][]> down = impacts.stream().map(FailureImpact::downIn).toList();
    IntUnaryOperator size = k -> down.stream().mapToInt(arcs -> arcs[k].length).sum();
    return new FailureColumns(
        failures,
        k -> {
          // A failure that loses some flow does not load that flow's backup, so it covers no other.
          BitSet covering = new BitSet();
          covering.set(0, failures);
          covering.andNot(fatal);
          for (int i = 0; i < impacts.size(); i++) {
            for (int arc : down.get(i)[k]) {
              covering.and(impacts.get(i).hittingSet(arc));
            }
          }
          int own = size.applyAsInt(k);
          return own > 0 && covering.stream().noneMatch(j -> j < k || size.applyAsInt(j) > own);
        });
  }

  int count() {
    return count;
  }

  /** Returns the columns of those of some failures that have one. */
  int[] of(int[] failures) {
    if (count == column.length) {
      return failures;
    }
    IntArrayList kept = new IntArrayList(failures.length);
    for (int k : failures) {
      if (column[k] >= 0) {
        kept.add(column[k]);
      }
    }
    return kept.toIntArray();
  }

  /** Returns some requests in these columns. */
  List<PathRequest> of(List<PathRequest> requests) {
    if (count == column.length) {
      return requests;
    }
    List<PathRequest> mapped = new ArrayList<>(requests.size());
    requests.forEach(r -> mapped.add(r.loading(r.routingGraph(), r.volumes(), of(r.failures()))));
    return mapped;
  }

  /** Returns the graph of working paths that load some rows, with its failures in these columns. */
  WorkingGraph graph(RoutingGraph rows, FailureImpact impact) {
    return new WorkingGraph(
        rows,
        Arrays.stream(impact.failuresOn()).map(this::of).toArray(int[][]::new),
        Suppliers.memoize(
            () -> {
              int[][] down = impact.downIn();
              return IntStream.range(0, down.length)
                  .filter(k -> column[k] >= 0)
                  .mapToObj(k -> down[k])
                  .toArray(int[][]::new);
            }));
  }
}
