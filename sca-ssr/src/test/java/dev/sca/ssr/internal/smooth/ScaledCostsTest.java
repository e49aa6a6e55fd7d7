package dev.sca.ssr.internal.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.matrix.MeanShares;
import dev.sca.ssr.internal.matrix.SmoothMax;
import dev.sca.ssr.internal.objective.CapacityPrices;
import dev.sca.ssr.internal.objective.ScaledCosts;
import dev.sca.ssr.internal.objective.Score;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the searches see of equipment, on one link with a mean request of 1. */
class ScaledCostsTest {
  private static final Equipment BARE = Equipment.none();

  private static ScaledCosts of(Equipment equipment) {
    List<LinkCostFunction> tariffs = List.of(new LinkCostFunction("l", 2, 0, equipment));
    RoutingGraph link =
        new RoutingGraph(
            new Graph(2, new int[] {0}, new int[] {1}, false), new int[][] {{0}}, false);
    PathRequest one =
        new PathRequest(
            link,
            0,
            1,
            new double[] {1},
            new int[] {0},
            new int[0],
            PathLimit.ANY,
            new int[] {0},
            PathRequest.Origin.FRESH);
    Problem problem =
        new Problem(tariffs, new int[] {0}, 1, new double[1][1], 1, List.of(one), List.of(), null);
    return new ScaledCosts(
        tariffs, problem.resourceOf(), 1, new VolumeUnits(problem), new double[] {1}, false);
  }

  private static SmoothMax loaded(double amount) {
    SmoothMax field = new SmoothMax(1, 1, 1, 1, true, -8);
    field.preloadWorking(0, 0, amount);
    field.measure();
    return field;
  }

  private static double settledPrice(CapacityPrices prices, double amount, double progress) {
    for (int sweep = 0; sweep < 400; sweep++) {
      prices.update(loaded(amount), progress);
    }
    return prices.price()[0];
  }

  @Test
  void fittingComesBeforeCostAndATieBeatsNothing() {
    assertThat(new Score(0, 9).beats(new Score(1, 1))).isTrue();
    assertThat(new Score(1, 1).beats(new Score(0, 9))).isFalse();
    assertThat(new Score(1, 1).beats(new Score(1, 2))).isTrue();
    assertThat(new Score(1e9, 2).beats(new Score(1e9 + 1e-5, 1))).isFalse();
    assertThat(new Score(0, 0).beats(new Score(0, 0))).isFalse();
  }

  @Test
  void passingACeilingCostsFarMoreThanCapacity() {
    ScaledCosts charges = of(BARE.withInstalled(3).withCeiling(5));
    assertThat(charges.linear()).isFalse();
    assertThat(charges.free(0)).isEqualTo(3);
    assertThat(charges.score(e -> 7)).isEqualTo(new Score(2, 8));
    assertThat(charges.charge(0, 5)).isCloseTo(4 + ScaledCosts.GUIDANCE * 2 * 5, within(1e-12));
    assertThat(charges.charge(0, 5.001) - charges.charge(0, 5)).isGreaterThan(charges.meanRate());
    assertThat(charges.charge(0, 7) - charges.charge(0, 6)).isGreaterThan(10 * charges.meanRate());
  }

  @Test
  void aLinkGrowsDearAtAModulesEdgeAndCheapWithRoomToSpare() {
    CapacityPrices prices = new CapacityPrices(of(BARE.withModule(10, 30)));
    assertThat(settledPrice(prices, 12, 0)).isCloseTo(3, within(1e-6));
    assertThat(settledPrice(prices, 15, 1)).isBetween(0.01, 0.3);
    assertThat(settledPrice(prices, 19.9, 1)).isGreaterThan(15);
    prices.reset();
    assertThat(prices.price()).containsExactly(3);
  }

  @Test
  void aCallersFunctionIsPricedAtItsSlope() {
    ScaledCosts squared = of(BARE.withCostFunction(x -> x * x));
    assertThat(squared.rate()).containsExactly(1);
    assertThat(settledPrice(new CapacityPrices(squared), 8, 0.5)).isCloseTo(16, within(1e-6));
  }

  @Test
  void aCeilingPressesWhileItIsPassed() {
    CapacityPrices prices = new CapacityPrices(of(BARE.withCeiling(5)));
    assertThat(settledPrice(prices, 5, 0)).isEqualTo(2);
    assertThat(settledPrice(prices, 6, 0)).isGreaterThan(1000);
    assertThat(settledPrice(prices, 4, 0)).isCloseTo(2, within(1e-3));
  }

  @Test
  void pricesFollowANewTariff() {
    ScaledCosts charges = of(BARE);
    CapacityPrices prices = new CapacityPrices(charges);
    charges.reprice(0, LinkCostFunction.linear("l", 7));
    prices.follow(0);
    assertThat(prices.price()).containsExactly(7);
  }

  @Test
  void capacityThatIsPaidForTakesTheBlameUntilItIsFull() {
    for (double amount : new double[] {1, 5}) {
      SmoothMax field = loaded(amount);
      of(BARE.withInstalled(3)).shareOutFree(field);
      field.refresh(1, 0);
      MeanShares mean = new MeanShares(field);
      mean.observe(1);
      mean.observe(0.3);
      // The failure and the state with nothing down hold the load; the last column is the free one.
      assertThat(mean.shares()[2][0]).isCloseTo(1 / (1 + 2 * Math.exp(amount - 3)), within(1e-4));
    }
  }
}
