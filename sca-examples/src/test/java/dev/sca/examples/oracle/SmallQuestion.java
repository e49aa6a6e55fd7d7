package dev.sca.examples.oracle;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import dev.sca.testkit.TestNetworks;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * A seed's question: any features, scheme, policies and failures, and small enough for brute force.
 */
final class SmallQuestion {
  static final ImmutableList<String> POLICIES =
      ImmutableList.of("independent", "dependent", "stub-release", "dedicated", "partial:0.5");
  static final double MOST_CHOICES = 1e6;

  private SmallQuestion() {}

  /** Returns a seed's network: a plain one for one seed in five. */
  static Network network(long seed) {
    return seed % 5 == 4
        ? TestNetworks.random(seed)
        : RoutingRules.add(TestNetworks.randomMixed(seed), seed);
  }

  static Failures failures(SplittableRandom random) {
    return Stream.of(
            Failures.nodes(),
            Failures.riskGroups(),
            Failures.routers(),
            Failures.topLinks(),
            Failures.of(Failure.named("storm").withLinks(List.of("f0")).withRouters(List.of("r1"))))
        .filter(kind -> random.nextInt(kind.equals(Failures.riskGroups()) ? 2 : 3) == 0)
        .reduce(Failures.links(), Failures::and);
  }

  /**
   * Returns whether a seed's policy repairs locally. {@code -Dlocal=true} makes every one do so.
   */
  static boolean repairsLocally(long seed) {
    return seed % 11 % 4 == 3 || Boolean.getBoolean("local");
  }

  static MultiLayerSca.Builder of(long seed) {
    return of(seed, BackupLimits.none());
  }

  /** Returns a seed's question, with demands dropped until brute force can answer it. */
  static MultiLayerSca.Builder of(long seed, BackupLimits limits) {
    SplittableRandom random = new SplittableRandom(~seed);
    Scheme scheme = List.of(Scheme.values()).get((int) (seed % 4));
    MultiLayerSca.Builder builder =
        MultiLayerSca.builder()
            .scheme(scheme)
            .protectAgainst(failures(random))
            .restoreLightpaths(random.nextInt(4) == 0)
            .threads(1)
            .solver(Solvers.publishedSsr(1))
            .policy(RestorationPolicy.named(POLICIES.get(random.nextInt(3))));
    if (repairsLocally(seed)) {
      builder.policy(RestorationPolicy.localRepair());
    }
    Network whole =
        network(seed).toBuilder()
            .limits(limits)
            .policyForClass("gold", RestorationPolicy.named(POLICIES.get(random.nextInt(5))))
            .build();
    Layer top = whole.top().orElseThrow();
    for (int kept = 4; ; kept--) {
      builder.network(
          whole.toBuilder()
              .topLayer(top.withDemands(top.demands().subList(0, kept)))
              .bottomLayer(
                  whole.bottom().withDemands(whole.bottom().demands().subList(0, kept / 2)))
              .build());
      Plan plan = builder.solve();
      if (kept == 1 || new DenseModel(plan, scheme).choices() <= MOST_CHOICES) {
        // The layout is fixed, since the exact solver may find an immune one where the others do
        // not.
        return builder.network(plan.network());
      }
    }
  }
}
