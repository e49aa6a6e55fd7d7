package dev.sca.exact.internal;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.StubRelease;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spare provision matrix G in exact decimals, so that no volume is rounded however small it is
 * beside the others.
 */
final class DecimalLoadMatrix {
  private final Problem problem;

  /** Each row's cells, by period × failures + failure. */
  private final List<Map<Integer, BigDecimal>> rows;

  /** Makes the matrix of a problem before any backup is routed: only its releases and slack. */
  DecimalLoadMatrix(Problem problem) {
    this.problem = problem;
    rows =
        Stream.<Map<Integer, BigDecimal>>generate(HashMap::new).limit(problem.rowCount()).toList();
    for (StubRelease release : problem.releases()) {
      double[] freed = Arrays.stream(release.volumes()).map(volume -> -volume).toArray();
      for (int link : release.links()) {
        for (int row : release.routingGraph().rowsOf(link)) {
          add(row, new int[] {release.failure()}, freed);
        }
      }
    }
  }

  void add(int row, int[] failures, double[] volumes) {
    for (int h = 0; h < volumes.length; h++) {
      BigDecimal amount = BigDecimal.valueOf(volumes[h]);
      for (int failure : failures) {
        rows.get(row).merge(h * problem.failureCount() + failure, amount, BigDecimal::add);
      }
    }
  }

  double get(int row, int period, int failure) {
    return need(row, period * problem.failureCount() + failure).doubleValue();
  }

  private BigDecimal need(int row, int cell) {
    return rows.get(row)
        .getOrDefault(cell, BigDecimal.ZERO)
        .subtract(BigDecimal.valueOf(problem.slack()[cell / problem.failureCount()][row]));
  }

  /** Returns the spare that a reserve needs. */
  BigDecimal peak(int reserve) {
    return IntStream.range(reserve * problem.directions(), (reserve + 1) * problem.directions())
        .boxed()
        .flatMap(row -> rows.get(row).keySet().stream().map(cell -> need(row, cell)))
        .reduce(BigDecimal.ZERO, BigDecimal::max);
  }
}
