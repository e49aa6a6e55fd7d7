package dev.sca.ssr;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.smooth.RandomOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Successive survivable routing (Liu, Tipper and Siripongwutikorn, IEEE/ACM ToN 13(1), 2005): for
 * each of some random orderings, route the requests on incremental spare capacity until a pass
 * changes nothing, and keep the best.
 */
record PublishedSsr(int orderings) implements BackupSolver {
  /** The best run so far. Of two equal ones the earlier ordering wins, whichever ended first. */
  private record Best(Candidate candidate, int ordering) {
    Best or(@Nullable Best other) {
      return other == null || ORDER.compare(this, other) < 0 ? this : other;
    }
  }

  private static final Comparator<Best> ORDER =
      Comparator.comparingDouble((Best b) -> b.candidate.overflow())
          .thenComparingDouble(b -> b.candidate.cost())
          .thenComparingInt(Best::ordering);

  @Override
  public String name() {
    return "ssr";
  }

  @Override
  public Solution solve(Problem problem, SolveControl control) {
    if (problem.requests().isEmpty()) {
      return new Solution(
          new int[0][], 0, Double.NaN, true, StopReason.FINISHED, new double[orderings]);
    }
    PackedProblem packed = new PackedProblem(problem);
    int atOnce = packed.problem().roomForWorkers(2);
    long[] seeds = new SplittableRandom(control.settings().seed()).longs(orderings).toArray();
    double[] costs = new double[orderings];
    Arrays.fill(costs, Double.NaN);
    AtomicReference<@Nullable Best> leader = new AtomicReference<>();
    AtomicInteger done = new AtomicInteger();
    control.runAll(
        orderings,
        atOnce,
        i -> {
          if (i > 0 && control.stopped()) {
            return;
          }
          Best found = new Best(run(packed, seeds[i], control), i);
          costs[i] = found.candidate.cost();
          control.report(
              done.incrementAndGet() / (double) orderings,
              requireNonNull(leader.updateAndGet(found::or)).candidate.cost(),
              Double.NaN);
        });
    Candidate best = requireNonNull(leader.get()).candidate;
    control.report(1, best.cost(), Double.NaN);
    return new Solution(
        best.paths(),
        best.cost(),
        Double.NaN,
        best.fits(),
        control.reason(best.cost(), Double.NaN, best.fits()),
        Arrays.stream(costs).filter(cost -> !Double.isNaN(cost)).toArray());
  }

  private static Candidate run(PackedProblem packed, long seed, SolveControl control) {
    int[] order = RandomOrder.shuffle(packed.movable().clone(), new SplittableRandom(seed));
    RoutingState routing = new RoutingState(packed);
    routing.construct(order, control);
    routing.descend(order, Integer.MAX_VALUE, control);
    return routing.view();
  }
}
