package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.PricedBackupSearch;
import dev.sca.ssr.internal.smooth.FastMath;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A lower bound from prices on the cells of G.
 *
 * <p>Take any π ≥ 0 whose sum over each reserve's rows, periods and failures is at most that
 * reserve's price per unit. Then the cost of its spare is at least Σ π · (g − slack), which falls
 * apart by request. So the sum of volume × shortest path under π, less the priced releases, slack
 * and capacity that is paid for already, is below every plan. Nothing else about the prices matters
 * to the proof. Not thread-safe.
 */
public final class DualBound {
  /** Far above the rounding of the sums here, and far below {@link Solution#NO_GAP}. */
  private static final double MARGIN = 1e-11;

  private record Scratch(PricedBackupSearch finder, double[][] own) {}

  private final PackedProblem packed;
  private final int stride;
  private final double[][] prices;
  private final double[] scale;
  private final List<Scratch> scratches = new ArrayList<>();
  private final IntFunction<List<Tier>> tiers;
  private final BitSet hasCredit = new BitSet();
  private final double grain;

  DualBound(PackedProblem packed) {
    this(packed, request -> List.of());
  }

  /** Prepares a bound whose prices may be on {@link Tiers} too. Their volumes must be exact. */
  DualBound(PackedProblem packed, IntFunction<List<Tier>> tiers) {
    this.tiers = tiers;
    this.packed = packed;
    stride = packed.failures() + 1;

    prices = new double[packed.periods() * stride][packed.rows()];
    scale = new double[packed.rows()];

    for (StubRelease release : packed.problem().releases()) {
      for (int link : release.links()) {
        for (int e : release.routingGraph().rowsOf(link)) {
          hasCredit.set(e / packed.directions());
        }
      }
    }
    for (int e = 0; e < packed.rows(); e++) {
      int row = e;
      if (packed.charges().tariffs()[packed.charges().resourceOf()[e]].free() > 0
          || Arrays.stream(packed.problem().slack()).anyMatch(slack -> slack[row] > 0)) {
        hasCredit.set(e / packed.directions());
      }
    }
    boolean whole = packed.charges().linear() && packed.units().isExact();
    grain =
        whole
            ? packed
                .units()
                .toVolume(
                    VolumeUnits.divisorOf(
                            Arrays.stream(packed.charges().tariffs())
                                .map(LinkCostFunction::rate)
                                .toList())
                        .doubleValue())
            : 0;
  }

  /**
   * Returns the bound under prices in proportion to some shares, laid out as in a {@link
   * SmoothMax}, or less if the control stops it. Costs one shortest path per request.
   */
  double evaluate(double[][] shares, SolveControl control) {
    double credit = setPrices(shares);
    for (StubRelease release : packed.problem().releases()) {
      for (int link : release.links()) {
        for (int e : release.routingGraph().rowsOf(link)) {
          for (int h = 0; h < packed.periods(); h++) {
            credit += release.volumes()[h] * prices[h * stride + release.failure()][e];
          }
        }
      }
    }
    double[] costs = new double[packed.requests().length];
    int threads = Budget.lag(packed) > 0 ? control.settings().threads() : 1;
    while (scratches.size() < threads) {
      scratches.add(
          new Scratch(new PricedBackupSearch(packed), new double[packed.periods()][packed.rows()]));
    }
    control.runAll(
        threads,
        thread -> {
          for (int r = thread, i = 1;
              r < costs.length && (i % 32 != 0 || !control.stopped());
              r += threads, i++) {
            costs[r] = shortest(r, scratches.get(thread));
          }
        });
    return proven(Arrays.stream(costs).sum(), credit, grain);
  }

  /**
   * Returns what the price of some routing proves, less a credit and the rounding of both.
   *
   * @param grain a divisor of every plan's cost, or 0
   */
  public static double proven(double routed, double credit, double grain) {
    double bound = Math.max(0, routed - credit - MARGIN * (routed + credit));
    // Every plan costs a whole number of grains.
    return grain > 0 && bound < 1e12 * grain ? Math.ceil(bound / grain) * grain : bound;
  }

  /**
   * Scales the shares into prices, and returns the price of the slack and of what is paid for
   * already.
   */
  private double setPrices(double[][] shares) {
    double[] priced = new double[packed.rows()];
    double[] unpriced = new double[packed.rows()];
    for (int c = 0; c < shares.length; c++) {
      double[] into = isFailure(c) ? priced : unpriced;
      for (int e = 0; e < into.length; e++) {
        into[e] += shares[c][e];
      }
    }
    double[] paid = new double[packed.charges().tariffs().length];
    for (int e = 0; e < packed.rows(); e += packed.directions()) {
      int last = e + packed.directions() - 1;
      double used = priced[e] + (last > e ? priced[last] : 0);
      double rest = unpriced[e] + (last > e ? unpriced[last] : 0);
      int j = packed.charges().resourceOf()[e];
      // Without a release, slack or free capacity, a higher price can only raise the bound.
      scale[e] =
          packed.charges().tariffs()[j].rate()
              / Math.max(1e-200, hasCredit.get(e / packed.directions()) ? used + rest : used);
      scale[last] = scale[e];
      paid[j] = Math.max(paid[j], scale[e] * used * packed.charges().tariffs()[j].free());
    }
    double credit = Arrays.stream(paid).sum();
    for (int c = 0; c < prices.length; c++) {
      double[] slack = packed.problem().slack()[c / stride];
      for (int e = 0; e < scale.length && isFailure(c); e++) {
        prices[c][e] = shares[c][e] * scale[e];
        credit += prices[c][e] * slack[e];
      }
    }
    return credit;
  }

  private boolean isFailure(int column) {
    return column < prices.length && column % stride < packed.failures();
  }

  private double shortest(int r, Scratch scratch) {
    PricedBackupSearch finder = scratch.finder;
    double[][] own = scratch.own;
    PathRequest request = packed.requests()[r];
    int from = request.routingGraph().firstRow();
    int to = request.routingGraph().endRow();
    for (int h = 0; h < own.length; h++) {
      FastMath.sumColumns(prices, h * stride, request.failures(), own[h], from, to);
    }
    FastMath.blend(own, request.volumes(), finder.price(), from, to);
    finder.weigh(r);
    for (Tier tier : tiers.apply(r)) {
      finder.addWeight(
          tier.link(), packed.units().toVolume(tier.size()) * prices[tier.column()][tier.row()]);
    }
    double start = finder.weightOf(request.start());
    return request.isPinned() ? start : Math.min(start, finder.search(start));
  }
}
