package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.internal.objective.Score;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class UtilisationBoundTest {
  private static double bound(Problem problem) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      return new UtilisationBound(problem, PlainModel.installed(problem)).prove(control);
    }
  }

  /**
   * Returns the most that a cut must carry over what it has installed, in any failure and period.
   * By the max-flow min-cut theorem that is the least peak of one commodity that may split.
   */
  private static double fullestCut(Problem problem, boolean avoids) {
    WorkingGraph workingGraph = problem.choices().workingGraph(0);
    Graph graph = workingGraph.graph();
    double fullest = 0;
    for (int side = 1; side < (1 << graph.nodeCount()) - 1; side++) {
      BitSet nodes = BitSet.valueOf(new long[] {side});
      for (int k = 0; k < problem.failureCount(); k++) {
        double installed = 0;
        for (int arc = 0; arc < graph.linkCount(); arc++) {
          if (leaves(graph, nodes, graph.from(arc), graph.to(arc))
              && !(avoids && Ints.contains(workingGraph.failuresOn()[arc], k))) {
            installed += problem.costs().link(arc / problem.directions()).equipment().installed();
          }
        }
        for (int h = 0; h < problem.periodCount() && installed > 0; h++) {
          double volume = 0;
          for (Commodity c : problem.commodities()) {
            volume +=
                leaves(graph, nodes, c.source(), c.target()) && !c.isFatal(k) ? c.volumes()[h] : 0;
          }
          fullest = Math.max(fullest, volume / installed);
        }
      }
    }
    return fullest;
  }

  private static boolean leaves(Graph graph, BitSet nodes, int from, int to) {
    return nodes.get(from) != nodes.get(to) && (nodes.get(from) || !graph.directed());
  }

  private static boolean isFreeAndRestoredInFull(Problem problem) {
    return IntStream.range(0, problem.commodities().size())
        .allMatch(
            c ->
                !problem.commodities().get(c).isFixed()
                    && problem.commodities().get(c).requirement().share() == 1);
  }

  @Test
  void theBoundNeverPassesTheLeastPeak() {
    for (long seed = 0; seed < 72; seed++) {
      Problem problem =
          RandomCommodities.of(seed, RandomCommodities.Prices.INSTALLED, 1 + (int) (seed / 12 % 2));

      assertThat(bound(problem))
          .as("seed %d", seed)
          .isPositive()
          .isLessThanOrEqualTo(leastUtilisation(problem, PlainModel.installed(problem)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "RELEASING", "UNPROTECTED"})
  void forOneCommodityItIsNearThatOfTheFullestCut(RandomCommodities.Kind kind) {
    List<Problem> problems =
        LongStream.range(0, 24)
            .mapToObj(
                seed ->
                    RandomCommodities.of(seed, RandomCommodities.Prices.INSTALLED, List.of(kind)))
            .filter(UtilisationBoundTest::isFreeAndRestoredInFull)
            .toList();

    List<Double> shares =
        problems.stream()
            .map(
                problem ->
                    bound(problem)
                        / fullestCut(problem, kind != RandomCommodities.Kind.UNPROTECTED))
            .toList();
    assertThat(shares).allSatisfy(share -> assertThat(share).isBetween(0.9, 1.0));
    assertThat(shares).filteredOn(share -> share > 0.995).hasSizeGreaterThan(shares.size() * 3 / 4);
  }

  @Test
  void forSeveralItIsAboutThatOfTheFullestCutOrMore() {
    List<Problem> problems =
        LongStream.range(0, 80)
            .mapToObj(
                seed ->
                    RandomCommodities.of(
                        seed,
                        RandomCommodities.Prices.INSTALLED,
                        Collections.nCopies(3, RandomCommodities.Kind.SHARED)))
            .filter(UtilisationBoundTest::isFreeAndRestoredInFull)
            .toList();

    assertThat(problems)
        .isNotEmpty()
        .allSatisfy(
            problem -> assertThat(bound(problem)).isGreaterThan(0.99 * fullestCut(problem, true)));
  }

  @Test
  void aFixedPathCountsInFullAndSoDoesItsBackupWhenItIsHit() {
    int raisedByTheBackup = 0;
    for (long seed = 0; seed < 200; seed++) {
      Problem problem =
          RandomCommodities.of(
              seed, RandomCommodities.Prices.INSTALLED, List.of(RandomCommodities.Kind.SHARED));
      if (!problem.commodities().get(0).isFixed()) {
        continue;
      }
      Problem bare =
          RandomCommodities.of(
              seed,
              RandomCommodities.Prices.INSTALLED,
              List.of(RandomCommodities.Kind.UNPROTECTED));
      double working =
          PlainModel.utilisation(bare, PlainModel.installed(bare), PlainModel.start(bare)).cost();
      double bound = bound(problem);

      assertThat(bound(bare)).as("seed %d", seed).isBetween(0.995 * working, working);
      assertThat(bound)
          .as("seed %d", seed)
          .isBetween(0.995 * working, leastUtilisation(problem, PlainModel.installed(problem)));
      raisedByTheBackup += bound > 1.01 * working ? 1 : 0;
    }

    assertThat(raisedByTheBackup).isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "RELEASING"})
  void aFlowThatIsRestoredInPartStillCountsInFullWhileNothingIsDown(RandomCommodities.Kind kind) {
    List<Problem> problems =
        LongStream.range(0, 60)
            .mapToObj(
                seed ->
                    RandomCommodities.of(seed, RandomCommodities.Prices.INSTALLED, List.of(kind)))
            .filter(problem -> problem.commodities().get(0).requirement().share() < 1)
            .toList();
    assertThat(problems).isNotEmpty();
    for (Problem problem : problems) {
      // The bound may take only the restored share of a flow that can release the rest.
      double share =
          problem.commodities().get(0).requirement().releases()
              ? problem.commodities().get(0).requirement().share()
              : 1;

      assertThat(bound(problem))
          .isBetween(
              0.9 * share * fullestCut(problem, false),
              leastUtilisation(problem, PlainModel.installed(problem)));
    }
  }

  @Test
  void aFixedFlowThatReleasesItsStubsIsNotCountedTwiceOnThem() {
    // A backup must cross the bridge too, so only a flow that keeps its stubs loads it twice.
    List<LinkCostFunction> costFunctions =
        new ArrayList<>(Collections.nCopies(RandomCommodities.LINKS - 1, installed(1000)));
    costFunctions.add(installed(1));
    int checked = 0;
    for (long seed = 0; seed < 200; seed++) {
      Problem keeping =
          RandomCommodities.priced(
              RandomCommodities.of(
                  seed,
                  RandomCommodities.Prices.LINEAR,
                  List.of(RandomCommodities.Kind.PER_FAILURE)),
              costFunctions::get);
      Problem releasing =
          RandomCommodities.priced(
              RandomCommodities.of(
                  seed, RandomCommodities.Prices.LINEAR, List.of(RandomCommodities.Kind.RELEASING)),
              costFunctions::get);
      Commodity flow = keeping.commodities().get(0);
      if (flow.isFixed() && flow.fatal().length > 0 && keeping.choices().fixedPath(0).length > 1) {
        assertThat(bound(keeping))
            .as("seed %d", seed)
            .isCloseTo(
                (1 + keeping.commodities().get(0).requirement().share())
                    * Doubles.max(flow.volumes()),
                withinPercentage(0.5));
        assertThat(bound(releasing))
            .as("seed %d", seed)
            .isCloseTo(Doubles.max(flow.volumes()), withinPercentage(0.5));
        checked++;
      }
    }

    assertThat(checked).isPositive();
  }

  private static LinkCostFunction installed(double capacity) {
    return new LinkCostFunction("l", 1, 0, Equipment.none().withInstalled(capacity));
  }

  private static double leastUtilisation(Problem problem, double[] capacities) {
    return PlainModel.optimum(
            problem, plan -> new Score(0, PlainModel.utilisation(problem, capacities, plan).cost()))
        .cost();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.POSITIVE_INFINITY})
  void aLinkWithNoCapacityOrWithNoLimitCarriesAnyLoad(double capacity) {
    for (long seed = 0; seed < 18; seed++) {
      Problem problem = RandomCommodities.of(seed, RandomCommodities.Prices.INSTALLED, 2);
      double[] capacities = PlainModel.installed(problem);
      capacities[(int) (seed % capacities.length)] = capacity;
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        assertThat(new UtilisationBound(problem, capacities).prove(control))
            .as("seed %d", seed)
            .isBetween(0.0, leastUtilisation(problem, capacities));
      }
    }
  }
}
