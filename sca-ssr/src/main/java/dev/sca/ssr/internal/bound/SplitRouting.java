package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.PricedBackupSearch;
import dev.sca.ssr.internal.routing.RowChanges;
import dev.sca.ssr.internal.routing.Workbench;
import dev.sca.ssr.internal.smooth.FastMath;
import dev.sca.ssr.internal.smooth.SmoothMax;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The relaxation's state and move: each request is split over a few paths, and shifts from the
 * dearer to the shortest by a Newton step on the {@link SmoothMax}. Different requests may move at
 * once, unless there are {@link Tiers}.
 */
public final class SplitRouting {
  /** The most that one step moves, over τ: Newton's model of an exponential holds no further. */
  private static final double LARGEST_SHIFT = 1;

  private final PackedProblem packed;
  private final Tiers tiers;
  private final int[][][] paths;

  /** The share of each request that takes each of its paths. */
  private final double[][] shares;

  SplitRouting(PackedProblem packed, int[][] start, Tiers tiers) {
    this.tiers = tiers;
    this.packed = packed;
    paths = Arrays.stream(start).map(path -> new int[][] {path}).toArray(int[][][]::new);
    shares = Arrays.stream(start).map(path -> new double[] {1}).toArray(double[][]::new);
  }

  /** Returns the path that takes most of a request. */
  public int[] mainPath(int r) {
    return paths[r][Doubles.indexOf(shares[r], Doubles.max(shares[r]))];
  }

  public boolean isWhole(int r) {
    return paths[r].length == 1;
  }

  /** Puts all of a request on a path. */
  public void settle(int r, int[] path, RowChanges changes) {
    for (int i = 0; i < paths[r].length; i++) {
      changes.add(packed.requests()[r].routingGraph(), paths[r][i], -shares[r][i]);
    }
    changes.add(packed.requests()[r].routingGraph(), path, 1);
    set(r, path);
  }

  /** Moves what a request has on paths that it may no longer take to its starting path. */
  void obey(int r, RowChanges changes) {
    PathRequest request = packed.requests()[r];
    List<int[]> kept = new ArrayList<>(List.<int[]>of(request.start()));
    DoubleList keptShares = new DoubleArrayList(new double[] {0});
    for (int i = 0; i < paths[r].length; i++) {
      int[] path = paths[r][i];
      double share = shares[r][i];
      if (request.allows(path) && !Arrays.equals(path, request.start())) {
        kept.add(path);
        keptShares.add(share);
      } else {
        changes.add(request.routingGraph(), path, -share);
        tiers.add(r, path, -share);
        changes.add(request.routingGraph(), request.start(), share);
        tiers.add(r, request.start(), share);
        keptShares.set(0, keptShares.getDouble(0) + share);
      }
    }
    paths[r] = kept.toArray(int[][]::new);
    shares[r] = keptShares.toDoubleArray();
    dropUnused(r);
  }

  /** Takes note that all of a request is on a path. */
  public void set(int r, int[] path) {
    paths[r] = new int[][] {path};
    shares[r] = new double[] {1};
  }

  /** Shifts a request towards its shortest path, and returns whether it moved or is split. */
  public boolean equalise(int r, double tau, Workbench bench) {
    PathRequest request = packed.requests()[r];
    PricedBackupSearch finder = bench.finder();
    int from = request.routingGraph().firstRow();
    int to = request.routingGraph().endRow();
    bench.smooth().weigh(request.routingGraph(), request.failures(), bench.own());
    double[] price = finder.price();
    FastMath.blend(bench.own(), packed.sizes()[r], price, from, to);
    double[] rate = packed.charges().rate();
    double[] total = bench.smooth().total();
    for (int e = from; e < to; e++) {
      price[e] *= rate[e] / total[e];
    }
    finder.weigh(r);
    for (Tier tier : tiers.of(r)) {
      finder.addWeight(tier.link(), rate[tier.row()] * tier.size() * tiers.share(tier));
    }
    int best = 0;
    double least = ShortestPaths.NONE;
    for (int i = 0; i < paths[r].length; i++) {
      double cost = finder.weightOf(paths[r][i]);
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    int[] shortest = finder.cheapest(least * (1 - 1e-6), paths[r][best]);
    if (shortest != paths[r][best]) {
      best = paths[r].length;
      paths[r] = Arrays.copyOf(paths[r], best + 1);
      shares[r] = Arrays.copyOf(shares[r], best + 1);
      paths[r][best] = shortest;
    }
    if (isWhole(r)) {
      return false;
    }
    gather(r, best, tau, bench);
    return true;
  }

  private void gather(int r, int best, double tau, Workbench bench) {
    for (int i = 0; i < paths[r].length; i++) {
      if (i != best) {
        double moved = shift(r, paths[r][i], paths[r][best], shares[r][i], tau, bench);
        shares[r][i] -= moved;
        shares[r][best] += moved;
      }
    }
    dropUnused(r);
  }

  private void dropUnused(int r) {
    int kept = 0;
    for (int i = 0; i < paths[r].length; i++) {
      if (shares[r][i] > 0) {
        paths[r][kept] = paths[r][i];
        shares[r][kept++] = shares[r][i];
      }
    }
    if (kept < paths[r].length) {
      paths[r] = Arrays.copyOf(paths[r], kept);
      shares[r] = Arrays.copyOf(shares[r], kept);
    }
  }

  /** Moves a share between two paths until their prices should meet, and returns it. */
  private double shift(int r, int[] from, int[] to, double available, double tau, Workbench bench) {
    RoutingGraph graph = packed.requests()[r].routingGraph();
    double[] sizes = packed.sizes()[r];
    RowChanges difference = bench.difference();
    difference.clear();
    difference.add(graph, from, -1);
    difference.add(graph, to, 1);
    double saving = 0;
    double curvature = Double.MIN_NORMAL;
    double spent = 0;
    for (int i = 0; i < difference.size(); i++) {
      int e = difference.row(i);
      double times = difference.multiple(i);
      double mean = margin(e, sizes, bench);
      double square = 0;
      for (int h = 0; h < sizes.length; h++) {
        square += sizes[h] * sizes[h] * share(e, h, bench);
      }
      double bend = packed.charges().rate()[e] * Math.max(0, square - mean * mean);
      saving -= times * packed.charges().rate()[e] * mean;
      curvature += times * times * bend;
      // A move between the two ways of one reserve closes the difference from both sides.
      double crossing = packed.directions() == 2 ? times * difference.multipleOn(e ^ 1) : 0;
      if (crossing < 0) {
        curvature -= crossing * packed.charges().rate()[e] * mean * margin(e ^ 1, sizes, bench);
      }
      // The field does not show this request's earlier shifts yet.
      spent += times * bend * bench.changes().multipleOn(e) / tau;
    }
    for (Tier tier : tiers.of(r)) {
      int times =
          (Ints.contains(to, tier.link()) ? 1 : 0) - (Ints.contains(from, tier.link()) ? 1 : 0);
      double share = Math.min(1, tiers.share(tier));
      saving -= times * packed.charges().rate()[tier.row()] * tier.size() * share;
      curvature +=
          times
              * times
              * packed.charges().rate()[tier.row()]
              * tier.size()
              * tier.size()
              * share
              * (1 - share);
    }
    double moved =
        Math.max(
            0,
            Math.min(
                available,
                tau * Math.min(LARGEST_SHIFT / packed.size()[r], (saving - spent) / curvature)));
    for (int i = 0; i < difference.size() && moved > 0; i++) {
      bench.changes().add(difference.row(i), moved * difference.multiple(i));
    }
    if (moved > 0) {
      tiers.add(r, from, -moved);
      tiers.add(r, to, moved);
    }
    return moved;
  }

  /** Returns the slope of a reserve's smooth maximum in the share of a request that is on a row. */
  private static double margin(int e, double[] sizes, Workbench bench) {
    double margin = 0;
    for (int h = 0; h < sizes.length; h++) {
      margin += sizes[h] * share(e, h, bench);
    }
    return margin;
  }

  private static double share(int e, int period, Workbench bench) {
    return Math.min(1, bench.own()[period][e] / bench.smooth().total()[e]);
  }

  public int[][] mainPaths() {
    return IntStream.range(0, paths.length).mapToObj(this::mainPath).toArray(int[][]::new);
  }

  int[][] pathsOf(int r) {
    return paths[r];
  }

  double[] sharesOf(int r) {
    return shares[r];
  }
}
