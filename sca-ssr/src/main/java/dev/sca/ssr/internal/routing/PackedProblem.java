package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.Units;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.Score;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A shrunk problem in the arrays that the hot loops read. Amounts are in {@link Units}. Immutable.
 */
public final class PackedProblem {
  private final Problem problem;
  private final Units units;
  private final Charges charges;
  private final Request[] requests;
  private final List<DrawGraph> drawGraphs;
  private final int[] drawGraphOf;
  private final double[][] sizes;
  private final double[] size;
  private final int[] movable;
  private final int rows;
  private final int ways;
  private final int periods;
  private final int failures;

  public PackedProblem(Problem full) {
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

  public Problem problem() {
    return problem;
  }

  public Units units() {
    return units;
  }

  public Charges charges() {
    return charges;
  }

  public Request[] requests() {
    return requests;
  }

  List<DrawGraph> drawGraphs() {
    return drawGraphs;
  }

  int[] drawGraphOf() {
    return drawGraphOf;
  }

  /** Returns what each request draws in each period. */
  public double[][] sizes() {
    return sizes;
  }

  /** Returns the most that each request draws in any period. */
  public double[] size() {
    return size;
  }

  public int[] movable() {
    return movable;
  }

  public int rows() {
    return rows;
  }

  public int ways() {
    return ways;
  }

  public int periods() {
    return periods;
  }

  public int failures() {
    return failures;
  }

  /**
   * Returns a copy with more failures, which hit nothing, and whose owner may replace its requests.
   */
  public PackedProblem withIdleFailures(int count) {
    return new PackedProblem(this, count);
  }

  /** Prices a choice of paths whose reserves need the given spare. The paths are not copied. */
  public Candidate assess(int[][] paths, IntToDoubleFunction peak) {
    Score score = charges.score(peak);
    return new Candidate(paths, score.cost(), score.excess());
  }
}
