package dev.sca.ssr.internal.search;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.PricedBackupSearch;
import dev.sca.ssr.internal.routing.Workbench;
import dev.sca.ssr.internal.smooth.FastMath;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.SplittableRandom;

/** The annealer's move: a request takes the path on which it raises the {@link SmoothMax} least. */
final class WholeMove {

  private final PackedProblem packed;
  private final double[] unitPrice;
  private final double[] noise;

  /**
   * Prepares moves at some prices per unit on each row, which may change between sweeps. Each
   * link's price is raised by up to a spread at random.
   */
  WholeMove(PackedProblem packed, double[] unitPrice, double spread, SplittableRandom random) {
    this.packed = packed;
    this.unitPrice = unitPrice;
    noise = PricedBackupSearch.noise(packed, spread, random);
  }

  /**
   * Returns the path that a request moves to, which is its old one itself if it stays, and lists
   * the changes.
   */
  int[] from(int r, int[] old, int luck, Workbench bench) {
    PathRequest request = packed.requests()[r];
    RoutingGraph graph = request.routingGraph();
    PricedBackupSearch finder = bench.finder();
    bench.smooth().factors(packed.sizes()[r], 1, bench.factors());
    if (Double.isNaN(Doubles.max(bench.factors()))) {
      priceSteeply(request, packed.sizes()[r], old, bench);
    } else {
      price(request, old, bench);
    }
    double[] price = finder.price();
    for (int e = graph.firstRow(), end = graph.endRow(); e < end; e++) {
      price[e] *= unitPrice[e];
    }
    finder.weigh(r);
    finder.shake(noise, luck);
    int[] path = finder.cheapest(finder.weightOf(old) * (1 - 1e-9), old);
    if (path != old) {
      bench.changes().add(graph, old, -1);
      bench.changes().add(graph, path, 1);
    }
    return path;
  }

  /** Prices a request that is so far above τ that only the largest cell of a reserve matters. */
  private void priceSteeply(PathRequest request, double[] sizes, int[] old, Workbench bench) {
    RoutingGraph graph = request.routingGraph();
    double[] price = bench.finder().price();
    for (int e = graph.firstRow(); e < graph.endRow(); e++) {
      price[e] = bench.smooth().steepRise(e, request.failures(), sizes);
    }
    for (int link : old) {
      for (int e : graph.rowsOf(link)) {
        price[e] =
            bench.smooth().steepFall(e, request.failures(), sizes, graph.loadsBothDirections());
      }
    }
    graph.mergeDirections(price, Math::max);
  }

  /**
   * Prices each row at log(1 + Σ (exp(volume/τ) − 1) · share) over the periods. Most requests stay
   * where they are, so one is priced as if it were off its path, and taken off only to move.
   */
  private void price(PathRequest request, int[] old, Workbench bench) {
    RoutingGraph graph = request.routingGraph();
    int from = graph.firstRow();
    int to = graph.endRow();
    double[] total = bench.smooth().total();
    double[] price = bench.finder().price();
    double[][] own = bench.own();
    bench.smooth().weigh(graph, request.failures(), own);
    for (int h = 0; h < own.length; h++) {
      graph.mergeDirections(own[h], Double::sum);
      bench.gains()[h] = bench.factors()[h] - 1;
    }
    FastMath.blend(own, bench.gains(), price, from, to);
    for (int e = from; e < to; e++) {
      price[e] /= total[e];
    }
    for (int link : old) {
      for (int e : graph.rowsOf(link)) {
        double with = 0;
        double without = 0;
        for (int h = 0; h < own.length; h++) {
          with += own[h][e];
          without += own[h][e] / bench.factors()[h];
        }
        price[e] = (with - without) / (Math.max(0, total[e] - with) + without);
      }
    }
    FastMath.log1pAll(price, from, to, Doubles.max(bench.gains()));
  }
}
