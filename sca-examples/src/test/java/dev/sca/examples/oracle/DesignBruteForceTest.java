package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import dev.sca.core.FlowKind;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Chosen working paths and layouts, and all that is claimed of them, against every other choice.
 */
class DesignBruteForceTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double SLACK = 1e-6;

  /** {@code -Dseeds=N} tries more. Every scheme meets every policy within 36. */
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 36));
  }

  static LongStream halfTheSeeds() {
    return seeds().filter(seed -> seed % 36 < 18);
  }

  static LongStream fewSeeds() {
    return seeds().filter(seed -> seed % 36 < 9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void workingPathsAreTheCheapest(long seed) {
    assertCheapest(DesignQuestion.of(seed, 60, 0), Scope.ROUTES);
  }

  @ParameterizedTest
  @MethodSource("halfTheSeeds")
  void equipmentIsBoughtAtTheLeastCost(long seed) {
    assertCheapest(withEquipment(DesignQuestion.of(seed + 1008, 30, 0), seed), Scope.ROUTES);
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void theLayoutIsTheCheapest(long seed) {
    DesignQuestion question = DesignQuestion.of(seed + 2016, 8, 2);
    assertCheapest(seed % 5 == 0 ? withEquipment(question, seed) : question, Scope.LAYOUT);
  }

  private static DesignQuestion withEquipment(DesignQuestion question, long seed) {
    Random random = new Random(seed);
    return question.on(
        question.equipped(
            question.network(),
            link -> {
              Equipment equipment =
                  Equipment.none()
                      .withInstalled(random.nextInt(3) == 0 ? random.nextInt(12) : 0)
                      .withMaxUtilisation(random.nextInt(4) == 0 ? 0.8 : 1);
              if (random.nextBoolean()) {
                equipment =
                    seed % 7 == 0
                        ? equipment.withCostFunction(x -> 4 * Math.sqrt(x))
                        : equipment
                            .withModule(4, 3 + random.nextInt(6))
                            .withModule(10, 8 + random.nextInt(8));
              }
              return random.nextInt(8) == 0
                  ? equipment.withCeiling(4 + random.nextInt(16))
                  : equipment;
            }));
  }

  private static Plan best(DesignQuestion question, Scope scope) {
    try {
      return question.builder().optimise(scope).solve();
    } catch (CapacityExceededException refused) {
      return refused.bestPlan().orElseThrow();
    }
  }

  private static void assertCheapest(DesignQuestion question, Scope scope) {
    Plan narrower = best(question, scope == Scope.ROUTES ? Scope.SPARE : Scope.ROUTES);
    Plan plan = best(question, scope);
    assertProtectsAsWell(plan, narrower);
    double cost = Truth.dense(plan).costOfPlan();
    assertThat(cost)
        .as("against the narrower scope")
        .isLessThanOrEqualTo(Truth.dense(narrower).costOfPlan() + SLACK);
    assertThat(plan.totalCost())
        .isCloseTo(Truth.dense(plan).withoutEquipment().costOfPlan(), Truth.ROUNDING);

    DenseDesigns designs = new DenseDesigns(question, plan.network(), plan);
    double optimum = designs.optimum(Link::equipment, cost + 1);
    double linear =
        plan.purchases().isEmpty()
            ? optimum
            : designs.optimum(link -> Equipment.none(), plan.totalCost() + 1);
    assertThat(plan.totalBound().orElseThrow()).as("total bound").isBetween(0.0, linear + SLACK);
    assertThat(plan.purchaseBound().orElse(0)).as("purchase bound").isLessThan(optimum + SLACK);
    assertThat(plan.lowerBound().orElse(0))
        .as("spare bound")
        .isLessThan(
            Truth.dense(plan).withoutEquipment().optimum(question::isPinned)
                - plan.workingCost()
                + SLACK);
    for (Network laid :
        scope == Scope.LAYOUT ? DenseDesigns.layouts(question, plan) : List.<Network>of()) {
      optimum = new DenseDesigns(question, laid, plan).optimum(Link::equipment, optimum);
    }
    if (cost == NONE) {
      assertThat(optimum).as("a plan within the ceilings").isEqualTo(NONE);
      assertThat(plan.stopReason()).isNotEqualTo(StopReason.OPTIMAL);
    } else {
      assertThat(plan.purchaseCost()).isCloseTo(cost, Truth.ROUNDING);
      // The search follows steps in the price, and the volumes of lightpaths, only roughly.
      boolean isRough =
          !plan.purchases().isEmpty()
              || question.hasDiverseGroup()
              || plan.flows().stream().anyMatch(flow -> flow.kind() == FlowKind.LIGHTPATH);
      double excess = isRough && plan.stopReason() != StopReason.OPTIMAL ? 0.1 * optimum : 0;
      assertThat(cost)
          .as("cost, %s", plan.stopReason())
          .isBetween(optimum - SLACK, optimum + excess + SLACK);
    }
  }

  private static void assertProtectsAsWell(Plan plan, Plan narrower) {
    Truth.assertNothingSilentlyLost(plan);
    assertThat(DenseDesigns.conflicts(plan)).isLessThanOrEqualTo(DenseDesigns.conflicts(narrower));
    assertThat(plan.sharedFailures().isEmpty()).isEqualTo(DenseDesigns.conflicts(plan) == 0);
    assertThat(plan.splittingFailures()).isSubsetOf(narrower.splittingFailures());
    for (FlowPlan flow : plan.flows()) {
      if (flow.kind() != FlowKind.LIGHTPATH) {
        assertThat(DenseDesigns.protectsAsWell(flow, narrower.flow(flow.kind(), flow.id())))
            .as("%s is protected as well", flow)
            .isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("halfTheSeeds")
  void thePeakIsTheLowest(long seed) {
    Scope scope =
        List.of(Scope.ROUTES, Scope.SPARE, Scope.ROUTES, Scope.ROUTES, Scope.LAYOUT)
            .get((int) (seed % 5));
    DesignQuestion bare = DesignQuestion.of(seed + 3024, 30, scope == Scope.LAYOUT ? 1 : 0);
    Random random = new Random(seed);
    DesignQuestion question =
        bare.on(
            bare.equipped(
                bare.network(),
                link ->
                    Equipment.none()
                        .withInstalled(5 + random.nextInt(30))
                        .withMaxUtilisation(seed % 7 == 0 ? 0.8 : 1)));
    Plan plan = question.builder().optimise(scope).minimise(Objective.UTILISATION).solve();
    Plan cheapest = question.builder().solve();
    assertProtectsAsWell(plan, cheapest);
    double peak = plan.utilisation().orElseThrow().peak();
    DoubleFunction<Double> own =
        share ->
            new DenseModel(
                    plan,
                    plan.scheme(),
                    question.equipped(plan.network(), link -> DenseDesigns.within(link, share)))
                .costOfPlan();
    assertThat(own.apply(peak + SLACK)).isFinite();
    assertThat(own.apply(peak - SLACK)).isInfinite();

    DesignQuestion open = scope == Scope.SPARE ? question.on(Routings.of(plan)) : question;
    DenseDesigns designs = new DenseDesigns(open, plan.network(), plan);
    assertThat(plan.totalBound().orElseThrow())
        .as("total bound")
        .isLessThan(designs.optimum(link -> Equipment.none(), plan.totalCost() + 1) + SLACK);
    assertThat(designs.fitsWithin(peak + SLACK)).isTrue();
    assertThat(plan.utilisationBound().orElseThrow()).isLessThanOrEqualTo(peak);
    assertThat(designs.fitsWithin(Math.max(0, plan.utilisationBound().orElseThrow() - SLACK)))
        .as("peak bound")
        .isFalse();
    assertThat(designs.fitsWithin(peak - SLACK))
        .as("a peak below %s, %s", peak, plan.stopReason())
        .isFalse();
  }
}
