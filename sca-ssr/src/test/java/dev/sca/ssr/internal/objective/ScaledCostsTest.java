package dev.sca.ssr.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.matrix.MeanShares;
import dev.sca.ssr.internal.matrix.SmoothMax;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the searches see of equipment, on one link with a mean request of 1. */
class ScaledCostsTest {
  private static final Equipment BARE = Equipment.none();

  private static ScaledCosts of(Equipment equipment) {
    List<LinkCostFunction> costFunctions = List.of(new LinkCostFunction("l", 2, 0, equipment));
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
        new Problem(
            new CostModel(costFunctions),
            new int[] {0},
            1,
            new double[1][1],
            1,
            List.of(one),
            List.of());
    return new ScaledCosts(problem, new VolumeUnits(problem), new double[] {1});
  }

  private static SmoothMax loaded(double amount) {
    SmoothMax smooth = new SmoothMax(1, 1, 1, 1, true, -8);
    smooth.preload(0, PathRequest.PERMANENT, new double[] {amount}, 1);
    smooth.measure();
    return smooth;
  }

  private static double settledPrice(CapacityPrices prices, double amount, double progress) {
    for (int sweep = 0; sweep < 400; sweep++) {
      prices.update(new double[] {amount}, progress);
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
    ScaledCosts costs = of(BARE.withInstalled(3).withCeiling(5));
    assertThat(costs.isLinear()).isFalse();
    assertThat(costs.free(0)).isEqualTo(3);
    assertThat(costs.score(new double[] {7})).isEqualTo(new Score(2, 8));
    assertThat(costs.penalisedCost(0, 5))
        .isCloseTo(4 + ScaledCosts.GUIDANCE * 2 * 5, within(1e-12));
    assertThat(costs.penalisedCost(0, 5.001) - costs.penalisedCost(0, 5))
        .isGreaterThan(costs.meanRate());
    assertThat(costs.penalisedCost(0, 7) - costs.penalisedCost(0, 6))
        .isGreaterThan(10 * costs.meanRate());
  }

  @Test
  void aLinkGrowsExpensiveAtAModulesEdgeAndCheapWithRoomToSpare() {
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
  void aCeilingRaisesThePriceWhileItIsPassed() {
    CapacityPrices prices = new CapacityPrices(of(BARE.withCeiling(5)));
    assertThat(settledPrice(prices, 5, 0)).isEqualTo(2);
    assertThat(settledPrice(prices, 6, 0)).isGreaterThan(1000);
    assertThat(settledPrice(prices, 4, 0)).isCloseTo(2, within(1e-3));
  }

  @Test
  void pricesFollowANewCostFunction() {
    ScaledCosts costs = of(BARE);
    CapacityPrices prices = new CapacityPrices(costs);
    costs.update(new CostModel(List.of(LinkCostFunction.linear("l", 7))));
    prices.followRates();
    assertThat(prices.price()).containsExactly(7);
  }

  @Test
  void capacityThatIsPaidForHasAShareOfThePriceUntilItIsFull() {
    for (double amount : new double[] {1, 5}) {
      SmoothMax smooth = loaded(amount);
      of(BARE.withInstalled(3)).shareOutFree(smooth);
      smooth.refresh(1, 0);
      MeanShares mean = new MeanShares(smooth);
      mean.observe(1);
      mean.observe(0.3);
      // The failure and the state with nothing down hold the load; the last column is the free one.
      assertThat(mean.shares()[2][0]).isCloseTo(1 / (1 + 2 * Math.exp(amount - 3)), within(1e-4));
    }
  }
}
