package dev.sca.ssr.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.RandomCommodities;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RelaxationTest {
  private static Relaxation started(Problem problem, int sweeps) {
    return new Relaxation(
        new SearchProblem(problem),
        new Budget(1, sweeps, sweeps, 0, 1, 0, false),
        1,
        new SplittableRandom(1));
  }

  /** Returns the bound after each step. */
  private static List<Double> bounds(Relaxation relaxation) {
    List<Double> bounds = new ArrayList<>();
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      while (!relaxation.isDone()) {
        relaxation.step(control);
        bounds.add(relaxation.bound());
      }
    }
    return bounds;
  }

  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#problems")
  void theBoundNeverFallsAndNeverPassesTheOptimum(Problem problem) {
    List<Double> bounds = bounds(started(problem, 60));

    assertThat(bounds).isSorted();
    assertThat(Iterables.getLast(bounds)).isBetween(0.0, PlainModel.optimum(problem) + 1e-9);
  }

  @Test
  void theBoundIsNearTheCostOfTheSplitRouting() {
    int near = 0;
    for (long seed = 0; seed < 48; seed++) {
      Relaxation relaxation = started(RandomProblem.withoutReleases(seed), 100);
      double bound = Iterables.getLast(bounds(relaxation));
      double cost = relaxation.solver().loads().score().cost();
      assertThat(bound).as("seed %d", seed).isGreaterThanOrEqualTo(0.9 * cost);
      near += bound >= 0.99 * cost ? 1 : 0;
    }
    assertThat(near).isGreaterThan(30);
  }

  @ParameterizedTest
  @EnumSource(RandomCommodities.Kind.class)
  void itIsNotRoundedUpToADivisorThatHalfAVolumeMayFallShortOf(RandomCommodities.Kind kind) {
    // One commodity under equal prices has the greatest divisor: its whole volume on one link.
    for (long seed = 0; seed < 24; seed++) {
      Problem problem =
          RandomCommodities.priced(
              RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, List.of(kind)),
              j -> LinkCostFunction.linear("l", 3));
      assertThat(Iterables.getLast(bounds(started(problem, 24))))
          .as("seed %d", seed)
          .isPositive()
          .isLessThanOrEqualTo(PlainModel.optimum(problem));
    }
  }

  @Test
  void commoditiesHaveABoundFromTheFirstSweep() {
    assertThat(
            bounds(started(RandomCommodities.of(0, RandomCommodities.Prices.LINEAR, 3), 40)).get(0))
        .isPositive();
  }

  @Test
  void onlyALimitedNumberOfSweepsIsAddedWhileTheBoundIsFar() {
    Relaxation unproven = started(RandomProblem.withoutReleases(0), 40);
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      for (int i = 0; i < 1000; i++) {
        unproven.extendIfFar(control);
      }
    }
    assertThat(unproven.extension()).isBetween(1, 400);
  }

  @Test
  void itEndsEarlyWhenNothingIsLeftToProve() {
    Problem problem =
        RandomProblem.withOrigin(RandomProblem.withoutReleases(0), PathRequest.Origin.PINNED);
    Relaxation relaxation = started(problem, 4000);

    assertThat(bounds(relaxation)).hasSizeLessThan(3000);
    assertThat(relaxation.bound()).isCloseTo(PlainModel.optimum(problem), withinPercentage(0.1));
    try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
      relaxation.extendIfFar(control);
    }
    assertThat(relaxation.extension()).isZero();
  }
}
