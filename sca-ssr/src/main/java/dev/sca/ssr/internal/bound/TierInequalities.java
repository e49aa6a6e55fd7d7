package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Ints;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Valid inequalities that tighten the relaxation, each held as one more cell of a row.
 *
 * <p>Say that a request of 10 is hit by one failure and a request of 25 by another. A row needs 10
 * if only the first crosses it, and 25 if the second does. So it needs at least 10·x₁ + 15·x₂,
 * where x is 1 for a request that crosses it. The relaxation, with x₁ = 1 and x₂ = 0.4, sees 10 and
 * not 16. In general the requests of one failure form a tier, and each counts its volume less the
 * total of the tiers below it. Not thread-safe.
 */
final class TierInequalities {
  private final SearchProblem problem;
  private final SmoothMax smooth;
  private final List<List<TierTerm>> byRequest;
  private final Map<Integer, List<TierTerm>> byCell = new HashMap<>();

  TierInequalities(SearchProblem problem, SmoothMax smooth) {
    this.problem = problem;
    this.smooth = smooth;
    byRequest = new ArrayList<>(Collections.nCopies(problem.flowCount(), List.of()));
  }

  List<TierTerm> of(int request) {
    return byRequest.get(request);
  }

  /** Puts some tiers, under which a cell has some load now, in place of those that it had. */
  void replace(int row, int column, List<TierTerm> tiers, double load) {
    for (TierTerm old :
        Objects.requireNonNullElse(
            byCell.put(column * problem.rows() + row, tiers), List.<TierTerm>of())) {
      byRequest.get(old.request()).removeIf(tier -> tier.row() == row && tier.column() == column);
    }
    for (TierTerm tier : tiers) {
      if (byRequest.get(tier.request()).isEmpty()) {
        byRequest.set(tier.request(), new ArrayList<>());
      }
      byRequest.get(tier.request()).add(tier);
    }
    smooth.resetCell(row, column, load);
  }

  /** Returns the share of its reserve that a tier's cell has. */
  double share(TierTerm tier) {
    return smooth.weight()[tier.column()][tier.row()] / smooth.total()[tier.row()];
  }

  /** Adds a multiple of a request to the tiers along a path. */
  void add(int request, int[] path, double multiple) {
    for (TierTerm tier : of(request)) {
      if (Ints.contains(path, tier.link())) {
        smooth.addToCell(tier.row(), tier.column(), multiple * tier.size());
      }
    }
  }
}
