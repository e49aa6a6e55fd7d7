package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.bound.CellPrices;
import dev.sca.ssr.internal.objective.Objective;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CellPricesTest {
  private static double priceOf(Design design, CellPrices prices, Routing[] placements) {
    return PlainDesign.price(PlainDesign.cells(design, placements), prices.cells())
        - prices.credit();
  }

  private static double[][] noShares(Design design) {
    return new double[design.periodCount() * (design.failureCount() + 1) + 1]
        [design.resourceOf().length * design.directions()];
  }

  private static CellPrices pricesOf(Design design, double[][] shares) {
    return new CellPrices(
        shares, design.periodCount(), design.failureCount() + 1, Objective.chargesOf(design));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void whateverTheSharesAPlanIsPricedAtNoMoreThanItsCost(long seed) {
    Design design = RandomDesign.of(seed);
    Routing[] start = PlainDesign.start(design);
    double[][] cells = PlainDesign.cells(design, start);
    SplittableRandom random = new SplittableRandom(seed);
    for (int trial = 0; trial < 10; trial++) {
      double[][] shares = noShares(design);
      double noise = Math.pow(10, -trial);
      for (int row = 0; row < cells.length; row++) {
        double need = PlainDesign.need(design, cells, row);
        for (int column = 0; column < shares.length; column++) {
          boolean atPeak = column < cells[row].length && cells[row][column] == need;
          shares[column][row] = random.nextDouble() * (atPeak ? 1 : noise);
        }
      }

      assertThat(priceOf(design, pricesOf(design, shares), start))
          .isLessThanOrEqualTo(PlainDesign.cost(design, start).cost() + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 6, 0", "5, 2, 10"})
  void freeCapacityTakesItsShareOfThePriceOnlyWhereThereIsAny(
      double installed, double price, double credit) {
    // Both pools of the first link have one share in a cell and two in free capacity, at 6 a unit.
    // What is installed is credited once, at the price of the cells.
    LinkCostFunction tariff =
        new LinkCostFunction("l", 6, 0, Equipment.none().withInstalled(installed));
    Design design = RandomDesign.of(0).with(Collections.nCopies(RandomDesign.LINKS, tariff));
    double[][] shares = noShares(design);
    for (int row : new int[] {0, RandomDesign.LINKS}) {
      shares[0][row] = 1;
      shares[shares.length - 1][row] = 2;
    }

    CellPrices prices = pricesOf(design, shares);

    assertThat(prices.cells()[0][0]).isEqualTo(price);
    assertThat(prices.working()[0][0]).isEqualTo(price);
    assertThat(prices.idle()[0]).containsOnly(0);
    assertThat(prices.credit()).isEqualTo(credit);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void workingLoadPaysForEveryColumnOfItsPeriodAndTheLastIsTheIdleOne(long seed) {
    Design design = RandomDesign.of(seed);
    SplittableRandom random = new SplittableRandom(seed);
    double[][] shares = noShares(design);
    Arrays.setAll(shares, column -> random.doubles(shares[column].length).toArray());

    CellPrices prices = pricesOf(design, shares);

    List<List<double[]>> periods = Lists.partition(List.of(prices.cells()), prices.stride());
    for (int h = 0; h < design.periodCount(); h++) {
      List<double[]> columns = periods.get(h);
      double[] sums = new double[shares[0].length];
      Arrays.setAll(sums, row -> columns.stream().mapToDouble(column -> column[row]).sum());
      assertThat(prices.working()[h]).containsExactly(sums, PlainModel.ROUNDING);
      assertThat(prices.idle()[h]).isEqualTo(Iterables.getLast(columns));
    }
  }
}
