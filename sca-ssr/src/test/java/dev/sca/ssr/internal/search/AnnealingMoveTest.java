package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import dev.sca.ssr.internal.routing.Sweeper;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The annealer's move, against the smooth maximum worked out for every path. */
class AnnealingMoveTest {
  private static SmoothedLoads loaded(SearchProblem prepared, Routing[] plan, double tau) {
    SmoothedLoads loads = new SmoothedLoads(prepared, prepared.newObjective(), -8);
    loads.start(plan, tau);
    return loads;
  }

  private static double smoothCost(SearchProblem prepared, Routing[] plan, double tau) {
    SmoothMax smooth = loaded(prepared, plan, tau).smooth();
    return IntStream.range(0, prepared.rows())
        .mapToDouble(
            e -> prepared.costs().rate()[e] * (smooth.base(e) + Math.log(smooth.total()[e])))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"1, 1e-3", "1e-3, 1e-2"})
  void aRequestTakesThePathThatRaisesTheSmoothMaximumLeast(double temperature, double tolerance) {
    // Even seeds have one direction, where the price of a link does not depend on the old path.
    for (long seed = 0; seed < 60; seed += 2) {
      SearchProblem prepared = new SearchProblem(RandomProblem.onOnePool(seed, 7));
      double tau = temperature * prepared.meanSize();
      Routing[] plan = prepared.start();
      SmoothedLoads loads = loaded(prepared, plan, tau);
      AnnealingMove move =
          new AnnealingMove(
              prepared,
              new RouteFinder(prepared, loads, new OptionCache(prepared), new SplittableRandom(1)),
              0);
      Sweeper sweeper = new Sweeper(prepared, loads, 0);
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        for (int flow : prepared.movable()) {
          double least =
              PlainModel.routings(prepared.problem(), flow).stream()
                  .mapToDouble(
                      routing -> smoothCost(prepared, PlainModel.with(plan, flow, routing), tau))
                  .min()
                  .orElseThrow();
          sweeper.sweep(
              new int[] {flow},
              1,
              (same, workspace) ->
                  plan[flow] = move.apply(prepared.problem(), flow, plan[flow], 0, workspace),
              control);
          assertThat(smoothCost(prepared, plan, tau))
              .as("seed %d", seed)
              .isLessThan(least * (1 + tolerance));
        }
      }
      loads.refresh(tau, 0, 0);
      assertThat(loads.score().cost())
          .isCloseTo(PlainModel.cost(prepared.problem(), plan), PlainModel.ROUNDING);
    }
  }
}
