package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Asking for less never turns a plan that fits into none. */
class RelaxingTest {
  /** {@code -Dseeds=N} tries more. */
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aQuestionThatFitsStillFitsOnceRelaxed(long seed) {
    Objective objective = seed % 2 == 0 ? Objective.COST : Objective.UTILISATION;
    Scope scope = seed % 4 < 2 ? Scope.SPARE : Scope.ROUTES;
    DesignQuestion tight = tight(seed);
    assertFits(tight, scope, objective, "as it is");
    assertFits(
        tight, scope == Scope.SPARE ? Scope.ROUTES : Scope.LAYOUT, objective, "in a wider scope");
    SplittableRandom random = new SplittableRandom(seed);
    Network roomier =
        tight.equipped(
            tight.network(),
            link -> {
              Equipment own = link.equipment();
              return own.withInstalled(own.installed() + random.nextInt(3))
                  .withCeiling(own.ceiling().orElseThrow() + random.nextInt(3));
            });
    assertFits(tight.on(roomier), scope, objective, "with more capacity");
    RestorationPolicy none = RestorationPolicy.unprotected();
    assertFits(CapacityQuestions.under(tight, none), scope, objective, "unprotected");
    assertFits(
        tight.on(tight.network().toBuilder().policyForClass("gold", none).build()),
        scope,
        objective,
        "with one class unprotected");
    if (List.of("independent", "dedicated").contains(tight.policy().name())) {
      assertFits(
          CapacityQuestions.under(tight, RestorationPolicy.named("partial:0.5")),
          scope,
          objective,
          "restored in part");
    }
  }

  /**
   * Returns a question whose ceilings are the loads of one plan, often not on the cheapest paths.
   */
  private static DesignQuestion tight(long seed) {
    DesignQuestion question = CapacityQuestions.of(seed + 9000, Scope.LAYOUT);
    Plan witness = CapacityQuestions.best(question, Scope.ROUTES, Objective.UTILISATION);
    Level priced = question.priced();
    return question.on(
        question.equipped(
            question.network(),
            link -> {
              double load =
                  witness.workingOn(priced, link.id()) + witness.spareOn(priced, link.id());
              return link.equipment().withCeiling(load / link.equipment().maxUtilisation() + 0.01);
            }));
  }

  private static void assertFits(
      DesignQuestion question, Scope scope, Objective objective, String how) {
    assertThat(CapacityQuestions.best(question, scope, objective).shortfalls())
        .as("%s, %s, %s", how, scope, objective)
        .isEmpty();
  }
}
