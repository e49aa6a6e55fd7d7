package dev.sca.ssr;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Engine;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.solver.StopReason;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Successive survivable routing (Liu, Tipper and Siripongwutikorn, IEEE/ACM ToN 13(1), 2005): for
 * each of some random orderings, route the requests on incremental spare capacity until a pass
 * changes nothing, and keep the best.
 */
record PublishedSsr(int orderings) implements Engine {
  /** Orderings per thread between two reports. */
  private static final int BATCH = 8;

  @Override
  public String name() {
    return "ssr";
  }

  @Override
  public Solution solve(Problem problem, Control control) {
    if (problem.requests().isEmpty()) {
      return new Solution(
          new int[0][], 0, Double.NaN, true, StopReason.FINISHED, new double[orderings]);
    }
    Model model = new Model(problem);
    int threads = Math.min(orderings, control.settings().threads());
    model.problem.requireRoomFor(2 * threads);
    SplittableRandom seeds = new SplittableRandom(control.settings().seed());
    DoubleArrayList costs = new DoubleArrayList();
    Candidate best = null;
    while (best == null || (costs.size() < orderings && !control.stopped())) {
      long[] batch = seeds.longs(Math.min(BATCH * threads, orderings - costs.size())).toArray();
      @Nullable Candidate[] found = new Candidate[batch.length];
      control.runAll(
          batch.length,
          i -> found[i] = i > 0 && control.stopped() ? null : run(model, batch[i], control));
      for (Candidate candidate : found) {
        if (candidate != null) {
          costs.add(candidate.cost());
          best = best == null || candidate.beats(best) ? candidate : best;
        }
      }
      control.report(costs.size() / (double) orderings, requireNonNull(best).cost(), Double.NaN);
    }
    return new Solution(
        best.paths(),
        best.cost(),
        Double.NaN,
        best.fits(),
        control.reason(best.cost(), Double.NaN, best.fits()),
        costs.toDoubleArray());
  }

  private static Candidate run(Model model, long seed, Control control) {
    int[] order = Orders.shuffle(model.movable.clone(), new SplittableRandom(seed));
    Routing routing = new Routing(model);
    routing.construct(order, control);
    routing.descend(order, Integer.MAX_VALUE, control);
    return routing.view();
  }
}
