package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.examples.bench.PlainSsr;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import dev.sca.testkit.TestNetworks;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the paper says of the schemes and of SSR, on seeded random networks. */
class SchemesTest {
  private static MultiLayerSca.Builder question(long seed) {
    return MultiLayerSca.builder()
        .network(SmallQuestion.network(seed))
        .threads(1)
        .policy(RestorationPolicy.named(SmallQuestion.POLICIES.get((int) (seed % 3))));
  }

  @ParameterizedTest
  @MethodSource("dev.sca.examples.oracle.BruteForceTest#seeds")
  void forTheSamePathsInequalities16And19Hold(long seed) {
    MultiLayerSca.Builder builder =
        question(seed).restoreLightpaths(seed % 2 == 0).effort(Effort.QUICK);
    Plan a = builder.scheme(Scheme.TOP).solve();
    Plan b = builder.keepBackupsOf(a.saved()).scheme(Scheme.CROSS_LAYER).solve();
    Plan c = builder.scheme(Scheme.COMMON_POOL).solve();
    // With directions or periods, a wider pool also needs less working capacity, so only totals
    // compare.
    assertThat(b.totalCost()).isLessThan(a.totalCost() + 1e-9);
    assertThat(c.totalCost()).isLessThan(b.totalCost() + 1e-9);
    for (Plan plan : List.of(a, b, c)) {
      assertThat(plan.totalCost())
          .isCloseTo(new DenseModel(a, plan.scheme()).costOfPlan(), Truth.ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.examples.oracle.BruteForceTest#seeds")
  void bothSsrsEndWhereNoSingleMoveHelps(long seed) {
    // Under these schemes no backup crosses a row twice, so SSR's metric is exact.
    MultiLayerSca.Builder builder =
        question(seed).scheme(seed % 2 == 0 ? Scheme.TOP : Scheme.BOTTOM);
    assertAtRest(builder.solver(Solvers.publishedSsr(1)).solve());
    assertAtRest(builder.network(TestNetworks.random(seed)).solver(new PlainSsr(1)).solve());
  }

  private static void assertAtRest(Plan plan) {
    assertThat(Truth.dense(plan).bestSingleMove()).isCloseTo(plan.purchaseCost(), Truth.ROUNDING);
    assertThat(plan.orderingCosts().get(0)).isCloseTo(plan.spareCost(), Truth.ROUNDING);
  }
}
