package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Outcome;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.testkit.TestNetworks;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the capacity in use in each failure to the spare that the planner sized. */
class CapacityInUseTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"independent", "dependent", "stub-release", "dedicated", "local", "partial:0.5"})
  void theWorstFailureUsesAllThatIsPlanned(String policy) {
    for (int seed = 0; seed < 4; seed++) {
      Scheme scheme = seed % 2 == 0 ? Scheme.TOP : Scheme.BOTTOM;
      Level level = scheme == Scheme.TOP ? Level.TOP : Level.BOTTOM;
      Plan plan =
          MultiLayerSca.builder()
              .network(TestNetworks.randomMixed(seed))
              .scheme(scheme)
              .policy(RestorationPolicy.named(policy))
              .effort(Effort.QUICK)
              .threads(1)
              .solve();
      Map<String, Double> worst = new HashMap<>();
      for (Failure failure : plan.failures()) {
        Outcome outcome = plan.whatIf(failure.id());
        outcome.capacityInUse().forEach((link, used) -> worst.merge(link, used, Math::max));
        for (String down :
            level == Level.TOP ? outcome.topLinksDown() : outcome.bottomLinksDown()) {
          assertThat(outcome.capacityInUse()).containsEntry(down, 0.0);
        }
      }
      assertThat(worst).hasSameSizeAs(plan.network().layer(level).links());
      worst.forEach(
          (link, used) ->
              assertThat(used)
                  .as("%s under scheme %s", link, scheme)
                  .isCloseTo(
                      plan.workingOn(level, link) + plan.spareOn(level, link), within(1e-6)));
    }
  }
}
