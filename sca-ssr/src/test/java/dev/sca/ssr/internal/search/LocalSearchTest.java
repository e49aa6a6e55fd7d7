package dev.sca.ssr.internal.search;

import static dev.sca.ssr.internal.search.Candidates.checked;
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
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LocalSearchTest {
  /** Returns the least cost over the routings of one flow. */
  private static double leastByMoving(Candidate from, int flow) {
    return PlainModel.routings(from.layout(), flow).stream()
        .mapToDouble(
            routing ->
                PlainModel.cost(from.layout(), PlainModel.with(from.routings(), flow, routing)))
        .min()
        .orElseThrow();
  }

  /** Returns whether a flow is a request whose paths all cost the sum of their links' prices. */
  private static boolean hasAdditivePrices(SearchProblem prepared, int flow) {
    return prepared.isRequest(flow) && prepared.request(flow).routingGraph().isDirect();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#linearProblems")
  void anImprovementNeverRaisesTheCostAndSaysWhetherItFell(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    LocalSearch search = Candidates.onAnyPlan(prepared, new SplittableRandom(1));
    for (int noise : new int[] {2, 0}) {
      // Noise makes the finder offer routings that in truth cost more.
      search.state().finder().setNoise(noise);
      for (int flow : prepared.movable()) {
        Candidate before = search.present();
        boolean fell = search.improve(flow);
        double after = checked(search.present()).cost();
        assertThat(after).isLessThan(before.cost() + 1e-9);
        assertThat(fell).isEqualTo(after < before.cost() - 1e-9);
        if (noise == 0 && hasAdditivePrices(prepared, flow)) {
          assertThat(after).isCloseTo(leastByMoving(before, flow), within(1e-6));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void constructionGivesTheLastFreshRequestItsCheapestPath(long seed) {
    SearchProblem prepared =
        new SearchProblem(
            RandomProblem.withOrigin(RandomProblem.onOnePool(seed, 5), PathRequest.Origin.FRESH));
    LocalSearch search = new LocalSearch(prepared, new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      search.construct(prepared.movable(), control);
    }
    assertThat(checked(search.present()).cost())
        .isCloseTo(leastByMoving(search.present(), 4), within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void aDescentEndsWhereNoMoveHelpsAndShorteningIsFree(Problem problem) {
    SearchProblem prepared = new SearchProblem(problem);
    LocalSearch search = new LocalSearch(prepared, new SplittableRandom(1));
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      search.construct(prepared.movable(), control);
      search.descend(prepared.movable(), 100, control);
      Candidate descended = checked(search.present());
      search.shortenPaths(control);
      Candidate shortened = checked(search.present());

      assertThat(descended.score().beats(shortened.score())).isFalse();
      for (int flow : prepared.movable()) {
        if (problem.costs().isLinear() && hasAdditivePrices(prepared, flow)) {
          assertThat(leastByMoving(descended, flow)).isCloseTo(descended.cost(), within(1e-6));
        }
        if (prepared.isRequest(flow)
            && prepared.request(flow).origin() == PathRequest.Origin.WARM
            && !Arrays.equals(shortened.routings()[flow].path(), prepared.request(flow).start())) {
          Score back =
              PlainModel.score(
                  prepared.problem(),
                  PlainModel.with(shortened.routings(), flow, prepared.start()[flow]));
          assertThat(PlainModel.score(prepared.problem(), shortened.routings()).beats(back))
              .isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"FRESH, 0, 1", "WARM, 0, 2", "FRESH, 1, 1", "WARM, 1, 2"})
  void shorteningTakesTheShortestFreePathOrTheEarlierOne(
      PathRequest.Origin origin, double installed, int hops) {
    // A pinned request holds spare on all of a triangle, so a smaller one in another failure is
    // free.
    Graph triangle = new Graph(3, new int[] {0, 0, 2}, new int[] {1, 2, 1}, false);
    RoutingGraph graph = new RoutingGraph(triangle, new int[][] {{0}, {1}, {2}}, false);
    int[] direct = {0};
    int[] detour = {1, 2};
    PathRequest small =
        new PathRequest(
            graph,
            0,
            1,
            new double[] {1},
            new int[] {0},
            new int[0],
            PathLimit.ANY,
            detour,
            origin);
    PathRequest large =
        new PathRequest(
            graph,
            0,
            1,
            new double[] {5},
            new int[] {1},
            new int[0],
            PathLimit.ANY,
            direct,
            PathRequest.Origin.PINNED);
    List<LinkCostFunction> costFunctions =
        Stream.generate(
                () -> new LinkCostFunction("l", 1, 0, Equipment.none().withInstalled(installed)))
            .limit(3)
            .toList();
    List<PathRequest> requests =
        List.of(small, large, large.startingFrom(detour, PathRequest.Origin.PINNED));
    SearchProblem prepared =
        new SearchProblem(
            new Problem(
                new CostModel(costFunctions),
                new int[] {0, 1, 2},
                1,
                new double[1][3],
                2,
                requests,
                List.of()));
    LocalSearch search = new LocalSearch(prepared, new SplittableRandom(1));
    search.state().set(0, prepared.start()[0].withPath(hops == 1 ? detour : direct));

    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      search.shortenPaths(control);
    }

    assertThat(search.present().routings()[0].path()).hasSize(hops);
  }
}
