package dev.sca.ssr.internal.placing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.objective.CostObjective;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With no memory, the objective is the sum over reserves of rate × τ × log Σ exp(cell/τ). */
class SmoothLedgerTest {
  private static final double TAU = 3;

  /** Slopes are held to a difference quotient. */
  private static final Offset<Double> NEARLY = within(1e-3);

  private static SmoothLedger started(Design design, boolean marginal, double tau) {
    SmoothLedger ledger = new SmoothLedger(design, new CostObjective(design, false), marginal, -8);
    // An earlier run must leave neither loads nor memory.
    ledger.start(design.commodities(), PlainDesign.start(design), 1);
    ledger.refresh(1, 0.5, 0);
    ledger.start(design.commodities(), PlainDesign.start(design), tau);
    return ledger;
  }

  private static Design linear(long seed) {
    return RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 3);
  }

  /** Returns a design with prices per unit, and for some seeds with capacity installed. */
  private static Design unitPriced(long seed) {
    return seed < 12 ? linear(seed) : RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, 3);
  }

  /** Returns up to where each reserve costs nothing, while the others stay as they start. */
  private static double[] freeLevels(Design design) {
    double[][] start = PlainDesign.cells(design, PlainDesign.start(design));
    double[] capacities = PlainDesign.capacities(design, start);
    int[] resourceOf = design.resourceOf();
    double[] levels = new double[resourceOf.length];
    Arrays.setAll(
        levels,
        r ->
            Math.max(
                0,
                design.tariffs().get(resourceOf[r]).free()
                    - capacities[resourceOf[r]]
                    + PlainDesign.need(design, start, r * design.directions())));
    return levels;
  }

  private static double objective(Design design, double[][] cells, double tau) {
    double[] free = freeLevels(design);
    return IntStream.range(0, free.length)
        .mapToDouble(r -> objective(design, cells, r, free[r], tau))
        .sum();
  }

  private static double objective(
      Design design, double[][] cells, int reserve, double free, double tau) {
    int first = reserve * design.directions();
    LinkCostFunction tariff = design.tariffs().get(design.resourceOf()[reserve]);
    double top = Math.max(free, PlainDesign.need(design, cells, first));
    double weight = 0;
    for (int row = first; row < first + design.directions(); row++) {
      weight += tariff.free() > 0 ? Math.exp((free - top) / tau) : 0;
      for (double cell : cells[row]) {
        weight += Math.exp((cell - top) / tau);
      }
    }
    return tariff.rate() * (top + tau * Math.log(weight));
  }

  /** Returns what a share of some load on each arc would add to the start, over that share. */
  private static double[] rises(
      Design design,
      RoutingGraph graph,
      int[] columns,
      double[] volumes,
      double share,
      double tau) {
    double[][] cells = PlainDesign.cells(design, PlainDesign.start(design));
    double[] free = freeLevels(design);
    double[] rises = new double[design.mostArcs()];
    for (int arc = 0; arc < rises.length; arc++) {
      int reserve = graph.rowsOf(arc)[0] / design.directions();
      double before = objective(design, cells, reserve, free[reserve], tau);
      PlainDesign.draw(cells, graph, new int[] {arc}, columns, volumes, share);
      rises[arc] = (objective(design, cells, reserve, free[reserve], tau) - before) / share;
      PlainDesign.draw(cells, graph, new int[] {arc}, columns, volumes, -share);
    }
    return rises;
  }

  /**
   * Gives a check the price of each arc and its true rise, for each load of the first commodity.
   */
  private static void comparePrices(
      Design design, boolean marginal, double tau, BiConsumer<double[], double[]> check) {
    SmoothLedger ledger = started(design, marginal, tau);
    double share = marginal ? 1e-6 : 1;
    double[] price = new double[ledger.smooth().total().length];
    double[] perArc = new double[design.mostArcs()];
    RoutingGraph graph = design.plane(0).working();
    double[] volumes = design.commodities().get(0).volumes();
    int[] every = IntStream.rangeClosed(0, design.failureCount()).toArray();
    ledger.priceWorking(graph, volumes, price);
    graph.sumOverLinks(price, perArc);
    check.accept(perArc, rises(design, graph, every, volumes, share, tau));
    for (PathRequest request : design.start(0).option().requests()) {
      ledger.priceBackup(request, price);
      request.routingGraph().sumOverLinks(price, perArc);
      check.accept(
          perArc,
          rises(design, request.routingGraph(), request.failures(), request.volumes(), share, tau));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void afterAnyMovesItHoldsWhatARecomputationGives(long seed) {
    Design design = unitPriced(seed);
    SmoothLedger ledger = started(design, false, TAU);
    SplittableRandom random = new SplittableRandom(seed);
    Routing[] placements = PlainDesign.start(design);
    double objective = objective(design, PlainDesign.cells(design, placements), TAU);
    for (int move = 0; move < 8; move++) {
      int c = random.nextInt(placements.length);
      double[] volumes = design.commodities().get(c).volumes();
      objective += ledger.add(placements[c], volumes, -1);
      placements[c] = PlainDesign.anyPlacement(design, c, random);
      objective += ledger.add(placements[c], volumes, 1);
      assertThat(objective)
          .isCloseTo(
              objective(design, PlainDesign.cells(design, placements), TAU),
              withinPercentage(0.02));
    }

    ledger.refresh(TAU, 0, 0);

    double[][] cells = PlainDesign.cells(design, placements);
    for (int row = 0; row < cells.length; row++) {
      assertThat(ledger.smooth().peak(row)).isEqualTo(PlainDesign.need(design, cells, row));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void thePriceOfAnArcIsTheRiseOfTheObjectiveToThreePerCent(long seed) {
    comparePrices(
        linear(seed),
        false,
        TAU,
        (prices, rises) -> {
          for (int arc = 0; arc < prices.length; arc++) {
            assertThat(prices[arc]).isCloseTo(rises[arc], withinPercentage(3));
          }
        });
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void theMarginalPriceOfAnArcIsTheSlopeOfTheObjective(long seed) {
    comparePrices(
        unitPriced(seed),
        true,
        TAU,
        (prices, rises) -> assertThat(prices).containsExactly(rises, NEARLY));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void freeCapacityHasASmallPriceInASearch(long seed) {
    LinkCostFunction ample = new LinkCostFunction("l", 2, 0, Equipment.none().withInstalled(1000));
    Design design = RandomDesign.of(seed).with(Collections.nCopies(RandomDesign.LINKS, ample));
    double unshared = 2 * design.commodities().get(0).volume();
    comparePrices(
        design,
        false,
        TAU,
        (prices, rises) -> {
          assertThat(Doubles.max(rises)).isLessThan(1e-6);
          assertThat(prices[0] / unshared).isBetween(1e-4, 0.05);
        });
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aVolumeFarAboveTheTemperatureIsPricedAtNoMoreThanItsUnsharedCost(long seed) {
    Design design = linear(seed);
    comparePrices(
        design,
        false,
        1e-3,
        (prices, rises) -> {
          for (int arc = 0; arc < prices.length; arc++) {
            double unshared =
                design.commodities().get(0).volume()
                    * design.tariffs().get(arc / design.directions()).rate();
            assertThat(prices[arc]).isBetween(0.0, unshared * 1.001);
            if (rises[arc] > 0.999 * unshared) {
              assertThat(prices[arc]).isGreaterThan(0.8 * unshared);
            }
          }
        });
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void theSlopeOfAPlacementIsWhatASmallShareOfItAdds(long seed) {
    Design design = linear(seed);
    SmoothLedger ledger = started(design, true, TAU);
    Routing[] placements = PlainDesign.start(design);
    // A move since the last refresh must count too.
    ledger.add(placements[1], design.commodities().get(1).volumes(), -1);
    placements[1] = null;
    Routing placement = PlainDesign.anyPlacement(design, 0, new SplittableRandom(seed));
    double[][] own = PlainDesign.cells(design, placement);
    double[][] cells = PlainDesign.cells(design, placements);
    double before = objective(design, cells, TAU);
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[row].length; column++) {
        cells[row][column] += 1e-6 * own[row][column];
      }
    }

    assertThat(ledger.slope(placement, design.commodities().get(0).volumes()))
        .isCloseTo((objective(design, cells, TAU) - before) / 1e-6, NEARLY);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aFailureIsBlamedForTheSlopeOfItsOwnCells(long seed) {
    Design design = linear(seed);
    SmoothLedger ledger = started(design, true, TAU);
    for (PathRequest request : design.start(0).option().requests().stream().limit(1).toList()) {
      double[] expected = new double[design.failureCount()];
      Arrays.setAll(
          expected,
          k ->
              Graph.sum(
                  rises(
                      design, request.routingGraph(), new int[] {k}, request.volumes(), 1e-6, TAU),
                  request.start()));
      double[] blame = expected.clone();

      ledger.blame(request, request.start(), blame);

      assertThat(blame).containsExactly(expected, NEARLY);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void movesBetweenRefreshesGiveThePricesOfAFreshStart(long seed) {
    Design design = linear(seed);
    SplittableRandom random = new SplittableRandom(seed);
    SmoothLedger moved = started(design, true, TAU);
    Routing[] placements = PlainDesign.start(design);
    for (int c = 0; c < placements.length; c++) {
      moved.add(placements[c], design.commodities().get(c).volumes(), -1);
      placements[c] = PlainDesign.anyPlacement(design, c, random);
      moved.add(placements[c], design.commodities().get(c).volumes(), 1);
    }
    SmoothLedger fresh = started(design, true, TAU);
    fresh.start(design.commodities(), placements, TAU);

    List<BiConsumer<Ledger, double[]>> readings = new ArrayList<>();
    readings.add(
        (ledger, out) ->
            ledger.priceWorking(
                design.guard(0).backups(), design.commodities().get(0).volumes(), out));
    for (PathRequest request : design.start(0).option().requests()) {
      readings.add((ledger, out) -> ledger.priceBackup(request, out));
      readings.add(
          (ledger, out) -> {
            double[] blame = new double[design.failureCount()];
            ledger.blame(request, request.start(), blame);
            System.arraycopy(blame, 0, out, 0, blame.length);
          });
    }
    for (BiConsumer<Ledger, double[]> reading : readings) {
      double[] actual = new double[moved.smooth().total().length];
      double[] expected = actual.clone();
      reading.accept(moved, actual);
      reading.accept(fresh, expected);
      assertThat(actual).containsExactly(expected, NEARLY);
    }
  }
}
