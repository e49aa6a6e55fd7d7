package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.Score;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A shrunk problem in the arrays that the hot loops read. Amounts are in {@link VolumeUnits}.
 * Immutable.
 */
public final class PackedProblem {
  private final Problem problem;
  private final VolumeUnits units;
  private final Charges charges;
  private final PathRequest[] requests;
  private final List<RoutingGraph> routingGraphs;
  private final int[] drawGraphOf;
  private final double[][] sizes;
  private final double[] size;
  private final int[] movable;
  private final int rows;
  private final int directions;
  private final int periods;
  private final int failures;

  public PackedProblem(Problem full) {
    problem = Presolve.shrink(full);
    units = new VolumeUnits(problem);
    requests = problem.requests().toArray(PathRequest[]::new);
    routingGraphs = Presolve.routingGraphsOf(problem);
    drawGraphOf =
        Arrays.stream(requests).mapToInt(r -> routingGraphs.indexOf(r.routingGraph())).toArray();
    sizes = Arrays.stream(requests).map(units::of).toArray(double[][]::new);
    size = Arrays.stream(sizes).mapToDouble(Doubles::max).toArray();
    movable = IntStream.range(0, requests.length).filter(r -> !requests[r].isPinned()).toArray();
    rows = problem.rowCount();
    directions = problem.directions();
    periods = problem.periodCount();
    failures = problem.failureCount();
    charges = new Charges(problem.tariffs(), problem.resourceOf(), directions, units, size, true);
  }

  private PackedProblem(PackedProblem other, int idle) {
    problem = other.problem;
    units = other.units;
    charges = other.charges;
    requests = other.requests.clone();
    routingGraphs = other.routingGraphs;
    drawGraphOf = other.drawGraphOf;
    sizes = other.sizes;
    size = other.size;
    movable = other.movable;
    rows = other.rows;
    directions = other.directions;
    periods = other.periods;
    failures = other.failures + idle;
  }

  public Problem problem() {
    return problem;
  }

  public VolumeUnits units() {
    return units;
  }

  public Charges charges() {
    return charges;
  }

  public PathRequest[] requests() {
    return requests;
  }

  List<RoutingGraph> routingGraphs() {
    return routingGraphs;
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

  public int directions() {
    return directions;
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
