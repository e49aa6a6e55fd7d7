package dev.sca.ssr.internal.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.ssr.PlainDesign;
import dev.sca.ssr.RandomDesign;
import dev.sca.ssr.Solvers;
import dev.sca.ssr.internal.objective.Score;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DesignSearchTest {
  private static final Designer DESIGNER = (Designer) Solvers.search();

  private static Routing[] validPlacements(Designer.Proposal proposal) {
    Routing[] placements = proposal.placements().toArray(Routing[]::new);
    assertThat(PlainDesign.allows(proposal.design(), placements)).isTrue();
    return placements;
  }

  private static SolveControl control(int threads, double targetGap, List<Progress> reports) {
    return new SolveControl(
        new SolveControl.Settings(Effort.QUICK, 1, threads, null, null, targetGap, reports::add));
  }

  @Test
  void itMostlyFindsTheLeastCostAndItsBoundHolds() {
    int reached = 0;
    for (long seed = 0; seed < 36; seed++) {
      Design design = RandomDesign.of(seed);
      Score optimum = PlainDesign.optimum(design, PlainDesign::cost);
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        Designer.Proposal proposal = DESIGNER.cheapest(() -> design, () -> design, control);

        assertThat(proposal.bound()).as("seed %d", seed).isBetween(0.0, optimum.cost());
        reached += PlainDesign.cost(design, validPlacements(proposal)).equals(optimum) ? 1 : 0;
      }
    }

    assertThat(reached).isGreaterThan(30);
  }

  @Test
  void itMostlyFindsTheLeastPeakAndClaimsNoBound() {
    int reached = 0;
    for (long seed = 0; seed < 24; seed++) {
      Design design = RandomDesign.of(seed, RandomDesign.Prices.INSTALLED, 3);
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        Designer.Proposal proposal = DESIGNER.emptiest(() -> design, control);

        assertThat(proposal.bound()).isNaN();
        reached +=
            PlainDesign.peak(design, validPlacements(proposal))
                    .equals(PlainDesign.optimum(design, PlainDesign::peak))
                ? 1
                : 0;
      }
    }

    assertThat(reached).isGreaterThan(20);
  }

  @Test
  void tighteningMostlyLowersTheCostAndKeepsToCeilingsThatTheStartJustMeets() {
    int lowered = 0;
    for (long seed = 0; seed < 24; seed++) {
      RandomDesign open = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 4);
      Routing[] start = PlainDesign.start(open);
      double ceiling = Doubles.max(PlainDesign.capacities(open, PlainDesign.cells(open, start)));
      Design design =
          open.with(
              open.tariffs().stream()
                  .map(
                      t ->
                          new LinkCostFunction(
                              "l", t.rate(), 0, Equipment.none().withCeiling(ceiling)))
                  .toList());
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        Score score =
            PlainDesign.cost(design, validPlacements(DESIGNER.tighten(() -> design, control)));

        assertThat(score.excess()).as("seed %d", seed).isZero();
        assertThat(score.cost())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(PlainDesign.cost(design, start).cost());
        lowered += score.beats(PlainDesign.cost(design, start)) ? 1 : 0;
      }
    }

    assertThat(lowered).isGreaterThan(12);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void threadsDoNotChangeThePlanAndTheReportsEndOnIt(long seed) {
    Design design = RandomDesign.of(seed, RandomDesign.Prices.LINEAR, 5);
    List<double[][]> plans = new ArrayList<>();
    for (int threads : new int[] {1, 3}) {
      List<Progress> reports = new ArrayList<>();
      try (SolveControl control = control(threads, 0, reports)) {
        Designer.Proposal proposal = DESIGNER.cheapest(() -> design, () -> design, control);

        Routing[] placements = validPlacements(proposal);
        plans.add(PlainDesign.cells(design, placements));
        Progress last = reports.get(reports.size() - 1);
        assertThat(last.cost()).isEqualTo(PlainDesign.cost(design, placements).cost());
        assertThat(last.lowerBound()).hasValue(proposal.bound());
        assertThat(last.fraction() == 1 || last.cost() == proposal.bound()).isTrue();
        assertThat(reports.stream().map(Progress::fraction).toList()).doesNotHaveDuplicates();
      }
    }

    assertThat(plans.get(1)).isDeepEqualTo(plans.get(0));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTargetGapEndsTheSearchOnlyOnAPlanWithinTheCeilings(boolean fits) {
    LinkCostFunction tariff =
        new LinkCostFunction("l", 1, 0, Equipment.none().withCeiling(fits ? 1000 : 0.1));
    Design design = RandomDesign.of(0).with(Collections.nCopies(RandomDesign.LINKS, tariff));
    List<Progress> reports = new ArrayList<>();
    try (SolveControl control = control(1, 0.99, reports)) {
      DESIGNER.cheapest(() -> design, () -> design, control);
    }

    assertThat(reports.get(reports.size() - 1).fraction() < 1).isEqualTo(fits);
  }

  @Test
  void withNoTimeItReturnsTheStartAndProvesNothing() {
    Design design = RandomDesign.of(0, RandomDesign.Prices.INSTALLED, 3);
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(
                Effort.NORMAL, 1, 1, null, Duration.ZERO, 0, progress -> {}))) {
      Designer.Proposal proposal = DESIGNER.cheapest(() -> design, () -> design, control);

      assertThat(PlainDesign.cells(design, validPlacements(proposal)))
          .isDeepEqualTo(PlainDesign.cells(design, PlainDesign.start(design)));
      assertThat(proposal.bound()).isZero();
      assertThat(DESIGNER.provePeak(design, control)).isZero();
    }
  }

  @Test
  void everyLaneGetsADesignOfItsOwnSinceNoneIsThreadSafe() {
    List<Design> made = new ArrayList<>();
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      Designer.Proposal proposal =
          DESIGNER.tighten(
              () -> {
                made.add(RandomDesign.of(0));
                return Iterables.getLast(made);
              },
              control);

      assertThat(proposal.placements()).allMatch(p -> p.option().design() == proposal.design());
    }

    Design first = made.get(0);
    assertThat(made)
        .hasSize(DesignBudget.of(first, PlainDesign.start(first), true, Effort.QUICK).lanes());
  }
}
