package dev.sca.exact.internal;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Release;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The matrix G in decimals, so that no volume is rounded however small it is beside the others. */
final class ExactLoads {
  private final List<Map<Integer, BigDecimal>> rows;

  /** Makes the matrix of a problem before any backup is routed: only its releases. */
  ExactLoads(Problem problem) {
    rows =
        Stream.<Map<Integer, BigDecimal>>generate(HashMap::new).limit(problem.rowCount()).toList();
    for (Release release : problem.releases()) {
      for (int link : release.links()) {
        for (int row : release.drawGraph().draws(link)) {
          add(row, new int[] {release.failure()}, -release.volume());
        }
      }
    }
  }

  void add(int row, int[] failures, double volume) {
    BigDecimal amount = BigDecimal.valueOf(volume);
    for (int failure : failures) {
      rows.get(row).merge(failure, amount, BigDecimal::add);
    }
  }

  double get(int row, int failure) {
    return rows.get(row).getOrDefault(failure, BigDecimal.ZERO).doubleValue();
  }

  /** Returns the spare that a row needs. */
  BigDecimal peak(int row) {
    return rows.get(row).values().stream().reduce(BigDecimal.ZERO, BigDecimal::max);
  }
}
