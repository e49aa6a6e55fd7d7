package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.objective.CostObjective;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With no memory, the objective is the sum over reserves of rate × τ × log Σ exp(cell/τ). */
class SmoothedLoadsTest {
  private static final double TAU = 3;

  /** Slopes are compared with a difference quotient over this share of a load. */
  private static final double STEP = 1e-6;

  private static final Offset<Double> NEARLY = within(5e-3);

  private final SplittableRandom random = new SplittableRandom(1);
  private SearchProblem prepared;
  private Problem problem;
  private SmoothedLoads loads;
  private Routing[] plan;
  private double tau;

  /** Up to where each row costs nothing, while the other reserves stay as they start. */
  private double[] free;

  private void start(Problem full, boolean marginal, double temperature) {
    prepared = new SearchProblem(full);
    problem = prepared.problem();
    plan = prepared.start();
    tau = temperature;
    loads = new SmoothedLoads(prepared, new CostObjective(prepared.costs(), false), -8);
    loads.setMarginal(marginal);
    // An earlier run must leave neither loads nor memory.
    loads.start(plan, prepared.meanSize());
    loads.refresh(prepared.meanSize(), 0.5, 0);
    loads.start(plan, prepared.units().fromVolume(tau));
    double[][] cells = PlainModel.cells(problem, plan);
    double[] amounts = PlainModel.amounts(problem, cells);
    free = new double[cells.length];
    Arrays.setAll(
        free,
        row ->
            Math.max(
                0,
                link(row).free()
                    - amounts[problem.resourceOfRow(row)]
                    + PlainModel.need(problem, cells, row)));
  }

  private LinkCostFunction link(int row) {
    return problem.costs().link(problem.resourceOfRow(row));
  }

  /** Converts a figure of the loads into the user's money. */
  private double inMoney(double value) {
    return value
        * link(0).rate()
        / prepared.costs().rate()[0]
        * (loads.isMarginal() ? prepared.units().toVolume(1) : tau);
  }

  private double objective(double[][] cells) {
    boolean hasFree = problem.costs().hasFreeCapacity();
    double sum = 0;
    for (int first = 0; first < cells.length; first += problem.directions()) {
      double top = Math.max(free[first], PlainModel.need(problem, cells, first));
      double weight = 0;
      for (int row = first; row < first + problem.directions(); row++) {
        weight += hasFree ? Math.exp((free[row] - top) / tau) : 0;
        for (double cell : cells[row]) {
          weight += Math.exp((cell - top) / tau);
        }
      }
      sum += link(first).rate() * (top + tau * Math.log(weight));
    }
    return sum;
  }

  /**
   * Returns what a load on a path would add to the objective, or its slope under marginal prices.
   */
  private double rise(RoutingGraph graph, int[] path, int[] failures, double[] volumes) {
    double share = loads.isMarginal() ? STEP : 1;
    double[][] cells = PlainModel.cells(problem, plan);
    double before = objective(cells);
    PlainModel.addLoad(cells, graph, path, failures, volumes, share);
    return (objective(cells) - before) / share;
  }

  /** Moves a flow at random, and returns the rise that the loads report. */
  private double move() {
    int flow = random.nextInt(plan.length);
    double rise = loads.add(plan[flow], -1);
    plan[flow] = PlainModel.anyRouting(problem, flow, random);
    return inMoney(rise + loads.add(plan[flow], 1));
  }

  /** Gives a check the price of each arc and its true rise, for a backup and a permanent load. */
  private void comparePrices(BiConsumer<Double, Double> check) {
    RouteOption option = plan[0].option();
    comparePrices(option.workingGraph(), PathRequest.PERMANENT, option.volumes(), check);
    option.requests().stream()
        .limit(1)
        .forEach(r -> comparePrices(r.routingGraph(), r.failures(), r.volumes(), check));
  }

  private void comparePrices(
      RoutingGraph graph, int[] failures, double[] volumes, BiConsumer<Double, Double> check) {
    double[] price = new double[prepared.rows()];
    double[] perArc = new double[graph.graph().linkCount()];
    loads.price(graph, failures, volumes, price);
    graph.sumOverLinks(price, perArc);
    for (int arc = 0; arc < perArc.length; arc++) {
      check.accept(inMoney(perArc[arc]), rise(graph, new int[] {arc}, failures, volumes));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void anyMovesLeaveWhatARecomputationGives(Problem full) {
    start(full, false, TAU);
    double objective = objective(PlainModel.cells(problem, plan));
    for (int move = 0; move < 8; move++) {
      objective += move();
      assertThat(objective)
          .isCloseTo(objective(PlainModel.cells(problem, plan)), withinPercentage(0.1));
    }
    loads.refresh(prepared.meanSize(), 0, 0);
    double[][] cells = PlainModel.cells(problem, plan);
    for (int row = 0; row < cells.length; row++) {
      assertThat(prepared.units().toVolume(loads.smooth().peak(row)))
          .isCloseTo(PlainModel.need(problem, cells, row), PlainModel.ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#linearProblems")
  void thePriceOfAnArcIsTheRiseOfTheObjectiveToFourPerCent(Problem full) {
    start(full, false, TAU);
    move();
    comparePrices((price, rise) -> assertThat(price).isCloseTo(rise, withinPercentage(4)));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void theMarginalPriceOfAnArcIsTheSlopeOfTheObjective(Problem full) {
    start(full, true, TAU);
    move();
    comparePrices((price, rise) -> assertThat(price).isCloseTo(rise, NEARLY));
  }

  @Test
  void freeCapacityHasASmallPriceInASearch() {
    start(
        RandomCommodities.priced(
            RandomCommodities.of(0),
            j -> new LinkCostFunction("l", 2, 0, Equipment.none().withInstalled(1000))),
        false,
        TAU);
    double unshared = 2 * Doubles.max(plan[0].option().volumes());
    comparePrices(
        (price, rise) -> {
          assertThat(rise).isLessThan(1e-6);
          assertThat(price / unshared).isBetween(1e-4, 0.05);
        });
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aVolumeFarAboveTheTemperatureIsPricedAtItsRise(long seed) {
    start(RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 3), false, 1e-3);
    comparePrices((price, rise) -> assertThat(price).isCloseTo(rise, within(0.1)));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#linearProblems")
  void theSlopeOfARoutingIsWhatASmallShareOfItAdds(Problem full) {
    start(full, true, TAU);
    move();
    Routing routing = PlainModel.anyRouting(problem, 0, random);
    double[][] own = PlainModel.loads(problem, routing);
    double[][] cells = PlainModel.cells(problem, plan);
    double before = objective(cells);
    for (int row = 0; row < cells.length; row++) {
      for (int column = 0; column < cells[row].length; column++) {
        cells[row][column] += STEP * own[row][column];
      }
    }
    assertThat(inMoney(loads.slope(routing))).isCloseTo((objective(cells) - before) / STEP, NEARLY);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#linearProblems")
  void aFailureCostsTheSlopeOfItsOwnCells(Problem full) {
    start(full, true, TAU);
    move();
    for (PathRequest r : prepared.start()[0].option().requests()) {
      double[] costs = new double[problem.failureCount()];
      loads.costByFailure(r, r.start(), costs);
      for (int k = 0; k < costs.length; k++) {
        assertThat(inMoney(costs[k]))
            .isCloseTo(rise(r.routingGraph(), r.start(), new int[] {k}, r.volumes()), NEARLY);
      }
    }
  }
}
