package dev.sca.io;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.testkit.TestNetworks;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/** Two-layer plans on networks that state their own equipment and policies, with every feature. */
final class RandomPlans {
  private static final ImmutableList<String> POLICIES =
      ImmutableList.of("independent", "dependent", "stub-release", "dedicated", "partial:0.5");

  private RandomPlans() {}

  static LongStream seeds() {
    return LongStream.range(0, 28);
  }

  static Plan of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scheme scheme = List.of(Scheme.values()).get((int) (seed % 4));
    Network plain = TestNetworks.randomMixed(seed);
    Network.Builder network =
        plain.toBuilder()
            .policyForClass("gold", RestorationPolicy.named(POLICIES.get((int) (seed % 5))));
    if (seed % 3 > 0) {
      Layer layer = plain.layer(scheme == Scheme.TOP ? Level.TOP : Level.BOTTOM);
      Layer equipped =
          layer.withLinks(
              layer.links().stream().map(link -> link.withEquipment(equipment(random))).toList());
      network = scheme == Scheme.TOP ? network.topLayer(equipped) : network.bottomLayer(equipped);
    }
    return MultiLayerSca.builder()
        .network(
            network
                .limits(
                    seed % 7 == 0 ? BackupLimits.none().withMaxLength(200) : BackupLimits.none())
                .build())
        .scheme(scheme)
        .restoreLightpaths(random.nextInt(4) == 0)
        .policy(RestorationPolicy.named(seed < 24 ? POLICIES.get(random.nextInt(3)) : "local"))
        .protectAgainst(
            Failures.links(),
            Failures.riskGroups(),
            random.nextBoolean() ? Failures.nodes() : Failures.routers())
        .effort(Effort.QUICK)
        .threads(1)
        .solve();
  }

  private static Equipment equipment(SplittableRandom random) {
    Equipment equipment =
        Equipment.none()
            .withInstalled(random.nextInt(1, 9))
            .withMaxUtilisation(random.nextBoolean() ? 1 : 0.8);
    return random.nextInt(3) == 0 ? equipment : equipment.withModule(4, 5).withModule(10, 9);
  }
}
