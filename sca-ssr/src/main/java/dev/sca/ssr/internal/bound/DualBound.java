package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A lower bound from prices on the cells of the load matrix.
 *
 * <p>Take any prices π ≥ 0 whose sum over each reserve's rows, periods and failures is at most that
 * reserve's price per unit. Then the cost of its capacity is at least Σ π · load, which falls apart
 * by flow. So the sum of each flow's cheapest routing under π, less the priced releases, slack and
 * capacity that is paid for already, is below every plan. Nothing else about the prices matters to
 * the proof. A request's cheapest routing is a shortest path, and a commodity's is bounded by a
 * {@link PairSearch}. Not thread-safe.
 */
final class DualBound {
  /** Far above the rounding of the sums here, and far below {@link Solution#NO_GAP}. */
  private static final double MARGIN = 1e-11;

  /** A large problem's flows are priced in this many blocks, whatever the number of threads. */
  private static final int BLOCKS = 8;

  private final SearchProblem problem;
  private final IntFunction<List<TierTerm>> tiers;
  private final IntFunction<Routing> present;
  private final BiConsumer<Integer, int[]> onCheaperPath;

  /** A divisor of every plan's cost, or 0 if none is known. */
  private final double grain;

  private double estimate;
  private double searchesUsed;

  /**
   * Prepares the bound.
   *
   * @param tiers gives a request's terms in the {@link TierInequalities}, which have prices too
   * @param present gives a commodity's present routing, which its search has to beat
   * @param onCheaperPath is told of a working path that does
   */
  DualBound(
      SearchProblem problem,
      IntFunction<List<TierTerm>> tiers,
      IntFunction<Routing> present,
      BiConsumer<Integer, int[]> onCheaperPath) {
    this.problem = problem;
    this.tiers = tiers;
    this.present = present;
    this.onCheaperPath = onCheaperPath;
    CostModel costs = problem.problem().costs();
    boolean whole = costs.isLinear() && problem.units().isExact();
    grain = whole ? problem.units().toVolume(costs.rateDivisor().doubleValue()) : 0;
  }

  /**
   * Returns the bound under prices in proportion to some shares, or less if the control stops it.
   *
   * @param searches about how many backup searches a mean commodity may take
   */
  double evaluate(double[][] shares, double searches, SolveControl control) {
    CellPrices prices = new CellPrices(problem, shares);
    PairSearch.Result[] results = new PairSearch.Result[problem.flowCount()];
    Arrays.fill(results, new PairSearch.Result(0, 0, null, 0));
    int blocks = results.length >= 100 * BLOCKS ? BLOCKS : 1;
    // Commodities from one source share their shortest-path trees, so they are priced in a row.
    int[] order = IntStream.range(0, results.length).toArray();
    IntArrays.stableSort(order, (a, b) -> Integer.compare(sourceOf(a), sourceOf(b)));
    control.runAll(
        blocks,
        problem.maxThreads(),
        block -> {
          int from = (int) ((long) block * order.length / blocks);
          int to = (int) ((block + 1L) * order.length / blocks);
          int[] flows = Arrays.copyOfRange(order, from, to);
          price(flows, new PricedPaths(problem, prices), searches * flows.length, results, control);
        });
    estimate = Arrays.stream(results).mapToDouble(PairSearch.Result::cost).sum() - prices.credit();
    searchesUsed = Arrays.stream(results).mapToInt(PairSearch.Result::searches).average().orElse(0);
    return proven(
        Arrays.stream(results).mapToDouble(PairSearch.Result::bound).sum(), prices.credit(), grain);
  }

  private int sourceOf(int flow) {
    return problem.isRequest(flow) ? -1 : problem.problem().commodities().get(flow).source();
  }

  private void price(
      int[] flows,
      PricedPaths paths,
      double searches,
      PairSearch.Result[] results,
      SolveControl control) {
    double searchesLeft = searches;
    double sizeLeft = Arrays.stream(flows).mapToDouble(problem::size).sum();
    for (int i = 0; i < flows.length && (i % 8 != 7 || !control.stopped()); i++) {
      int flow = flows[i];
      if (problem.isRequest(flow)) {
        double cost = paths.cheapest(problem.request(flow), tiers.apply(flow));
        results[flow] = new PairSearch.Result(cost, cost, null, 0);
        continue;
      }
      // Most commodities need few searches, so each may take several times its share by volume.
      double size = problem.size(flow);
      double allowed = searchesLeft * Math.min(1, 4 * size / Math.max(size, sizeLeft));
      PairSearch.Result result =
          new PairSearch(paths, flow, present.apply(flow).option())
              .run(searches > 0 ? (int) Math.min(1e6, Math.max(1, allowed)) : 0);
      if (result.better() != null) {
        onCheaperPath.accept(flow, result.better().working());
      }
      results[flow] = result;
      searchesLeft -= result.searches() + 1;
      sizeLeft -= size;
    }
  }

  /** Returns what the last bound would be if no search that was cut short had missed a routing. */
  double estimate() {
    return estimate;
  }

  /** Returns how many backup searches a mean flow took in the last bound. */
  double searchesUsed() {
    return searchesUsed;
  }

  /** Returns what the price of some routings proves, less a credit and the rounding of both. */
  static double proven(double routed, double credit, double grain) {
    double bound = Math.max(0, routed - credit - MARGIN * (routed + credit));
    // Every plan costs a whole number of grains.
    return grain > 0 && bound < 1e12 * grain ? Math.ceil(bound / grain) * grain : bound;
  }
}
