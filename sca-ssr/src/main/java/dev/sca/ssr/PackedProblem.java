package dev.sca.ssr;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.DrawGraph;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Request;
import dev.sca.core.internal.problem.Tariff;
import dev.sca.core.internal.problem.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A shrunk problem in the arrays that the hot loops read. Amounts are in {@link Units}. Immutable.
 */
final class PackedProblem {
  /** The weight of plain spare in a search under equipment, which steers it across flat prices. */
  private static final double GUIDANCE = 0.01;

  final Problem problem;
  final Units units;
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
  final Tariff[] tariffs;

  /** The resource of each row. */
  final int[] resourceOf;

  final boolean linear;
  final double meanSize;

  /**
   * The typical price of a unit on each row. Where the cost is linear it is exact, up to one common
   * factor.
   */
  final double[] rate;

  final double meanRate;
  private final double[] resourceRate;
  private final double penalty;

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
    tariffs = problem.tariffs().toArray(Tariff[]::new);
    resourceOf = IntStream.range(0, rows).map(problem::resourceOfRow).toArray();
    linear = problem.isLinear();
    meanSize = Arrays.stream(size).average().orElse(1);
    double all = Math.max(1, Arrays.stream(size).sum());
    resourceRate =
        linear
            ? inGrains(tariffs)
            : Arrays.stream(tariffs)
                .mapToDouble(
                    t ->
                        t.isCustom()
                            ? Math.max(0, t.added(units.toVolume(all))) / all
                            : t.rate() * units.toVolume(1))
                .toArray();
    rate = Arrays.stream(resourceOf).mapToDouble(j -> resourceRate[j]).toArray();
    meanRate = Arrays.stream(rate).filter(r -> r > 0).average().orElse(1);
    // Passing a ceiling by a mean request costs more than any detour around it, with new modules.
    penalty =
        10
            * IntStream.range(0, tariffs.length)
                .mapToDouble(
                    j ->
                        (resourceRate[j] + meanRate)
                            * Math.max(meanSize, units.fromVolume(tariffs[j].stepSize())))
                .sum();
  }

  /**
   * Returns linear prices over their greatest common divisor, so that ties stay ties in any unit.
   */
  private static double[] inGrains(Tariff[] tariffs) {
    List<Double> rates = Arrays.stream(tariffs).map(Tariff::rate).toList();
    BigDecimal grain =
        Units.divisorOf(rates)
            .max(BigDecimal.valueOf(rates.stream().reduce(0.0, Math::max)).scaleByPowerOfTen(-30));
    return rates.stream()
        .mapToDouble(
            rate -> BigDecimal.valueOf(rate).divide(grain, MathContext.DECIMAL128).doubleValue())
        .toArray();
  }

  /** Returns the true cost of some spare on a resource. */
  double cost(int resource, double spare) {
    return tariffs[resource].added(units.toVolume(spare));
  }

  /** Returns by how much some spare passes a resource's ceiling. */
  double overflow(int resource, double spare) {
    return units.fromVolume(tariffs[resource].overflow(units.toVolume(spare)));
  }

  /**
   * Returns the cost that local search minimises: the true one, guidance, and a ceiling's penalty.
   */
  double charge(int resource, double spare) {
    double over = overflow(resource, spare);
    return cost(resource, spare)
        + GUIDANCE * resourceRate[resource] * spare
        + (over > 0 ? penalty * (0.1 + over / meanSize) : 0);
  }

  /** Returns the spare on each resource, given that of each row's reserve. */
  double[] sparePerResource(IntToDoubleFunction peak) {
    double[] spare = new double[tariffs.length];
    for (int e = 0; e < rows; e += ways) {
      spare[resourceOf[e]] += peak.applyAsDouble(e);
    }
    return spare;
  }

  /** Prices a choice of paths whose rows need the given spare. The paths are not copied. */
  Candidate assess(int[][] paths, IntToDoubleFunction peak) {
    double[] spare = sparePerResource(peak);
    double cost = 0;
    double over = 0;
    for (int j = 0; j < spare.length; j++) {
      cost += cost(j, spare[j]);
      over += overflow(j, spare[j]);
    }
    return new Candidate(paths, cost, over);
  }
}
