package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.sca.core.BackupLimits;
import dev.sca.core.BackupRequest;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.CapacityExceededException;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Scheme;
import dev.sca.ssr.Solvers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The three solvers on seeded random networks, against the optimum of the {@link DenseModel}. */
class BruteForceTest {
  /** {@code -Dseeds=N} tries more. */
  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 24));
  }

  static BackupLimits limits(long seed) {
    BackupLimits none = BackupLimits.none();
    return List.of(
            none.withMaxHops(3),
            none.withMaxLength(220),
            none.withMaxStretch(3).withMaxHops(4),
            none.avoidingLinks(List.of("f1")).avoidingRouters(List.of("r0")),
            none.withMaxStretch(2.5),
            none.withMaxHops(2),
            none.avoidingNodes(List.of("n0")).avoidingTopLinks(List.of("t1")))
        .get((int) (seed % 7));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void linearPlansAreOptimalAndLoseOnlyWhatTheyMust(long seed) {
    Plan plan = Truth.assertSolved(SmallQuestion.of(seed), Truth.NOTHING_PINNED);
    Truth.assertNothingSilentlyLost(plan);
    Truth.assertBoundsEveryChoice(plan);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void limitsAreKeptAtTheLeastCost(long seed) {
    Truth.assertNothingSilentlyLost(
        Truth.assertSolved(SmallQuestion.of(seed + 1000, limits(seed)), Truth.NOTHING_PINNED));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void pinnedRoutesStayAndTheRestIsOptimal(long seed) {
    MultiLayerSca.Builder builder =
        SmallQuestion.of(seed + 2000, seed % 3 == 0 ? limits(seed) : BackupLimits.none());
    Map<List<String>, List<String>> pins = new HashMap<>();
    RestorationPolicy base = RestorationPolicy.named(SmallQuestion.POLICIES.get((int) (seed % 5)));
    RestorationPolicy pinning =
        flow -> {
          List<BackupRequest> requests = new ArrayList<>(base.requestsFor(flow));
          BackupRequest first = requests.get(0);
          List<List<String>> paths =
              new DenseNetwork(flow.network())
                  .backups(
                      flow.kind(),
                      flow.id(),
                      flow.workingPath(),
                      first.failures(),
                      flow.network().limits());
          if (!paths.isEmpty() && (flow.id().hashCode() + seed) % 3 != 0) {
            List<String> route = paths.get((int) (seed % paths.size()));
            pins.put(List.of(flow.id(), first.failures().get(0).id()), route);
            requests.set(0, first.withRoute(route));
          }
          return requests;
        };
    builder.policy(pinning).policyForClass("gold", pinning).maxUtilisation(seed % 2 == 0 ? 1 : 0.8);

    Plan plan =
        Truth.assertSolved(
            builder,
            (flow, backup) ->
                backup.failures().stream().anyMatch(k -> pins.containsKey(List.of(flow.id(), k))));

    Map<String, FlowPlan> flows = Maps.uniqueIndex(plan.flows(), FlowPlan::id);
    pins.forEach(
        (key, route) ->
            assertThat(flows.get(key.get(0)).backupFor(key.get(1)).map(Backup::path))
                .contains(route));
    assertThat(PlanCheck.of(plan.network(), plan.saved()).faults()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equipmentIsBoughtAtTheLeastCost(long seed) {
    MultiLayerSca.Builder builder = SmallQuestion.of(seed + 3000);
    Plan linear = builder.solve();
    Random random = new Random(seed);
    Level priced = linear.scheme() == Scheme.TOP ? Level.TOP : Level.BOTTOM;
    Layer layer = linear.network().layer(priced);
    Layer equipped =
        layer.withLinks(
            layer.links().stream()
                .map(
                    link -> {
                      double tight =
                          linear.workingOn(priced, link.id())
                              + 0.7 * linear.spareOn(priced, link.id());
                      return link.withEquipment(equipment(random, seed % 7 == 0, tight));
                    })
                .toList());
    Network.Builder edited = linear.network().toBuilder();
    Network network =
        (priced == Level.TOP ? edited.topLayer(equipped) : edited.bottomLayer(equipped)).build();
    builder.network(network);

    if (Double.isFinite(new DenseModel(linear, linear.scheme(), network).optimum(Set.of()))) {
      Truth.assertSolved(builder, Truth.NOTHING_PINNED);
    } else {
      assertRefusedOrRerouted(builder);
      assertRefusedOrRerouted(builder.solver(Solvers.search()));
    }
  }

  /** Where no backups fit the ceilings, a solve may still find other working paths that do. */
  private static void assertRefusedOrRerouted(MultiLayerSca.Builder builder) {
    try {
      Plan plan = builder.solve();
      assertThat(plan.warnings()).anyMatch(warning -> warning.contains("pass a ceiling"));
      assertThat(plan.purchaseCost()).isCloseTo(Truth.dense(plan).costOfPlan(), Truth.ROUNDING);
    } catch (CapacityExceededException refused) {
      assertThat(Truth.dense(refused.bestPlan().orElseThrow()).costOfPlan()).isInfinite();
    }
  }

  private static Equipment equipment(Random random, boolean custom, double tightLoad) {
    Equipment equipment =
        Equipment.none()
            .withInstalled(random.nextInt(3) == 0 ? random.nextInt(12) : 0)
            .withMaxUtilisation(List.of(1.0, 1.0, 0.8, 0.5, 0.7).get(random.nextInt(5)));
    if (random.nextBoolean()) {
      equipment =
          custom
              ? equipment.withCostFunction(x -> 4 * Math.sqrt(x))
              : equipment
                  .withModule(4, 3 + random.nextInt(6))
                  .withModule(10, 8 + random.nextInt(8));
    }
    return random.nextInt(7) == 0
        ? equipment.withCeiling(Math.ceil(tightLoad / equipment.maxUtilisation()))
        : equipment;
  }
}
