package dev.sca.ssr.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.objective.UtilisationObjective;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExactLoadsTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private SearchProblem prepared;
  private Problem problem;
  private ExactLoads loads;
  private Routing[] plan;

  private void start(SearchProblem on) {
    prepared = on;
    problem = on.problem();
    loads = new ExactLoads(on, on.newObjective());
    plan = PlainModel.anyPlan(problem, random);
    Arrays.stream(plan).forEach(routing -> loads.add(routing, 1));
    loads.rescale();
  }

  private double objective(double[][] cells) {
    double[] amounts = PlainModel.amounts(problem, cells);
    double sum = 0;
    for (int j = 0; j < amounts.length; j++) {
      double units = Math.rint(prepared.units().fromVolume(amounts[j]));
      sum +=
          loads.objective().isLinear()
              ? units * prepared.costs().rate()[Ints.indexOf(prepared.costs().resourceOf(), j)]
              : loads.objective().term(j, units);
    }
    return sum;
  }

  /** Returns what some load on one arc would add to the objective. */
  private double rise(RoutingGraph graph, int arc, int[] failures, double[] volumes) {
    double[][] cells = PlainModel.cells(problem, plan);
    double before = objective(cells);
    PlainModel.addLoad(cells, graph, new int[] {arc}, failures, volumes, 1);
    return objective(cells) - before;
  }

  private double[] arcPrices(RoutingGraph graph, int[] failures, double[] volumes) {
    double[] price = new double[prepared.rows()];
    Arrays.fill(price, 99);
    loads.price(graph, failures, volumes, price);
    double[] perArc = new double[graph.graph().linkCount()];
    graph.sumOverLinks(price, perArc);
    return perArc;
  }

  private List<PathRequest> requests() {
    return Arrays.stream(prepared.start())
        .flatMap(routing -> routing.option().requests().stream())
        .toList();
  }

  private Offset<Double> rounding() {
    return within(1e-9 * (1 + objective(PlainModel.cells(problem, plan))));
  }

  private void checkMoves(Function<Routing[], Score> measure) {
    for (int move = 0; move < 20; move++) {
      int flow = random.nextInt(plan.length);
      boolean enters = plan[flow] == null;
      Routing moved = enters ? PlainModel.anyRouting(problem, flow, random) : plan[flow];
      double before = objective(PlainModel.cells(problem, plan));

      double rise = loads.add(moved, enters ? 1 : -1);
      plan[flow] = enters ? moved : null;

      double after = objective(PlainModel.cells(problem, plan));
      Score expected = measure.apply(plan);
      assertThat(rise).isCloseTo(after - before, within(1e-9 * (1 + before + after)));
      assertThat(loads.score().cost()).isCloseTo(expected.cost(), PlainModel.ROUNDING);
      assertThat(prepared.units().toVolume(loads.score().excess()))
          .isCloseTo(expected.excess(), PlainModel.ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void anyMovesLeaveTheCostThatARecomputationGives(Problem full) {
    start(new SearchProblem(full));
    checkMoves(routings -> PlainModel.score(problem, routings));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void anyMovesLeaveTheUtilisationThatARecomputationGives(long seed) {
    double[] capacities = {4, 0, 2, Double.POSITIVE_INFINITY, 3, 5, 1};
    start(
        new SearchProblem(
            RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 3),
            costs -> new UtilisationObjective(costs, capacities)));
    checkMoves(routings -> PlainModel.utilisation(problem, capacities, routings));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void thePriceOfAnArcIsWhatItsLoadWouldAdd(Problem full) {
    start(new SearchProblem(full));
    for (PathRequest r : requests()) {
      for (int[] failures : List.of(r.failures(), PathRequest.PERMANENT)) {
        double[] prices = arcPrices(r.routingGraph(), failures, r.volumes());
        double[] expected = new double[prices.length];
        Arrays.setAll(expected, arc -> rise(r.routingGraph(), arc, failures, r.volumes()));
        assertThat(prices).containsExactly(expected, rounding());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aFailureCostsWhatItAloneWouldAddInEachPeriod(long seed) {
    start(new SearchProblem(RandomCommodities.of(seed)));
    for (PathRequest request : requests()) {
      if (request.routingGraph().loadsBothDirections()) {
        continue;
      }
      double[] expected = new double[problem.failureCount()];
      for (int h = 0; h < problem.periodCount(); h++) {
        double[] volumes = new double[problem.periodCount()];
        volumes[h] = request.volumes()[h];
        for (int k = 0; k < expected.length; k++) {
          for (int arc : request.start()) {
            expected[k] += rise(request.routingGraph(), arc, new int[] {k}, volumes);
          }
        }
      }
      double[] costs = expected.clone();
      loads.costByFailure(request, request.start(), costs);
      assertThat(costs).containsExactly(expected, rounding());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void aRoutingWhoseRemovalSavesAnythingHoldsAPeak(Problem full) {
    start(new SearchProblem(full));
    for (int flow = 0; flow < plan.length; flow++) {
      boolean saves =
          PlainModel.cost(problem, PlainModel.with(plan, flow, null))
              < PlainModel.cost(problem, plan) - 1e-9;
      assertThat(!saves || plan[flow].anyLoad(loads.matrix()::holdsPeak)).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void aPreferenceForShortPathsAddsAShareOfTheUnsharedCost(long seed) {
    start(new SearchProblem(RandomCommodities.of(seed)));
    RouteOption option = plan[0].option();
    double[] expected = arcPrices(option.workingGraph(), PathRequest.PERMANENT, option.volumes());
    Arrays.setAll(
        expected, arc -> expected[arc] + 0.25 * prepared.size(0) * prepared.costs().rate()[arc]);

    loads.preferShortPaths(0.25);
    assertThat(arcPrices(option.workingGraph(), PathRequest.PERMANENT, option.volumes()))
        .containsExactly(expected, rounding());
  }

  @Test
  void volumesThatDoNotAddUpExactlyLeaveNothingBehind() {
    start(new SearchProblem(RandomCommodities.of(0, RandomCommodities.Prices.LINEAR, 3)));
    Score before = loads.score();
    List<double[]> volumes =
        Stream.generate(() -> random.doubles(problem.periodCount()).toArray()).limit(20).toList();
    for (int multiple : new int[] {1, -1}) {
      volumes.forEach(
          v ->
              loads.add(
                  plan[0].option().workingGraph(),
                  new int[] {0},
                  PathRequest.PERMANENT,
                  v,
                  multiple));
    }
    assertThat(loads.score()).isEqualTo(before);
  }
}
