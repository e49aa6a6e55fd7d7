package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.bound.CellPrices;
import dev.sca.ssr.internal.bound.PairSearch;
import dev.sca.ssr.internal.bound.PricedPaths;
import dev.sca.ssr.internal.objective.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the search to the cheapest of all placements, under random prices on the cells. */
class PairSearchTest {
  private record Market(Design design, CellPrices prices) {
    static Market of(long seed) {
      return of(seed, RandomDesign.Kind.of(seed));
    }

    static Market of(long seed, RandomDesign.Kind kind) {
      Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, List.of(kind));
      SplittableRandom random = new SplittableRandom(seed);
      int stride = design.failureCount() + 1;
      int rows = design.resourceOf().length * design.directions();
      double[][] shares =
          Stream.generate(() -> random.doubles(rows).map(x -> Math.pow(x, 6)).toArray())
              .limit((long) design.periodCount() * stride)
              .toArray(double[][]::new);
      return new Market(
          design,
          new CellPrices(shares, design.periodCount(), stride, Objective.chargesOf(design)));
    }

    double price(Routing placement) {
      return PlainDesign.price(PlainDesign.cells(design, placement), prices.cells());
    }

    double least(RouteOption option) {
      return PlainDesign.placements(option).stream()
          .mapToDouble(this::price)
          .min()
          .orElse(Double.POSITIVE_INFINITY);
    }

    double least() {
      return PlainDesign.options(design, 0).stream().mapToDouble(this::least).min().orElseThrow();
    }

    PairSearch.Result search(RouteOption present, int visits) {
      return new PairSearch(design, new PricedPaths(design, prices), 0, present).run(visits);
    }
  }

  @Test
  void givenEnoughVisitsItFindsTheCheapestOptionFromAnyOther() {
    for (long seed = 0; seed < 180; seed++) {
      Market market = Market.of(seed);
      if (!market.design.guard(0).isWhole()) {
        continue;
      }
      double least = market.least();
      for (RouteOption present : PlainDesign.options(market.design, 0)) {
        PairSearch.Result result = market.search(present, 1000);

        assertThat(result.bound()).as("seed %d", seed).isCloseTo(least, PlainModel.ROUNDING);
        assertThat(market.least(result.better() == null ? present : result.better()))
            .as("seed %d", seed)
            .isCloseTo(least, PlainModel.ROUNDING);
        assertThat(result.better() != null)
            .as("seed %d", seed)
            .isEqualTo(market.least(present) > least + 1e-9);
      }
    }
  }

  @Test
  void ridersAreBoundedFromBelowAndExactlyInOnePeriodWithNoLimits() {
    int exact = 0;
    for (long seed = 0; seed < 60; seed++) {
      Market market = Market.of(seed, RandomDesign.Kind.WITH_RIDERS);
      Design design = market.design;
      double least = market.least();
      List<RouteOption> options = PlainDesign.options(design, 0);

      double bound = market.search(options.get(0), 1000).bound();

      assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(least + 1e-9);
      if (design.periodCount() == 1
          && !design.rule(0).limit().limitsHops()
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
    for (long seed = 0; seed < 180; seed++) {
      Market market = Market.of(seed);
      double least = market.least();
      RouteOption present = market.design.start(0).option();
      double last = Double.MIN_VALUE;
      for (int visits = 1; visits <= 8; visits++) {
        PairSearch.Result result = market.search(present, visits);

        assertThat(result.bound()).as("seed %d", seed).isBetween(last - 1e-9, least + 1e-9);
        assertThat(result.visits())
            .as("seed %d", seed)
            .isBetween(0, visits + market.design.failureCount());
        last = result.bound();
        cutShort += result.bound() < least - 1e-9 && result.visits() >= visits ? 1 : 0;
      }
    }

    assertThat(cutShort).isGreaterThan(50);
  }

  @Test
  void aCommodityThatReleasesItsStubsCostsAtLeastItsShortestPathInEveryColumn() {
    for (long seed = 0; seed < 60; seed++) {
      Market market = Market.of(seed, RandomDesign.Kind.RELEASING);
      Design design = market.design;
      Commodity commodity = design.commodities().get(0);
      WorkingGraph plane = design.plane(0);
      List<int[]> paths =
          PlainDesign.paths(plane.working(), commodity.source(), commodity.target());
      double floor = 0;
      for (int column = 0; column < market.prices.cells().length; column++) {
        int k = column % market.prices.stride();
        double[] price = market.prices.cells()[column];
        floor +=
            commodity.volumes()[column / market.prices.stride()]
                * paths.stream()
                    .filter(
                        path ->
                            Arrays.stream(path)
                                .noneMatch(arc -> Ints.contains(plane.failuresOn()[arc], k)))
                    .mapToDouble(path -> Graph.sum(price, path))
                    .min()
                    .orElse(0);
      }

      assertThat(new PricedPaths(design, market.prices).onAnyRouting(0))
          .as("seed %d", seed)
          .isCloseTo(floor, PlainModel.ROUNDING);
      assertThat(market.search(design.start(0).option(), 1).bound())
          .as("seed %d", seed)
          .isBetween(design.guard(0).share() * floor - 1e-9, market.least() + 1e-9);
    }
  }
}
