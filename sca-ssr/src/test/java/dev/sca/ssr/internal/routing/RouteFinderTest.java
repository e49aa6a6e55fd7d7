package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Score;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RouteFinderTest {
  /** A finder under marginal prices, which add up, so that a routing costs its slope. */
  private record Marginal(Problem problem, SmoothedLoads loads, RouteFinder finder, double scale) {
    static Marginal of(long seed) {
      SearchProblem prepared = new SearchProblem(RandomCommodities.of(seed));
      SmoothedLoads loads =
          new SmoothedLoads(prepared, new CostObjective(prepared.costs(), false), -8);
      loads.setMarginal(true);
      loads.start(prepared.start(), prepared.meanSize());
      return new Marginal(
          prepared.problem(),
          loads,
          finderOn(prepared, loads, seed),
          loads.objective().typicalGain());
    }

    double price(Routing routing) {
      return loads.slope(routing) / scale;
    }

    double least(List<Routing> routings) {
      return routings.stream().mapToDouble(this::price).min().orElse(Double.POSITIVE_INFINITY);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomCommodities#seeds")
  void itFindsTheCheapestBackupsOfThePresentPathAndOfAHint(long seed) {
    Marginal marginal = Marginal.of(seed);
    Routing present = PlainModel.anyRouting(marginal.problem, 0, new SplittableRandom(seed));
    double staying = marginal.least(PlainModel.routings(present.option()));
    for (RouteOption hint : PlainModel.options(marginal.problem, 0)) {
      Routing found = marginal.finder.find(marginal.problem, 0, present, 0, hint.working());

      assertThat(PlainModel.allows(marginal.problem, 0, found)).isTrue();
      assertThat(marginal.price(found))
          .isCloseTo(Math.min(staying, marginal.least(PlainModel.routings(hint))), within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomCommodities#seeds")
  void aRoutingThatNoneBeatsIsReturnedItself(long seed) {
    Marginal marginal = Marginal.of(seed);
    Routing best =
        Collections.min(
            PlainModel.routings(marginal.problem, 0), Comparator.comparingDouble(marginal::price));

    assertThat(marginal.finder.find(marginal.problem, 0, best, 10, null)).isSameAs(best);
  }

  @Test
  void aFewTriesMostlyLeadFromTheCostliestRoutingToTheCheapest() {
    int reached = 0;
    for (long seed = 0; seed < 50; seed++) {
      Marginal marginal = Marginal.of(seed);
      List<Routing> all = PlainModel.routings(marginal.problem, 0);
      Routing costliest = Collections.max(all, Comparator.comparingDouble(marginal::price));

      Routing found = marginal.finder.find(marginal.problem, 0, costliest, 8, null);

      assertThat(PlainModel.allows(marginal.problem, 0, found)).as("seed %d", seed).isTrue();
      reached += marginal.price(found) < marginal.least(all) + 1e-6 ? 1 : 0;
    }

    assertThat(reached).isGreaterThan(40);
  }

  @Test
  void noiseChangesSomeChoicesButCostsNoMoreThanItsSpread() {
    int changed = 0;
    for (long seed = 0; seed < 60; seed++) {
      Marginal marginal = Marginal.of(seed);
      Routing present = marginal.problem.commodities().get(0).start();
      double least = marginal.least(PlainModel.routings(present.option()));
      double released = marginal.loads.releaseSaving(present.option()) / marginal.scale;
      marginal.finder.setNoise(1);

      double price = marginal.price(marginal.finder.find(marginal.problem, 0, present, 0, null));

      assertThat(price + released).as("seed %d", seed).isLessThanOrEqualTo(2 * (least + released));
      changed += price > least + 1e-6 ? 1 : 0;
    }

    assertThat(changed).isPositive();
  }

  @Test
  void underExactPricesItMostlyFindsTheCheapestAndLeavesTheLoadsAsTheyWere() {
    int reached = 0;
    for (long seed = 0; seed < 50; seed++) {
      Problem problem = RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 3);
      Routing[] routings = PlainModel.start(problem);
      SearchProblem prepared = new SearchProblem(problem);
      ExactLoads loads = new ExactLoads(prepared, prepared.newObjective());
      loads.add(routings[1], 1);
      loads.add(routings[2], 1);
      Score without = loads.score();

      Routing found = finderOn(prepared, loads, seed).find(problem, 0, routings[0], 12, null);

      assertThat(loads.score()).as("seed %d", seed).isEqualTo(without);
      assertThat(PlainModel.allows(problem, 0, found)).as("seed %d", seed).isTrue();
      Score score = PlainModel.score(problem, found, routings[1], routings[2]);
      reached +=
          PlainModel.routings(problem, 0).stream()
                  .noneMatch(
                      other ->
                          PlainModel.score(problem, other, routings[1], routings[2]).beats(score))
              ? 1
              : 0;
    }

    assertThat(reached).isGreaterThan(35);
  }

  private static RouteFinder finderOn(SearchProblem problem, LoadPricer loads, long seed) {
    return new RouteFinder(problem, loads, new OptionCache(problem), new SplittableRandom(seed));
  }
}
