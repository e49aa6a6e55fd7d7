package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the bounds past the relaxation with the optimum that enumeration finds. */
class BranchAndCutTest {
  private record Bounds(double relaxed, double tiered, double branched, double optimum) {
    static Bounds of(Problem problem) {
      SearchProblem prepared = new SearchProblem(problem);
      try (SolveControl control = SolveControl.unlimited(Effort.THOROUGH)) {
        double relaxed =
            Relaxation.prove(
                prepared,
                new Budget(1, 400, 400, 0, 1, 0, false),
                new SplittableRandom(1),
                control);
        return new Bounds(
            relaxed,
            tighten(prepared, false, control),
            tighten(prepared, true, control),
            PlainModel.optimum(problem));
      }
    }

    private static double tighten(SearchProblem prepared, boolean branches, SolveControl control) {
      Budget budget = new Budget(1, 0, 0, 0, 1, 1000, branches);
      BranchAndCut branchAndCut =
          new BranchAndCut(prepared, prepared.start(), 0, budget, new SplittableRandom(1));
      while (!branchAndCut.isDone()) {
        branchAndCut.step(control);
      }
      return branchAndCut.bound();
    }
  }

  private static boolean mayCrossARowTwice(PathRequest request) {
    return PlainModel.paths(request).stream()
        .map(
            path ->
                Arrays.stream(path)
                    .flatMap(l -> Arrays.stream(request.routingGraph().rowsOf(l)))
                    .toArray())
        .anyMatch(rows -> Arrays.stream(rows).distinct().count() < rows.length);
  }

  @Test
  void tiersAndBranchesRaiseTheBoundButNeverPastTheOptimum() {
    int twice = 0;
    int raisedByTiers = 0;
    int raisedByBranches = 0;
    for (long seed = 0; seed < 60; seed++) {
      Problem problem = RandomProblem.withoutReleases(seed);
      Bounds bounds = Bounds.of(problem);
      assertThat(Math.max(bounds.tiered, bounds.branched))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(bounds.optimum + 1e-9);
      boolean raised = bounds.tiered > bounds.relaxed * 1.005;
      raisedByTiers += raised ? 1 : 0;
      raisedByBranches += bounds.branched > bounds.tiered * 1.005 ? 1 : 0;
      twice +=
          raised && problem.requests().stream().anyMatch(BranchAndCutTest::mayCrossARowTwice)
              ? 1
              : 0;
    }

    assertThat(List.of(raisedByTiers, raisedByBranches, twice)).allMatch(count -> count >= 2);
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void branchesHoldWithReleasesAndEquipment(long seed) {
    Bounds bounds = Bounds.of(RandomProblem.of(seed));
    assertThat(bounds.branched).isBetween(bounds.tiered - 1e-9, bounds.optimum + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 51, 120})
  void itEndsAtTheFirstProofAfterItsSweepsAreSpent(int sweeps) {
    SearchProblem prepared = new SearchProblem(RandomProblem.withoutReleases(0));
    BranchAndCut branchAndCut =
        new BranchAndCut(
            prepared,
            prepared.start(),
            0,
            new Budget(1, 0, 0, 0, 1, sweeps, true),
            new SplittableRandom(1));
    int work = 0;
    try (SolveControl control = SolveControl.unlimited(Effort.THOROUGH)) {
      while (!branchAndCut.isDone()) {
        work += branchAndCut.step(control);
      }
    }

    assertThat(work).isBetween(sweeps, sweeps + Budget.TIER_SWEEPS - 1);
    assertThat(branchAndCut.bound()).isPositive();
  }
}
