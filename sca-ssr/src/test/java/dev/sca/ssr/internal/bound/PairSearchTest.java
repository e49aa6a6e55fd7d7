package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the search with the cheapest of all routings, under random prices on the cells. */
class PairSearchTest {
  private record PricedProblem(Problem problem, CellPrices prices) {
    static PricedProblem of(long seed) {
      return of(seed, RandomCommodities.Kind.of(seed));
    }

    static PricedProblem of(long seed, RandomCommodities.Kind kind) {
      Problem problem = RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, List.of(kind));
      SplittableRandom random = new SplittableRandom(seed);
      int stride = problem.failureCount() + 1;
      int rows = problem.resourceOf().length * problem.directions();
      double[][] shares =
          Stream.generate(() -> random.doubles(rows).map(x -> Math.pow(x, 6)).toArray())
              .limit((long) problem.periodCount() * stride)
              .toArray(double[][]::new);
      return new PricedProblem(problem, new CellPrices(new SearchProblem(problem), shares));
    }

    double price(Routing routing) {
      return PlainModel.price(PlainModel.cells(problem, routing), prices.cells());
    }

    double least(RouteOption option) {
      return PlainModel.routings(option).stream()
          .mapToDouble(this::price)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    double least() {
      return PlainModel.options(problem, 0).stream().mapToDouble(this::least).min().orElseThrow();
    }

    PairSearch.Result search(RouteOption present, int visits) {
      return new PairSearch(new PricedPaths(new SearchProblem(problem), prices), 0, present)
          .run(visits);
    }
  }

  @Test
  void givenEnoughVisitsItFindsTheCheapestOptionFromAnyOther() {
    for (long seed = 0; seed < 96; seed++) {
      PricedProblem priced = PricedProblem.of(seed);
      if (!priced.problem.commodities().get(0).requirement().isExact()) {
        continue;
      }
      double least = priced.least();
      for (RouteOption present : PlainModel.options(priced.problem, 0)) {
        PairSearch.Result result = priced.search(present, 1000);

        assertThat(result.bound()).as("seed %d", seed).isCloseTo(least, PlainModel.ROUNDING);
        assertThat(priced.least(result.better() == null ? present : result.better()))
            .as("seed %d", seed)
            .isCloseTo(least, PlainModel.ROUNDING);
        assertThat(result.better() != null)
            .as("seed %d", seed)
            .isEqualTo(priced.least(present) > least + 1e-9);
      }
    }
  }

  @Test
  void inducedBackupsAreBoundedFromBelowAndExactlyInOnePeriodWithNoLimits() {
    int exact = 0;
    for (long seed = 0; seed < 60; seed++) {
      PricedProblem priced = PricedProblem.of(seed, RandomCommodities.Kind.WITH_INDUCED);
      Problem problem = priced.problem;
      double least = priced.least();
      List<RouteOption> options = PlainModel.options(problem, 0);

      double bound = priced.search(options.get(0), 1000).bound();

      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(least + 1e-9);
      if (problem.periodCount() == 1
          && !problem.choices().rule(0).limit().limitsHops()
          && options.stream()
              .flatMap(o -> o.requests().stream())
              .noneMatch(r -> r.limit().limitsHops())) {
        assertThat(bound).as("seed %d", seed).isCloseTo(least, PlainModel.ROUNDING);
        exact++;
      }
    }

    assertThat(exact).isGreaterThan(10);
  }

  @Test
  void cutShortItStillGivesABoundWhichRisesWithTheVisits() {
    int cutShort = 0;
    for (long seed = 0; seed < 96; seed++) {
      PricedProblem priced = PricedProblem.of(seed);
      double least = priced.least();
      RouteOption present = priced.problem.commodities().get(0).start().option();
      double last = Double.MIN_VALUE;
      for (int visits = 1; visits <= 8; visits++) {
        PairSearch.Result result = priced.search(present, visits);

        assertThat(result.bound()).as("seed %d", seed).isBetween(last - 1e-9, least + 1e-9);
        assertThat(result.searches())
            .as("seed %d", seed)
            .isBetween(0, visits + priced.problem.failureCount());
        last = result.bound();
        cutShort += result.bound() < least - 1e-9 && result.searches() >= visits ? 1 : 0;
      }
    }

    assertThat(cutShort).isGreaterThan(10);
  }

  @Test
  void aCommodityThatReleasesItsStubsCostsAtLeastItsShortestPathInEveryColumn() {
    for (long seed = 0; seed < 60; seed++) {
      PricedProblem priced = PricedProblem.of(seed, RandomCommodities.Kind.RELEASING);
      Problem problem = priced.problem;
      Commodity commodity = problem.commodities().get(0);
      WorkingGraph workingGraph = problem.choices().workingGraph(0);
      List<int[]> paths =
          PlainModel.paths(workingGraph.rows(), commodity.source(), commodity.target());
      double floor = 0;
      for (int column = 0; column < priced.prices.cells().length; column++) {
        int k = column % priced.prices.stride();
        double[] price = priced.prices.cells()[column];
        floor +=
            commodity.volumes()[column / priced.prices.stride()]
                * paths.stream()
                    .filter(
                        path ->
                            Arrays.stream(path)
                                .noneMatch(arc -> Ints.contains(workingGraph.failuresOn()[arc], k)))
                    .mapToDouble(path -> Graph.sum(price, path))
                    .min()
                    .orElse(0);
      }

      assertThat(new PricedPaths(new SearchProblem(problem), priced.prices).onAnyRouting(0))
          .as("seed %d", seed)
          .isCloseTo(floor, PlainModel.ROUNDING);
      assertThat(priced.search(problem.commodities().get(0).start().option(), 1).bound())
          .as("seed %d", seed)
          .isBetween(
              problem.commodities().get(0).requirement().share() * floor - 1e-9,
              priced.least() + 1e-9);
    }
  }
}
