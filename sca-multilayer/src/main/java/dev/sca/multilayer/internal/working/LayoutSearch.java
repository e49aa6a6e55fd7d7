package dev.sca.multilayer.internal.working;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.multilayer.internal.network.FailureImpact;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A local search for fibre routes under which no failure splits the top layer, where that can be
 * avoided. It then shortens the routes that it changed.
 *
 * <p>A link is critical in a failure if the top layer, less what that failure takes down, has no
 * other way between its ends. One move reroutes a link with a heavy weight on the fibres of each
 * failure in which it is critical. Failures that stay unmended grow heavier, which breaks
 * deadlocks.
 */
final class LayoutSearch {
  private static final int MOST_MOVES = 3000;
  private static final int MOST_IDLE_ROUNDS = 150;

  /** Finds a route between two sites under some weights. */
  interface Routes {
    int[] between(int source, int target, double[] weights);
  }

  private final LayoutProblem problem;
  private final Routes chooser;
  private final FailureImpact bottom;
  private final Graph top;
  private final Connectivity before;
  private final double[] cost;
  private final double heavy;
  private final int[][] layout;
  private final BitSet[] down;
  private final int[] parted;
  private final int[] leastParted;
  private final double[] weight;

  LayoutSearch(LayoutProblem problem, double[] cost, FailureImpact bottom, Routes chooser) {
    this.problem = problem;
    this.bottom = bottom;
    this.chooser = chooser;
    top = problem.top();
    before = new Connectivity(top, new BitSet());
    this.cost = cost;
    heavy = Arrays.stream(cost).sum();
    layout = problem.routes().clone();
    down = problem.cuts().stream().map(cut -> problem.down(cut, layout)).toArray(BitSet[]::new);
    parted = IntStream.range(0, down.length).map(k -> partedPairs(k, down[k])).toArray();
    leastParted = IntStream.range(0, down.length).map(this::unavoidablePairs).toArray();
    weight = new double[down.length];
    Arrays.fill(weight, 1);
  }

  private int partedPairs(int k, BitSet links) {
    return problem.parted(problem.cuts().get(k), links, before).size();
  }

  /** Counts the pairs that a failure parts even if every free link that can avoid it does. */
  private int unavoidablePairs(int k) {
    BitSet forced = (BitSet) down[k].clone();
    down[k].stream().filter(l -> canAvoid(l, k)).forEach(forced::clear);
    return partedPairs(k, forced);
  }

  private boolean canAvoid(int link, int k) {
    return problem.free().get(link)
        && !problem.cuts().get(k).topLinks().get(link)
        && bottom.leavesPath(k, problem.site()[top.from(link)], problem.site()[top.to(link)]);
  }

  private int[] unmended() {
    return IntStream.range(0, down.length).filter(k -> parted[k] > leastParted[k]).toArray();
  }

  /**
   * Returns the best layout found. The search has its own fixed seed, so a plan's seed never
   * changes H.
   */
  int[][] run(SolveControl control) {
    SplittableRandom random = new SplittableRandom(0);
    int[][] best = layout.clone();
    int fewest = unmended().length;
    int moves = 0;
    for (int idle = 0;
        fewest > 0 && idle < MOST_IDLE_ROUNDS && moves < MOST_MOVES && !control.stopped();
        idle++) {
      for (int k : unmended()) {
        if (parted[k] <= leastParted[k] || control.stopped()) {
          continue;
        }
        int[] culprits = down[k].stream().filter(l -> canAvoid(l, k) && isCritical(l, k)).toArray();
        if (culprits.length > 0) {
          int link = culprits[random.nextInt(culprits.length)];
          setRoute(link, bestRoute(link, j -> weight[j] * (1 + 0.1 * random.nextDouble())));
          moves++;
        }
        weight[k] += parted[k] > leastParted[k] ? 1 : 0;
        int left = unmended().length;
        if (left < fewest) {
          fewest = left;
          best = layout.clone();
          idle = 0;
        }
      }
    }
    for (int link = 0; link < best.length; link++) {
      setRoute(link, best[link]);
    }
    cheapen(control);
    return layout;
  }

  /**
   * Moves each rerouted link to the cheapest route on which no failure parts more than it does now.
   */
  private void cheapen(SolveControl control) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int l = 0; l < layout.length; l++) {
        int link = l;
        if (Arrays.equals(layout[link], problem.routes()[link]) || control.stopped()) {
          continue;
        }
        int[] route = bestRoute(link, k -> down[k].get(link) ? 0 : 1);
        if (Graph.sum(cost, route) < Graph.sum(cost, layout[link]) * (1 - 1e-12)) {
          setRoute(link, route);
          changed = true;
        }
      }
    }
  }

  private boolean isCritical(int link, int k) {
    BitSet without = (BitSet) down[k].clone();
    without.set(link);
    return !new Connectivity(top, without).joins(top.from(link), top.to(link));
  }

  private int[] bestRoute(int link, IntToDoubleFunction weightOf) {
    double[] weights = cost.clone();
    BitSet alone = new BitSet();
    alone.set(link);
    boolean bridge = !new Connectivity(top, alone).joins(top.from(link), top.to(link));
    for (int k = 0; k < down.length; k++) {
      boolean othersDown = down[k].cardinality() > (down[k].get(link) ? 1 : 0);
      if (canAvoid(link, k) && (bridge || (othersDown && isCritical(link, k)))) {
        double penalty = heavy * weightOf.applyAsDouble(k);
        problem.cuts().get(k).fibres().stream().forEach(fibre -> weights[fibre] += penalty);
      }
    }
    return chooser.between(problem.site()[top.from(link)], problem.site()[top.to(link)], weights);
  }

  private void setRoute(int link, int[] route) {
    if (Arrays.equals(route, layout[link])) {
      return;
    }
    int[] touched = bottom.hitting(Ints.concat(route, layout[link]));
    layout[link] = route;
    for (int k : touched) {
      LayoutProblem.Cut cut = problem.cuts().get(k);
      down[k].set(
          link, cut.topLinks().get(link) || Arrays.stream(route).anyMatch(cut.fibres()::get));
      parted[k] = partedPairs(k, down[k]);
    }
  }
}
