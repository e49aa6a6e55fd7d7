package dev.sca.ssr;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.Units;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A shrunk problem in the arrays that the hot loops read. Amounts are in {@link Units}. Immutable.
 */
final class PackedProblem {
  final Problem problem;
  final Units units;
  final Charges charges;
  final Request[] requests;
  final List<DrawGraph> drawGraphs;
  final int[] drawGraphOf;

  /** What each request draws in each period. */
  final double[][] sizes;

  /** The most that each request draws in any period. */
  final double[] size;

  final int[] movable;
  final int rows;
  final int ways;
  final int periods;
  final int failures;

  PackedProblem(Problem full) {
    problem = Presolve.shrink(full);
    units = new Units(problem);
    requests = problem.requests().toArray(Request[]::new);
    drawGraphs = Presolve.drawGraphsOf(problem);
    drawGraphOf =
        Arrays.stream(requests).mapToInt(r -> drawGraphs.indexOf(r.drawGraph())).toArray();
    sizes = Arrays.stream(requests).map(units::of).toArray(double[][]::new);
    size = Arrays.stream(sizes).mapToDouble(Doubles::max).toArray();
    movable = IntStream.range(0, requests.length).filter(r -> !requests[r].isPinned()).toArray();
    rows = problem.rowCount();
    ways = problem.ways();
    periods = problem.periodCount();
    failures = problem.failureCount();
    charges = new Charges(problem.tariffs(), problem.resourceOf(), ways, units, size, true);
  }

  private PackedProblem(PackedProblem other, int idle) {
    problem = other.problem;
    units = other.units;
    charges = other.charges;
    requests = other.requests.clone();
    drawGraphs = other.drawGraphs;
    drawGraphOf = other.drawGraphOf;
    sizes = other.sizes;
    size = other.size;
    movable = other.movable;
    rows = other.rows;
    ways = other.ways;
    periods = other.periods;
    failures = other.failures + idle;
  }

  /**
   * Returns a copy with more failures, which hit nothing, and whose owner may replace its requests.
   */
  PackedProblem withIdleFailures(int count) {
    return new PackedProblem(this, count);
  }

  /** Prices a choice of paths whose reserves need the given spare. The paths are not copied. */
  Candidate assess(int[][] paths, IntToDoubleFunction peak) {
    Score score = charges.score(peak);
    return new Candidate(paths, score.cost(), score.excess());
  }
}
