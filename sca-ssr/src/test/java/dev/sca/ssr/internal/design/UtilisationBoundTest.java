package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Ints;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.problem.Commodity;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.internal.problem.WorkingGraph;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.internal.bound.UtilisationBound;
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
import org.junit.jupiter.params.provider.MethodSource;

class UtilisationBoundTest {
  private static double bound(Design design) {
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      return new UtilisationBound(design).prove(control);
    }
  }

  /**
   * Returns the most that a cut must carry over what it has installed, in any failure and period.
   * By the max-flow min-cut theorem that is the least peak of one commodity that may split.
   */
  private static double fullestCut(Design design, boolean avoids) {
    WorkingGraph plane = design.plane(0);
    Graph graph = plane.graph();
    double fullest = 0;
    for (int side = 1; side < (1 << graph.nodeCount()) - 1; side++) {
      BitSet nodes = BitSet.valueOf(new long[] {side});
      for (int k = 0; k < design.failureCount(); k++) {
        double installed = 0;
        for (int arc = 0; arc < graph.linkCount(); arc++) {
          if (leaves(graph, nodes, graph.from(arc), graph.to(arc))
              && !(avoids && Ints.contains(plane.failuresOn()[arc], k))) {
            installed += design.tariffs().get(arc / design.directions()).equipment().installed();
          }
        }
        for (int h = 0; h < design.periodCount() && installed > 0; h++) {
          double volume = 0;
          for (Commodity c : design.commodities()) {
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

  private static boolean isFreeAndRestoredInFull(Design design) {
    return IntStream.range(0, design.commodities().size())
        .allMatch(c -> !design.commodities().get(c).isFixed() && design.guard(c).share() == 1);
  }

  @Test
  void theBoundNeverPassesTheLeastPeak() {
    for (long seed = 0; seed < 72; seed++) {
      Design design =
          RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, 1 + (int) (seed / 12 % 2));

      assertThat(bound(design))
          .as("seed %d", seed)
          .isPositive()
          .isLessThanOrEqualTo(PlainDesign.optimum(design, PlainDesign::peak).cost());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "RELEASING", "UNPROTECTED"})
  void forOneCommodityItIsNearThatOfTheFullestCut(RandomDesign.Kind kind) {
    List<RandomDesign> designs =
        LongStream.range(0, 24)
            .mapToObj(seed -> RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, List.of(kind)))
            .filter(UtilisationBoundTest::isFreeAndRestoredInFull)
            .toList();

    List<Double> shares =
        designs.stream()
            .map(
                design -> bound(design) / fullestCut(design, kind != RandomDesign.Kind.UNPROTECTED))
            .toList();
    assertThat(shares).allSatisfy(share -> assertThat(share).isBetween(0.9, 1.0));
    assertThat(shares).filteredOn(share -> share > 0.995).hasSizeGreaterThan(shares.size() * 3 / 4);
  }

  @Test
  void forSeveralItIsAboutThatOfTheFullestCutOrMore() {
    List<RandomDesign> designs =
        LongStream.range(0, 80)
            .mapToObj(
                seed ->
                    RandomDesign.of(
                        seed,
                        RandomDesign.Prices.INSTALLED,
                        Collections.nCopies(3, RandomDesign.Kind.SHARED)))
            .filter(UtilisationBoundTest::isFreeAndRestoredInFull)
            .toList();

    assertThat(designs)
        .isNotEmpty()
        .allSatisfy(
            design -> assertThat(bound(design)).isGreaterThan(0.99 * fullestCut(design, true)));
  }

  @Test
  void aFixedPathCountsInFullAndSoDoesItsBackupWhenItIsHit() {
    int raisedByTheBackup = 0;
    for (long seed = 0; seed < 200; seed++) {
      Design design =
          RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, List.of(RandomDesign.Kind.SHARED));
      if (!design.commodities().get(0).isFixed()) {
        continue;
      }
      Design bare =
          RandomDesign.of(
              seed, RandomDesign.Prices.INSTALLED, List.of(RandomDesign.Kind.UNPROTECTED));
      double working = PlainDesign.peak(bare, PlainDesign.start(bare)).cost();
      double bound = bound(design);

      assertThat(bound(bare)).as("seed %d", seed).isBetween(0.995 * working, working);
      assertThat(bound)
          .as("seed %d", seed)
          .isBetween(0.995 * working, PlainDesign.optimum(design, PlainDesign::peak).cost());
      raisedByTheBackup += bound > 1.01 * working ? 1 : 0;
    }

    assertThat(raisedByTheBackup).isPositive();
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomDesign#seeds")
  void aLinkWithNothingInstalledCarriesAnyLoad(long seed) {
    RandomDesign built = RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, 2);
    List<LinkCostFunction> tariffs = new ArrayList<>(built.tariffs());
    tariffs.set((int) (seed % tariffs.size()), LinkCostFunction.linear("l", 1));
    Design design = built.with(tariffs);

    assertThat(bound(design))
        .isBetween(
            0.0,
            PlainDesign.optimum(
                    design,
                    (same, placements) -> new Score(0, PlainDesign.peak(design, placements).cost()))
                .cost());
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED", "RELEASING"})
  void aFlowThatIsRestoredInPartStillCountsInFullWhileNothingIsDown(RandomDesign.Kind kind) {
    List<RandomDesign> designs =
        LongStream.range(0, 60)
            .mapToObj(seed -> RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, List.of(kind)))
            .filter(design -> design.guard(0).share() < 1)
            .toList();
    assertThat(designs).isNotEmpty();
    for (Design design : designs) {
      // The bound may take only the restored share of a flow that can release the rest.
      double share = design.guard(0).releases() ? design.guard(0).share() : 1;

      assertThat(bound(design))
          .isBetween(
              0.9 * share * fullestCut(design, false),
              PlainDesign.optimum(design, PlainDesign::peak).cost());
    }
  }

  @Test
  void aFixedFlowThatReleasesItsStubsIsNotCountedTwiceOnThem() {
    // A backup must cross the bridge too, so only a flow that keeps its stubs loads it twice.
    List<LinkCostFunction> tariffs =
        new ArrayList<>(Collections.nCopies(RandomDesign.LINKS - 1, installed(1000)));
    tariffs.add(installed(1));
    int checked = 0;
    for (long seed = 0; seed < 200; seed++) {
      Design keeping =
          RandomDesign.of(seed, RandomDesign.Prices.LINEAR, List.of(RandomDesign.Kind.PER_FAILURE))
              .with(tariffs);
      Design releasing =
          RandomDesign.of(seed, RandomDesign.Prices.LINEAR, List.of(RandomDesign.Kind.RELEASING))
              .with(tariffs);
      Commodity flow = keeping.commodities().get(0);
      if (flow.isFixed() && flow.fatal().length > 0 && keeping.fixedPath(0).length > 1) {
        assertThat(bound(keeping))
            .as("seed %d", seed)
            .isCloseTo((1 + keeping.guard(0).share()) * flow.volume(), withinPercentage(0.5));
        assertThat(bound(releasing))
            .as("seed %d", seed)
            .isCloseTo(flow.volume(), withinPercentage(0.5));
        checked++;
      }
    }

    assertThat(checked).isPositive();
  }

  private static LinkCostFunction installed(double capacity) {
    return new LinkCostFunction("l", 1, 0, Equipment.none().withInstalled(capacity));
  }
}
