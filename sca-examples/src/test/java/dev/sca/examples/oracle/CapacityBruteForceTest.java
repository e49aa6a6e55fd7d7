package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Scope;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every verdict on capacity, against every other choice of paths. */
class CapacityBruteForceTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final double SLACK = 1e-6;

  /** {@code -Dseeds=N} tries more. */
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 9));
  }

  private static Scope scopeOf(long seed) {
    return List.of(Scope.values()).get((int) (seed % 3));
  }

  private static DenseDesigns designs(DesignQuestion question, Plan plan) {
    boolean fixed = plan.boundScope() == Scope.SPARE;
    return new DenseDesigns(
        fixed ? question.on(Routings.of(plan)) : question, plan.network(), plan);
  }

  /** Checks that a plan is said to hold if it does, and that it does if any could. */
  private static void assertVerdict(DesignQuestion question, Plan plan) {
    double cost = Truth.dense(plan).costOfPlan();
    assertThat(plan.shortfalls().isEmpty()).isEqualTo(cost < NONE);
    assertThat(PlanCheck.of(question.network(), plan.saved()).holds()).isEqualTo(cost < NONE);
    Truth.assertNothingSilentlyLost(plan);
    if (cost < NONE) {
      assertThat(plan.purchaseCost()).isCloseTo(cost, Truth.ROUNDING);
    } else {
      assertThat(plan.stopReason()).isNotEqualTo(StopReason.OPTIMAL);
      assertThat(new DenseDesigns(question, plan.network(), plan).optimum(Link::equipment, NONE))
          .as("a plan within the ceilings")
          .isEqualTo(NONE);
    }
    double growth = plan.utilisation().orElseThrow().growthFactor();
    if (growth < NONE) {
      assertThat(meets(question, plan, link -> holding(link, growth + SLACK)))
          .as("growth past %s", growth)
          .isFalse();
      assertThat(growth == 0 || meets(question, plan, link -> holding(link, growth - SLACK)))
          .isTrue();
    }
  }

  private static boolean meets(
      DesignQuestion question, Plan plan, Function<Link, Equipment> equipment) {
    return new DenseModel(plan, plan.scheme(), question.equipped(plan.network(), equipment))
            .costOfPlan()
        < NONE;
  }

  /** Returns equipment that allows the loads that can grow by a factor in what a link states. */
  private static Equipment holding(Link link, double factor) {
    Equipment own = link.equipment();
    return capped(
        link,
        Math.min(own.ceiling().orElse(NONE), own.statesInstalled() ? own.installed() : NONE)
            / factor);
  }

  private static Equipment capped(Link link, double capacity) {
    return capacity < NONE ? link.equipment().withCeiling(capacity) : link.equipment();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOrderIsTheCheapestThatFits(long seed) {
    DesignQuestion question = CapacityQuestions.of(seed, scopeOf(seed));
    Plan plan = CapacityQuestions.best(question, scopeOf(seed), Objective.COST);
    assertVerdict(question, plan);
    if (plan.shortfalls().isEmpty()) {
      DenseDesigns designs = designs(question, plan);
      double optimum = designs.optimum(Link::equipment, plan.purchaseCost() + 1);
      assertThat(plan.purchaseBound().orElseThrow()).isLessThan(optimum + SLACK);
      assertThat(plan.totalBound().orElseThrow())
          .isLessThan(designs.optimum(link -> Equipment.none(), plan.totalCost() + 1) + SLACK);
      // The search follows steps in the price only roughly.
      double excess = plan.stopReason() == StopReason.OPTIMAL ? 0 : 0.1 * optimum;
      assertThat(plan.purchaseCost()).isBetween(optimum - SLACK, optimum + excess + SLACK);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void headroomComesAfterCeilingsAndLimitsAndBeforeTheOrder(long seed) {
    DesignQuestion question = CapacityQuestions.of(seed + 5000, scopeOf(seed));
    Plan plan = CapacityQuestions.best(question, scopeOf(seed), Objective.UTILISATION);
    assertVerdict(question, plan);
    if (!plan.shortfalls().isEmpty()) {
      return;
    }
    DenseDesigns designs = designs(question, plan);
    double peak = plan.utilisation().orElseThrow().peak();
    double bound = plan.utilisationBound().orElseThrow();
    if (bound > SLACK) {
      assertThat(designs.optimum(link -> atPeak(link, bound - SLACK, false), NONE))
          .as("peak bound")
          .isEqualTo(NONE);
    }
    boolean isBuilt = meets(question, plan, link -> atPeak(link, NONE, false));
    boolean keepsLimits = meets(question, plan, link -> atPeak(link, NONE, true));
    if (!keepsLimits) {
      assertThat(designs.optimum(link -> atPeak(link, NONE, true), NONE))
          .as("a plan within the limits")
          .isEqualTo(NONE);
    }
    if (!isBuilt) {
      assertThat(designs.optimum(link -> atPeak(link, NONE, false), NONE))
          .as("a plan on built links")
          .isEqualTo(NONE);
      assertThat(plan.stopReason()).isNotEqualTo(StopReason.OPTIMAL);
      return;
    }
    // Where no plan keeps the limits, no link goes further past its own than the worst must.
    double excess =
        Math.max(
            1,
            plan.utilisation().orElseThrow().links().stream()
                .mapToDouble(use -> use.worst() / limitOf(question, use.link()))
                .max()
                .orElseThrow());
    if (!keepsLimits) {
      assertThat(designs.optimum(link -> within(link, NONE, excess - SLACK), NONE))
          .as("a plan nearer its limits")
          .isEqualTo(NONE);
    }
    if (peak > SLACK) {
      assertThat(designs.optimum(link -> within(link, peak - SLACK, excess), NONE))
          .as("a peak below %s", peak)
          .isEqualTo(NONE);
    }
    assertThat(plan.purchaseCost())
        .as("the order at that peak")
        .isLessThan(1.1 * designs.optimum(link -> within(link, peak, excess), NONE) + SLACK);
  }

  private static double limitOf(DesignQuestion question, String link) {
    return question.network().layer(question.priced()).links().stream()
        .filter(one -> one.id().equals(link))
        .findFirst()
        .orElseThrow()
        .equipment()
        .maxUtilisation();
  }

  private static Equipment atPeak(Link link, double peak, boolean keepsLimit) {
    return within(link, peak, keepsLimit ? 1 : NONE);
  }

  /**
   * Returns a link's equipment with its load held to a peak, and to a multiple of its own limit. A
   * link with nothing installed carries nothing, unless it is free and states no capacity.
   */
  private static Equipment within(Link link, double peak, double ofLimit) {
    Equipment own = link.equipment();
    boolean isFree =
        !own.statesInstalled()
            && own.modules().isEmpty()
            && link.route().filter(List::isEmpty).isPresent();
    double most =
        own.installed() > 0
            ? own.installed() * Math.min(peak / own.maxUtilisation(), ofLimit)
            : isFree ? NONE : 0;
    return capped(link, Math.min(most, own.ceiling().orElse(NONE)));
  }
}
