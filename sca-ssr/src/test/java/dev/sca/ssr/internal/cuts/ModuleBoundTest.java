package dev.sca.ssr.internal.cuts;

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
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.Solvers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleBoundTest {
  private static final SearchEngine ENGINE = (SearchEngine) Solvers.search();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wholeModulesRaiseTheBoundButNeverPastTheOptimum(boolean ofCommodities) {
    int raised = 0;
    int met = 0;
    for (long seed = 0; seed < Long.getLong("seeds", 120); seed++) {
      Problem problem =
          ofCommodities
              ? RandomCommodities.of(seed, RandomCommodities.Prices.EQUIPPED, 1)
              : RandomProblem.modular(seed);
      double optimum = PlainModel.optimum(problem);
      if (!Double.isFinite(optimum)) {
        continue;
      }
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        double bound =
            ENGINE.moduleBound(problem, RandomProblem.links(), 0, 2 * optimum + 1, control);
        assertThat(bound).as("seed %d", seed).isBetween(0.0, optimum + 1e-9);
        raised += bound > 1.05 * ENGINE.costBound(problem, Effort.QUICK, control) ? 1 : 0;
        met += optimum > 0 && bound > 0.999 * optimum ? 1 : 0;
      }
    }

    assertThat(raised).isPositive();
    assertThat(met).isPositive();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCutNeedsWholeModulesOnTheLinksThatAreLeft(boolean permanent) {
    // 11 units leave a cut link for two others, which need two modules of 10 between them.
    Graph links = new Graph(2, new int[3], new int[] {1, 1, 1}, false);
    PathRequest request =
        new PathRequest(
            new RoutingGraph(links, new int[][] {{0}, {1}, {2}}, false),
            0,
            1,
            new double[] {11},
            permanent ? PathRequest.PERMANENT : new int[] {0},
            new int[] {0},
            PathLimit.ANY,
            new int[] {1},
            PathRequest.Origin.FRESH);
    List<LinkCostFunction> costFunctions =
        Stream.of(11, 0, 0)
            .map(load -> new LinkCostFunction("l", 1, load, Equipment.none().withModule(10, 7)))
            .toList();
    Problem problem =
        new Problem(
            new CostModel(costFunctions),
            new int[] {0, 1, 2},
            1,
            new double[1][3],
            1,
            List.of(request),
            List.of());
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      assertThat(ENGINE.costBound(problem, Effort.NORMAL, control)).isBetween(7.69, 7.7);
      assertThat(ENGINE.moduleBound(problem, links, 0, 100, control)).isCloseTo(14, within(1e-6));
    }
  }

  /**
   * Returns the bound for 11 units that leave the first of three links from node 0 to node 1, or
   * back if they are not forwards. The other two links have some equipment.
   */
  private static double boundOnACut(boolean directed, boolean forwards, Equipment equipment) {
    Graph arcs = new Graph(2, new int[] {0, 1, 0, 1, 0, 1}, new int[] {1, 0, 1, 0, 1, 0}, true);
    int direction = forwards ? 0 : 1;
    PathRequest request =
        new PathRequest(
            new RoutingGraph(arcs, new int[][] {{0}, {1}, {2}, {3}, {4}, {5}}, false),
            direction,
            1 - direction,
            new double[] {11},
            new int[] {0},
            new int[] {0, 1},
            PathLimit.ANY,
            new int[] {2 + direction},
            PathRequest.Origin.FRESH);
    // A directed link is a resource of its own, and a duplex one has a row for each direction.
    int count = directed ? 6 : 3;
    List<LinkCostFunction> costFunctions =
        new ArrayList<>(Collections.nCopies(count, new LinkCostFunction("l", 1, 0, equipment)));
    // A resource that is no link of the graph comes first.
    costFunctions.add(0, new LinkCostFunction("other", 1, 0, Equipment.none().withModule(10, 7)));
    ModuleBound bound =
        new ModuleBound(
            new Problem(
                new CostModel(costFunctions),
                IntStream.rangeClosed(1, count).toArray(),
                6 / count,
                new double[1][6],
                1,
                List.of(request),
                List.of()),
            1,
            100);
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      bound.addCuts(
          directed ? arcs : new Graph(2, new int[3], new int[] {1, 1, 1}, false), control);
      return bound.prove(control);
    }
  }

  @Test
  void aFlowThatFitsNoLinkNeedsAModuleThoughTheCutHasRoom() {
    Equipment equipment = Equipment.none().withInstalled(10).withModule(10, 7);

    assertThat(boundOnACut(false, true, equipment)).isCloseTo(7, within(1e-6));
    assertThat(boundOnACut(false, true, equipment.withInstalled(11))).isZero();
  }

  @Test
  void aFixedCostIsPaidWholeOnOneLinkOfACut() {
    Equipment equipment = Equipment.none().withModule(10, 7).withFixedCost(20);

    assertThat(boundOnACut(false, true, equipment)).isCloseTo(34, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  void aCutIsPricedInEitherDirection(boolean directed, boolean forwards) {
    Equipment none = Equipment.none();

    assertThat(boundOnACut(directed, forwards, none.withModule(10, 7))).isCloseTo(14, within(1e-6));
    assertThat(boundOnACut(directed, forwards, none.withInstalled(2))).isCloseTo(9, within(1e-6));
    assertThat(
            boundOnACut(
                directed, forwards, none.withInstalled(2).withMaxUtilisation(0.5).withModule(4, 3)))
        .isCloseTo(15, within(1e-6));
  }
}
