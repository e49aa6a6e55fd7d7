package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.problem.Routing;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Picks a flow at random from those that load one cell of the load matrix. Immutable. */
public final class FlowsByFailure {
  /** For each failure, and last for nothing down, the movable flows that may have load in it. */
  private final int[][] candidates;

  public FlowsByFailure(SearchProblem problem) {
    IntArrayList always = new IntArrayList();
    IntArrayList[] lists = new IntArrayList[problem.failures() + 1];
    Arrays.setAll(lists, k -> new IntArrayList());
    for (int flow : problem.movable()) {
      if (!problem.isRequest(flow) || problem.request(flow).isPermanent()) {
        always.add(flow);
      } else {
        Arrays.stream(problem.request(flow).failures()).forEach(k -> lists[k].add(flow));
      }
    }
    int[] shared = always.toIntArray();
    candidates =
        Arrays.stream(lists)
            .map(own -> own.isEmpty() ? shared : Ints.concat(own.toIntArray(), shared))
            .toArray(int[][]::new);
  }

  /**
   * Returns a random flow that passes a test, of those that may have load in a failure; or -1.
   *
   * @param failure -1 for the state with nothing down
   */
  public int draw(int failure, IntPredicate test, SplittableRandom random) {
    int[] flows = candidates[failure < 0 ? candidates.length - 1 : failure];
    int offset = random.nextInt(Math.max(1, flows.length));
    for (int i = 0; i < flows.length; i++) {
      int flow = flows[(offset + i) % flows.length];
      if (test.test(flow)) {
        return flow;
      }
    }
    return -1;
  }

  /** Returns whether a routing has load on a row in a failure, or in -1 with nothing down. */
  public static boolean loads(Routing routing, int row, int failure) {
    return routing.anyLoad(
        (e, failures) -> e == row && (failures.length == 0 || Ints.contains(failures, failure)));
  }
}
