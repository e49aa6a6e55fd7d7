package dev.sca.examples.oracle;

import com.google.common.collect.ImmutableList;
import dev.sca.core.Equipment;
import dev.sca.core.Link;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scope;
import dev.sca.ssr.Solvers;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** Draws small questions on built networks, in which every setting is drawn on its own. */
final class CapacityQuestions {
  static final ImmutableList<String> POLICIES =
      ImmutableList.of(
          "independent", "dependent", "stub-release", "dedicated", "partial:0.5", "unprotected");

  private CapacityQuestions() {}

  /**
   * Returns a seed's question. Its links have zero, missing, scarce or ample capacity, and some
   * have ceilings, utilisation limits and modules. Duplex links and periods come with the network.
   */
  static DesignQuestion of(long seed, Scope scope) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean isLocal = SmallQuestion.repairsLocally(seed);
    DesignQuestion drawn =
        DesignQuestion.of(random.nextInt(1_000_000), 12, scope == Scope.LAYOUT ? 1 : 0, isLocal);
    DesignQuestion question =
        under(
            drawn.on(drawn.network().toBuilder().policyForClass("gold", policy(random)).build()),
            isLocal ? RestorationPolicy.localRepair() : policy(random));
    // The capacities are near the loads of some plan, so that they bind.
    Plan witness = question.builder().solver(Solvers.publishedSsr(1)).solve();
    ToDoubleFunction<Link> load =
        link ->
            witness.workingOn(question.priced(), link.id())
                + witness.spareOn(question.priced(), link.id());
    List<Link> links = question.network().layer(question.priced()).links();
    double most = Math.max(1, links.stream().mapToDouble(load).max().orElseThrow());
    return question.on(
        question.equipped(
            question.network(),
            link ->
                link.equals(links.get(0))
                    ? Equipment.none().withInstalled(Math.ceil(2 * most))
                    : equipment(random, most)));
  }

  private static RestorationPolicy policy(SplittableRandom random) {
    return RestorationPolicy.named(POLICIES.get(random.nextInt(POLICIES.size())));
  }

  private static Equipment equipment(SplittableRandom random, double load) {
    Equipment equipment =
        switch (random.nextInt(12)) {
          case 0 -> Equipment.none();
          case 1 -> Equipment.none().withInstalled(0);
          default -> Equipment.none().withInstalled(Math.ceil(load * random.nextDouble(0.6, 3)));
        };
    if (random.nextInt(4) == 0) {
      equipment = equipment.withCeiling(Math.ceil(load * random.nextDouble(0.3, 2)));
    }
    if (random.nextInt(4) == 0) {
      equipment = equipment.withMaxUtilisation(random.nextBoolean() ? 0.8 : 0.5);
    }
    return random.nextInt(4) == 0 ? equipment.withModule(4, 3 + random.nextInt(6)) : equipment;
  }

  /** Returns a question under another policy. */
  static DesignQuestion under(DesignQuestion question, RestorationPolicy policy) {
    return new DesignQuestion(
        question.network(),
        question.scheme(),
        question.failures(),
        question.restoresLightpaths(),
        policy,
        Set.of());
  }

  /** Returns the best plan that is found, whether or not it keeps to the ceilings. */
  static Plan best(DesignQuestion question, Scope scope, Objective objective) {
    try {
      return question.builder().optimise(scope).minimise(objective).solve();
    } catch (CapacityExceededException refused) {
      return refused.bestPlan().orElseThrow();
    }
  }
}
