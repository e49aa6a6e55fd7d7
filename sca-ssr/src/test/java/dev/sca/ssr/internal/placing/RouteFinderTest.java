package dev.sca.ssr.internal.placing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.objective.CostObjective;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.RouteFinder;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RouteFinderTest {
  /** A placer under marginal prices, which add up, so that a placement costs its slope. */
  private record Market(Design design, SmoothLedger ledger, RouteFinder placer) {
    static Market of(long seed) {
      Design design = RandomDesign.of(seed);
      SmoothLedger ledger = new SmoothLedger(design, new CostObjective(design, false), true, -8);
      ledger.start(design.commodities(), PlainDesign.start(design), 2);
      return new Market(design, ledger, placerOn(design, ledger, seed));
    }

    double price(Routing placement) {
      return ledger.slope(placement, design.commodities().get(0).volumes());
    }

    double least(List<Routing> placements) {
      return placements.stream().mapToDouble(this::price).min().orElse(Double.POSITIVE_INFINITY);
    }
  }

  private static RouteFinder placerOn(Design design, Ledger ledger, long seed) {
    return new RouteFinder(
        design, ledger, new OptionCache(design.commodities().size()), new SplittableRandom(seed));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void itFindsTheCheapestBackupsOfThePresentPathAndOfAHint(long seed) {
    Market market = Market.of(seed);
    Routing present = PlainDesign.anyPlacement(market.design, 0, new SplittableRandom(seed));
    double staying = market.least(PlainDesign.placements(present.option()));
    for (RouteOption hint : PlainDesign.options(market.design, 0)) {
      Routing found = market.placer.place(market.design, 0, present, 0, hint.working());

      assertThat(PlainDesign.allows(market.design, 0, found)).isTrue();
      assertThat(market.price(found))
          .isCloseTo(Math.min(staying, market.least(PlainDesign.placements(hint))), within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aPlacementThatNoneBeatsIsReturnedItself(long seed) {
    Market market = Market.of(seed);
    Routing best =
        Collections.min(
            PlainDesign.placements(market.design, 0), Comparator.comparingDouble(market::price));

    assertThat(market.placer.place(market.design, 0, best, 10)).isSameAs(best);
  }

  @Test
  void aFewTriesMostlyLeadFromTheDearestPlacementToTheCheapest() {
    int reached = 0;
    for (long seed = 0; seed < 100; seed++) {
      Market market = Market.of(seed);
      List<Routing> all = PlainDesign.placements(market.design, 0);
      Routing dearest = Collections.max(all, Comparator.comparingDouble(market::price));

      Routing found = market.placer.place(market.design, 0, dearest, 8);

      assertThat(PlainDesign.allows(market.design, 0, found)).as("seed %d", seed).isTrue();
      reached += market.price(found) < market.least(all) + 1e-6 ? 1 : 0;
    }

    assertThat(reached).isGreaterThan(90);
  }

  @Test
  void noiseChangesSomeChoicesButCostsNoMoreThanItsSpread() {
    int changed = 0;
    for (long seed = 0; seed < 60; seed++) {
      Market market = Market.of(seed);
      Routing present = market.design.start(0);
      double least = market.least(PlainDesign.placements(present.option()));
      double released = market.ledger.slopeOfReleases(present.option());
      market.placer.setNoise(1);

      double price = market.price(market.placer.place(market.design, 0, present, 0));

      assertThat(price + released).as("seed %d", seed).isLessThanOrEqualTo(2 * (least + released));
      changed += price > least + 1e-6 ? 1 : 0;
    }

    assertThat(changed).isPositive();
  }

  @Test
  void underExactPricesItMostlyFindsTheCheapestAndLeavesTheLedgerAsItWas() {
    int reached = 0;
    for (long seed = 0; seed < 100; seed++) {
      Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 3);
      Routing[] placements = PlainDesign.start(design);
      ExactLedger ledger = new ExactLedger(design, new CostObjective(design, true));
      ledger.start(design.commodities(), placements);
      ledger.add(placements[0], design.commodities().get(0).volumes(), -1);
      Score without = ledger.score();

      Routing found = placerOn(design, ledger, seed).place(design, 0, placements[0], 12);

      assertThat(ledger.score()).as("seed %d", seed).isEqualTo(without);
      assertThat(PlainDesign.allows(design, 0, found)).as("seed %d", seed).isTrue();
      Score score = PlainDesign.cost(design, found, placements[1], placements[2]);
      reached +=
          PlainDesign.placements(design, 0).stream()
                  .noneMatch(
                      other ->
                          PlainDesign.cost(design, other, placements[1], placements[2])
                              .beats(score))
              ? 1
              : 0;
    }

    assertThat(reached).isGreaterThan(80);
  }
}
