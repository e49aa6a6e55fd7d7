package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.WorkingGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A quick lower bound on the price of a commodity's working path and backup, for networks on which
 * a {@link PairSearch} would take too long.
 *
 * <p>A backup for several failures costs at least the sum of the cheapest backups for each failure
 * alone. So each arc can be charged for its working load and for the failures that hit it, and a
 * shortest path gives the bound.
 *
 * <p>But a failure that hits two arcs of one path may be charged only once. So the search graph has
 * a node for each directed arc, and an extra link, a jump, from an arc to every other arc that
 * shares a failure with it. A jump is not charged for the shared failures, and pays no more than
 * the working price of the arcs between. For any real path, take the walk that always jumps to the
 * last arc that shares a failure with the present one. That walk is charged no failure twice, so it
 * costs no more than the path. Not thread-safe.
 */
final class PerFailureBound {
  /** One direction of an arc. */
  private record Step(int arc, int tail, int head) {}

  /** A jump between two steps, and the failures that hit the second and not the first. */
  private record Jump(Step from, Step to, int[] newFailures) {}

  private final int[][] failuresOn;
  private final List<Step> steps = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();

  /** Its links are those into each step, those out of each step, and then the jumps. */
  private final ShortestPaths search;

  PerFailureBound(WorkingGraph working) {
    failuresOn = working.failuresOn();
    Graph graph = working.graph();
    int directions = graph.directed() ? 1 : 2;
    for (int arc = 0; arc < graph.linkCount(); arc++) {
      steps.add(new Step(arc, graph.from(arc), graph.to(arc)));
      if (directions == 2) {
        steps.add(new Step(arc, graph.to(arc), graph.from(arc)));
      }
    }
    int first = graph.nodeCount();
    IntArrayList tails = new IntArrayList();
    IntArrayList heads = new IntArrayList();
    for (int s = 0; s < steps.size(); s++) {
      tails.add(steps.get(s).tail);
      heads.add(first + s);
    }
    for (int s = 0; s < steps.size(); s++) {
      tails.add(first + s);
      heads.add(steps.get(s).head);
    }
    for (int s = 0; s < steps.size(); s++) {
      Step from = steps.get(s);
      int[] own = failuresOn[from.arc];
      IntStream together = Arrays.stream(own).flatMap(k -> Arrays.stream(working.downIn()[k]));
      for (int arc : together.distinct().toArray()) {
        int[] fresh = Arrays.stream(failuresOn[arc]).filter(k -> !Ints.contains(own, k)).toArray();
        for (int t = arc * directions; t < (arc + 1) * directions; t++) {
          Step to = steps.get(t);
          // A path visits no node twice.
          if (to.tail != from.tail && to.head != from.tail && to.head != from.head) {
            jumps.add(new Jump(from, to, fresh));
            tails.add(first + s);
            heads.add(first + t);
          }
        }
      }
    }
    search =
        new ShortestPaths(
            new Graph(first + steps.size(), tails.toIntArray(), heads.toIntArray(), true));
  }

  /**
   * Returns the bound between two nodes.
   *
   * @param working the working price of each arc
   * @param rest the least working price from each node to the target
   * @param backup the price of the cheapest backup for each failure alone
   */
  double between(int source, int target, double[] working, double[] rest, double[] backup) {
    double[] weights = search.weights();
    for (int s = 0; s < steps.size(); s++) {
      int arc = steps.get(s).arc;
      weights[s] = working[arc] + Graph.sum(backup, failuresOn[arc]);
    }
    int link = 2 * steps.size();
    for (Jump jump : jumps) {
      double left = rest[jump.from.head];
      double after = rest[jump.to.tail];
      double skipped = left > after ? left - after : 0;
      weights[link++] = skipped + working[jump.to.arc] + Graph.sum(backup, jump.newFailures);
    }
    return search.route(source, target, ShortestPaths.NONE);
  }
}
