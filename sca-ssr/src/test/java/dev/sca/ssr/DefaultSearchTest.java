package dev.sca.ssr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import dev.sca.core.Equipment;
import dev.sca.core.internal.cost.LinkCostFunction;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SearchEngine;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.StopReason;
import dev.sca.ssr.internal.objective.Score;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default solver against the optima that enumeration finds. */
class DefaultSearchTest {
  private static final SearchEngine ENGINE = new DefaultSearch();

  private final List<Progress> reports = new ArrayList<>();

  private SolveControl control(int threads, Duration limit, double targetGap) {
    reports.clear();
    return new SolveControl(
        new SolveControl.Settings(Effort.QUICK, 1, threads, null, limit, targetGap, reports::add));
  }

  private static Routing[] validPlan(Problem problem, Solution solution) {
    Routing[] plan = PlainModel.plan(problem, solution.routings(), solution.paths());
    assertThat(PlainModel.allows(problem, plan)).isTrue();
    return plan;
  }

  private Solution solve(Problem problem, int threads, Duration limit, double targetGap) {
    try (SolveControl control = control(threads, limit, targetGap)) {
      Solution solution = ENGINE.solve(problem, control);
      Score score = PlainModel.score(problem, validPlan(problem, solution));
      assertThat(solution.cost()).isCloseTo(score.cost(), within(1e-6));
      assertThat(solution.fits()).isEqualTo(score.fits());
      return solution;
    }
  }

  @Test
  void itMostlyReachesTheOptimumAndClaimsOnlyWhatItProves() {
    List<String> missed = new ArrayList<>();
    for (Named<Problem> named : RandomProblem.problems().toList()) {
      double optimum = PlainModel.optimum(named.getPayload());
      Solution solution = solve(named.getPayload(), 1, null, 0);
      double bound = solution.bound().orElseThrow();
      if (solution.fits()) {
        assertThat(bound).as(named.getName()).isBetween(0.0, optimum + 1e-9);
      }
      assertThat(solution.reason())
          .as(named.getName())
          .isEqualTo(
              solution.fits() && Solution.meets(solution.cost(), bound)
                  ? StopReason.OPTIMAL
                  : StopReason.FINISHED);
      if (Math.abs(solution.cost() - optimum) > 1e-9) {
        missed.add(named.getName());
      }
    }
    assertThat(missed)
        .hasSizeLessThan(12)
        .filteredOn(name -> name.startsWith("requests"))
        .hasSizeLessThan(3);
  }

  @Test
  void theBoundWithNoSearchIsMostlyNearTheOptimum() {
    List<Double> shares = new ArrayList<>();
    for (Named<Problem> named : RandomProblem.linearProblems().toList()) {
      double optimum = PlainModel.optimum(named.getPayload());
      try (SolveControl control = SolveControl.unlimited(Effort.NORMAL)) {
        double bound = ENGINE.costBound(named.getPayload(), Effort.NORMAL, control);
        assertThat(bound).as(named.getName()).isBetween(0.5 * optimum, optimum + 1e-9);
        shares.add(optimum == 0 ? 1 : bound / optimum);
      }
    }
    assertThat(shares).filteredOn(share -> share > 0.9).hasSizeGreaterThan(shares.size() / 2);
  }

  /** The search may not move these requests, but a plan may, so the bound must allow for that. */
  @ParameterizedTest
  @MethodSource("dev.sca.ssr.RandomProblem#seeds")
  void theBoundIsThatOfTheRelaxedProblem(long seed) {
    Problem free = RandomProblem.linear(seed);
    Problem pinned = RandomProblem.withOrigin(free, PathRequest.Origin.PINNED).relaxedTo(free);
    assertThat(solve(pinned, 1, null, 0).bound().orElseThrow())
        .isLessThan(PlainModel.optimum(free) + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 0, Double.POSITIVE_INFINITY})
  void itMostlyFindsTheLeastUtilisationWhateverOneCapacityIs(double capacity) {
    int reached = 0;
    for (long seed = 0; seed < 12; seed++) {
      Problem problem = RandomCommodities.of(seed, RandomCommodities.Prices.INSTALLED, 2);
      double[] capacities = PlainModel.installed(problem);
      capacities[(int) (seed % capacities.length)] = capacity;
      Function<Routing[], Score> measure =
          plan -> PlainModel.utilisation(problem, capacities, plan);
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        Solution solution = ENGINE.minimiseMaxUtilisation(problem, capacities, control);
        Score score = measure.apply(validPlan(problem, solution));
        assertThat(solution.bound()).isEmpty();
        assertThat(solution.cost()).isCloseTo(score.cost(), PlainModel.ROUNDING);
        assertThat(measure.apply(PlainModel.start(problem)).beats(score))
            .as("seed %d", seed)
            .isFalse();
        reached += PlainModel.optimum(problem, measure).beats(score) ? 0 : 1;
      }
    }
    assertThat(reached).isGreaterThan(8);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothObjectivesMostlyImproveWithinCeilingsThatTheStartJustMeets(boolean byUtilisation) {
    int improved = 0;
    for (long seed = 0; seed < 12; seed++) {
      Problem open = RandomCommodities.of(seed, RandomCommodities.Prices.LINEAR, 4);
      Routing[] start = PlainModel.start(open);
      Equipment ceiling =
          Equipment.none()
              .withCeiling(Doubles.max(PlainModel.amounts(open, PlainModel.cells(open, start))));
      Problem problem =
          RandomCommodities.priced(
              open, j -> new LinkCostFunction("l", open.costs().link(j).rate(), 0, ceiling));
      // Only its ceiling keeps the load off the link with room for everything.
      double[] capacities = {1000, 1, 2, 1, 2, 1, 1000};
      Function<Routing[], Score> measure =
          plan ->
              byUtilisation
                  ? PlainModel.utilisation(problem, capacities, plan)
                  : PlainModel.score(problem, plan);
      try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
        Routing[] plan =
            validPlan(
                problem,
                byUtilisation
                    ? ENGINE.minimiseMaxUtilisation(problem, capacities, control)
                    : ENGINE.minimiseCost(problem, false, control));
        assertThat(PlainModel.score(problem, plan).excess()).as("seed %d", seed).isZero();
        assertThat(measure.apply(start).beats(measure.apply(plan))).as("seed %d", seed).isFalse();
        improved += measure.apply(plan).beats(measure.apply(start)) ? 1 : 0;
      }
    }
    assertThat(improved).isGreaterThan(5);
  }

  static Stream<Named<Problem>> smallAndLarge() {
    return Stream.of(
        Named.of("requests", RandomProblem.onOnePool(1, 30)),
        Named.of("commodities", RandomCommodities.of(1, RandomCommodities.Prices.LINEAR, 5)),
        Named.of("mixed", RandomCommodities.mixed(2, RandomCommodities.Prices.EQUIPPED)),
        Named.of("many requests", RandomProblem.large(3)),
        Named.of(
            "many commodities", RandomCommodities.of(0, RandomCommodities.Prices.LINEAR, 1100)));
  }

  @ParameterizedTest
  @MethodSource("smallAndLarge")
  void threadsNeverChangeThePlanAndTheReportsEndOnIt(Problem problem) {
    Solution one = solve(problem, 1, null, 0);
    Solution many = solve(problem, 4, null, 0);

    assertThat(many.paths()).isDeepEqualTo(one.paths());
    assertThat(PlainModel.cells(problem, validPlan(problem, many)))
        .isDeepEqualTo(PlainModel.cells(problem, validPlan(problem, one)));
    assertThat(many.bound()).isEqualTo(one.bound());
    assertThat(reports).extracting(Progress::fraction).isSorted().endsWith(1.0);
    assertThat(Iterables.getLast(reports).cost()).isEqualTo(many.cost());
  }

  @ParameterizedTest
  @MethodSource("smallAndLarge")
  void withNoTimeItReturnsTheStartAndProvesNothing(Problem problem) {
    Solution solution = solve(problem, 2, Duration.ZERO, 0);

    assertThat(solution.cost())
        .isCloseTo(PlainModel.cost(problem, PlainModel.start(problem)), within(1e-6));
    assertThat(solution.bound()).hasValue(0);
    assertThat(solution.reason()).isEqualTo(StopReason.TIME_LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"1000, TARGET_GAP", "0.1, FINISHED"})
  void aTargetGapEndsTheSearchOnlyOnAPlanWithinTheCeilings(double ceiling, StopReason reason) {
    Problem problem =
        RandomCommodities.priced(
            RandomCommodities.of(0),
            j -> new LinkCostFunction("l", 1, 0, Equipment.none().withCeiling(ceiling)));

    assertThat(solve(problem, 1, null, 0.99).reason()).isEqualTo(reason);
  }
}
