package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.Presolve;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CellPricesTest {
  private static double priceOf(Problem problem, CellPrices prices, Routing[] routings) {
    return PlainModel.price(PlainModel.loads(problem, routings), prices.cells()) - prices.credit();
  }

  private static double[][] noShares(Problem problem) {
    return new double[problem.periodCount() * (problem.failureCount() + 1) + 1]
        [problem.resourceOf().length * problem.directions()];
  }

  private static CellPrices pricesOf(Problem problem, double[][] shares) {
    return new CellPrices(new SearchProblem(problem), shares);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void whateverTheSharesAPlanIsPricedAtNoMoreThanItsCost(Problem full) {
    Problem problem = Presolve.shrink(full);
    Routing[] start = PlainModel.start(problem);
    double[][] cells = PlainModel.cells(problem, start);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 10; trial++) {
      double[][] shares = noShares(problem);
      double noise = Math.pow(10, -trial);
      for (int row = 0; row < cells.length; row++) {
        double need = PlainModel.need(problem, cells, row);
        for (int column = 0; column < shares.length; column++) {
          boolean atPeak = column < cells[row].length && cells[row][column] == need;
          shares[column][row] = random.nextDouble() * (atPeak ? 1 : noise);
        }
      }

      assertThat(priceOf(problem, pricesOf(full, shares), start))
          .isLessThanOrEqualTo(PlainModel.cost(problem, start) + 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 6, 0", "5, 2, 10"})
  void freeCapacityTakesItsShareOfThePriceOnlyWhereThereIsAny(
      double installed, double price, double credit) {
    // Both pools of the first link have one share in a cell and two in free capacity, at 6 a unit.
    // What is installed is credited once, at the price of the cells.
    LinkCostFunction costFunction =
        new LinkCostFunction("l", 6, 0, Equipment.none().withInstalled(installed));
    Problem problem = RandomCommodities.priced(RandomCommodities.of(0), j -> costFunction);
    double[][] shares = noShares(problem);
    for (int row : new int[] {0, RandomCommodities.LINKS}) {
      shares[0][row] = 1;
      shares[shares.length - 1][row] = 2;
    }

    CellPrices prices = pricesOf(problem, shares);

    assertThat(prices.cells()[0][0]).isEqualTo(price);
    assertThat(prices.permanent()[0][0]).isEqualTo(price);

    assertThat(prices.credit()).isEqualTo(credit);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomCommodities#seeds")
  void permanentLoadPaysForEveryColumnOfItsPeriod(long seed) {
    Problem problem = RandomCommodities.of(seed);
    SplittableRandom random = new SplittableRandom(seed);
    double[][] shares = noShares(problem);
    Arrays.setAll(shares, column -> random.doubles(shares[column].length).toArray());

    CellPrices prices = pricesOf(problem, shares);

    List<List<double[]>> periods = Lists.partition(List.of(prices.cells()), prices.stride());
    for (int h = 0; h < problem.periodCount(); h++) {
      List<double[]> columns = periods.get(h);
      double[] sums = new double[shares[0].length];
      Arrays.setAll(sums, row -> columns.stream().mapToDouble(column -> column[row]).sum());
      assertThat(prices.permanent()[h]).containsExactly(sums, PlainModel.ROUNDING);
    }
  }
}
