package dev.sca.ssr;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.RandomOrder;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.search.LocalSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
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
      Comparator.comparingDouble((Best b) -> b.candidate.score().excess())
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
          new int[0][],
          0,
          OptionalDouble.empty(),
          true,
          StopReason.FINISHED,
          new double[orderings]);
    }
    SearchProblem prepared = new SearchProblem(problem);
    int atOnce = prepared.problem().roomForWorkers(2);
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
          Best found = new Best(run(prepared, seeds[i], control), i);
          costs[i] = found.candidate.cost();
          control.report(
              done.incrementAndGet() / (double) orderings,
              requireNonNull(leader.updateAndGet(found::or)).candidate.cost(),
              OptionalDouble.empty());
        });
    Candidate best = requireNonNull(leader.get()).candidate;
    boolean fits = best.score().fits();
    control.report(1, best.cost(), OptionalDouble.empty());
    return new Solution(
        Arrays.stream(best.routings()).map(Routing::path).toArray(int[][]::new),
        best.cost(),
        OptionalDouble.empty(),
        fits,
        control.reason(best.cost(), OptionalDouble.empty(), fits),
        Arrays.stream(costs).filter(cost -> !Double.isNaN(cost)).toArray());
  }

  private static Candidate run(SearchProblem problem, long seed, SolveControl control) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = RandomOrder.shuffle(problem.movable().clone(), random);
    LocalSearch search = new LocalSearch(problem, random);
    search.construct(order, control);
    search.descend(order, Integer.MAX_VALUE, control);
    return search.present();
  }
}
