package dev.sca.ssr.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.PathLimit;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.internal.problem.StubRelease;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutRequirementsTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyPlanHasTheLoadThatAnyResourcesAreSaidToNeed(boolean ofCommodities) {
    int met = 0;
    for (long seed = 0; seed < 60; seed++) {
      Problem problem =
          ofCommodities
              ? RandomCommodities.of(
                  seed, RandomCommodities.Prices.LINEAR, 1 + (int) (seed % 5 / 4))
              : RandomProblem.linear(seed).withoutPermanentRequests();
      List<double[]> plans =
          PlainModel.plans(problem).stream()
              .map(plan -> PlainModel.amounts(problem, PlainModel.cells(problem, plan)))
              .toList();
      CutRequirements needs = ofCommodities ? new CommodityCuts(problem) : new BackupCuts(problem);
      SplittableRandom random = new SplittableRandom(seed);
      for (int trial = 0; trial < 10; trial++) {
        Int2IntMap directions = new Int2IntOpenHashMap();
        random
            .ints(5, 0, problem.costs().size())
            .forEach(j -> directions.put(j, random.nextInt(problem.directions())));

        int[] rows =
            IntStream.range(0, problem.rowCount())
                .filter(
                    e ->
                        directions.getOrDefault(problem.resourceOfRow(e), -1)
                            == e % problem.directions())
                .toArray();

        for (CutRequirements.Need need : needs.of(rows).needs()) {
          double least =
              plans.stream()
                  .mapToDouble(
                      plan ->
                          IntStream.range(0, plan.length)
                              .filter(r -> need.resources().get(r))
                              .mapToDouble(r -> plan[r])
                              .sum())
                  .min()
                  .orElseThrow();
          assertThat(need.spare())
              .as("seed %d", seed)
              .isPositive()
              .isLessThanOrEqualTo(least + 1e-9);
          met += need.spare() > least - 1e-9 ? 1 : 0;
        }
      }
    }

    assertThat(met).isGreaterThan(20);
  }

  @Test
  void aNeedIsTheVolumeLessWhatIsReleasedOrSlackOnTheLinksThatAreLeft() {
    // 11 units leave the first of three parallel links. The second gets 2 back, and the third has
    // 3 of slack. The slack of the first is of no use.
    RoutingGraph graph =
        new RoutingGraph(
            new Graph(2, new int[3], new int[] {1, 1, 1}, false),
            new int[][] {{0}, {1}, {2}},
            false);
    int[] first = {0};
    int[] second = {1};
    CutRequirements needs =
        new BackupCuts(
            new Problem(
                new CostModel(Collections.nCopies(3, LinkCostFunction.linear("l", 1))),
                new int[] {0, 1, 2},
                1,
                new double[][] {{4, 0, 3}},
                1,
                List.of(
                    new PathRequest(
                        graph,
                        0,
                        1,
                        new double[] {11},
                        first,
                        first,
                        PathLimit.ANY,
                        second,
                        PathRequest.Origin.FRESH)),
                List.of(new StubRelease(graph, 0, second, new double[] {2}))));
    int[] all = {0, 1, 2};

    assertThat(needs.of(all).needs())
        .containsExactly(new CutRequirements.Need(BitSet.valueOf(new long[] {0b110}), 6));
    assertThat(needs.work(all)).isOne();
  }
}
