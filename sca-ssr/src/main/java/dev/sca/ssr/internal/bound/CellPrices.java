package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Prices on the cells of the load matrix, whose sum over each reserve is at most that reserve's
 * least price per unit. Any such prices give a {@link DualBound}. Immutable.
 */
final class CellPrices {
  private final int stride;
  private final double[][] cells;
  private final double[][] permanent;
  private final double[] perResource;
  private final double credit;

  /** Makes prices in proportion to some shares, which are in the columns of a {@link SmoothMax}. */
  CellPrices(SearchProblem search, double[][] shares) {
    Problem problem = search.problem();
    stride = search.failures() + 1;
    cells = new double[search.periods() * stride][search.rows()];
    permanent = new double[search.periods()][search.rows()];
    // A price on the state with nothing down earns nothing unless some load is there.
    boolean pricesIdle =
        search.hasCommodities() || problem.requests().stream().anyMatch(PathRequest::isPermanent);
    IntPredicate isPriced = c -> c < cells.length && (pricesIdle || c % stride < stride - 1);
    double[] priced = new double[problem.reserveCount()];
    double[] unpriced = new double[priced.length];
    for (int c = 0; c < shares.length; c++) {
      double[] into = isPriced.test(c) ? priced : unpriced;
      for (int e = 0; e < search.rows(); e++) {
        into[e / problem.directions()] += shares[c][e];
      }
    }
    BitSet hasCredit = reservesWithCredit(problem, pricesIdle);
    double[] scale = new double[search.rows()];
    perResource = new double[problem.costs().size()];
    for (int e = 0; e < scale.length; e++) {
      int reserve = e / problem.directions();
      int j = problem.resourceOfRow(e);
      LinkCostFunction link = problem.costs().link(j);
      // Without a credit to subtract, a higher price can only raise the bound.
      double total = priced[reserve] + (hasCredit.get(reserve) ? unpriced[reserve] : 0);
      scale[e] = link.rate() / Math.max(1e-200, total);
      perResource[j] = Math.max(perResource[j], scale[e] * priced[reserve]);
    }
    double sum = 0;
    for (int j = 0; j < perResource.length; j++) {
      sum += perResource[j] * problem.costs().link(j).free();
    }
    for (int c = 0; c < cells.length; c++) {
      for (int e = 0; e < scale.length && isPriced.test(c); e++) {
        cells[c][e] = shares[c][e] * scale[e];
        permanent[c / stride][e] += cells[c][e];
        sum += cells[c][e] * problem.slack()[c / stride][e];
      }
    }
    for (StubRelease release : problem.releases()) {
      for (int link : release.links()) {
        for (int e : release.routingGraph().rowsOf(link)) {
          for (int h = 0; h < permanent.length; h++) {
            sum += release.volumes()[h] * cells[h * stride + release.failure()][e];
          }
        }
      }
    }
    credit = sum;
  }

  private static BitSet reservesWithCredit(Problem problem, boolean pricesIdle) {
    BitSet reserves = new BitSet();
    for (int e = 0; e < problem.rowCount(); e++) {
      int row = e;
      if (problem.costs().link(problem.resourceOfRow(e)).free() > 0
          || (!pricesIdle && Arrays.stream(problem.slack()).anyMatch(slack -> slack[row] > 0))) {
        reserves.set(e / problem.directions());
      }
    }
    for (StubRelease release : pricesIdle ? List.<StubRelease>of() : problem.releases()) {
      for (int link : release.links()) {
        for (int e : release.routingGraph().rowsOf(link)) {
          reserves.set(e / problem.directions());
        }
      }
    }
    return reserves;
  }

  /** Returns the columns of one period: its failures, and then the state with nothing down. */
  int stride() {
    return stride;
  }

  /** Returns the prices, by column and row. */
  double[][] cells() {
    return cells;
  }

  /** Returns, for each period and row, the price of a permanent load: the sum of its cells. */
  double[][] permanent() {
    return permanent;
  }

  /** Returns, for each resource, the greatest sum of the prices on any of its reserves. */
  double[] perResource() {
    return perResource;
  }

  /** Returns the price of the slack, the releases and the capacity that is paid for already. */
  double credit() {
    return credit;
  }
}
