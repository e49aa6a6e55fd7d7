package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Flow;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Survivability;
import dev.sca.ssr.Solvers;
import dev.sca.testkit.TestNetworks;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Diverse groups, non-transit nodes and outages, against every choice of paths. */
class RoutingRulesBruteForceTest {
  private static long[] seeds(long byDefault) {
    return LongStream.range(0, Long.getLong("seeds", byDefault)).toArray();
  }

  @Test
  void aGroupSharesNoMoreThanItMust() {
    int apart = 0;
    int notApart = 0;
    for (long seed : seeds(120)) {
      SplittableRandom random = new SplittableRandom(~seed);
      List<String> members =
          List.of(
                  List.of("d0", "d1"),
                  List.of("b0", "b1"),
                  List.of("b0", "d0"),
                  List.of("d0", "d1", "b1"))
              .get(random.nextInt(4));
      Network network =
          RoutingRules.withGroup(TestNetworks.randomMixed(seed), d -> members.contains(d.id()));
      MultiLayerSca.Builder builder =
          MultiLayerSca.builder()
              .network(seed % 3 == 0 ? RoutingRules.withNonTransitNodes(network, random) : network)
              .protectAgainst(SmallQuestion.failures(random));
      Survivability laid = builder.survivability();
      DenseNetwork net = new DenseNetwork(laid.network());
      List<FlowPlan> chosen = new ArrayList<>();
      List<List<FlowPlan>> options = new ArrayList<>();
      for (Flow flow : builder.flows()) {
        if (flow.kind() != FlowKind.LIGHTPATH && members.contains(flow.id())) {
          List<List<String>> paths =
              net.workingPaths(flow.kind().level(), flow.demand().orElseThrow());
          assertThat(paths).contains(flow.workingPath());
          chosen.add(on(flow, flow.workingPath()));
          options.add(paths.stream().map(path -> on(flow, path)).toList());
        }
      }
      long fewest =
          Lists.cartesianProduct(options).stream()
              .mapToLong(flows -> net.conflicts(flows, laid.failures()))
              .min()
              .orElseThrow();
      assertThat(net.conflicts(chosen, laid.failures())).as("seed %d", seed).isEqualTo(fewest);
      assertThat(laid.warnings().toString().contains("is not apart")).isEqualTo(fewest > 0);
      apart += fewest == 0 ? 1 : 0;
      notApart += fewest > 0 ? 1 : 0;
    }
    assertThat(List.of(apart, notApart)).allMatch(count -> count > 10);
  }

  private static FlowPlan on(Flow flow, List<String> path) {
    return FlowPlan.builder(flow.kind(), flow.id(), flow.volume(), path).build();
  }

  @Test
  void layoutsAndTheirImmunityRespectNonTransitNodes() {
    for (long seed : seeds(24)) {
      Network network =
          RoutingRules.withNonTransitNodes(TestNetworks.random(seed), new SplittableRandom(seed));
      MultiLayerSca.Builder builder = MultiLayerSca.builder().network(network);
      Survivability found =
          (seed % 2 == 0 ? builder : builder.solver(ExactSolver.create())).survivability();
      DenseNetwork net = new DenseNetwork(found.network());
      for (Link link : found.network().layer(Level.TOP).links()) {
        assertThat(net.routes(link.id())).contains(link.route().orElseThrow());
      }
      assertThat(found.splittingFailures())
          .as("seed %d", seed)
          .isEqualTo(
              found.failures().stream()
                  .filter(failure -> splits(net, failure))
                  .map(Failure::id)
                  .toList());
    }
  }

  @Test
  void aPlanWithAnOutageAndGrowthCarriesAllThatHasAPath() {
    for (long seed : seeds(24)) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network =
          MultiLayerSca.builder()
              .network(
                  SmallQuestion.network(seed).toBuilder()
                      .workingLimits(BackupLimits.none())
                      .limits(BruteForceTest.limits(seed))
                      .build())
              .survivability()
              .network();
      List<Failure> elements = Failures.elements().in(network);
      Failure outage = elements.get(random.nextInt(elements.size()));
      Plan plan =
          MultiLayerSca.builder()
              .network(network)
              .scheme(List.of(Scheme.values()).get((int) (seed % 4)))
              .protectAgainst(SmallQuestion.failures(random))
              .equipment(seed % 3 == 0 ? Equipment.none().withModule(10, 8) : Equipment.none())
              .outOfService(outage.id())
              .growth(0.5)
              .solver(Solvers.publishedSsr(1))
              .solve();
      DenseNetwork net = new DenseNetwork(network);
      for (Level level : Level.values()) {
        for (Demand demand : network.layer(level).demands()) {
          boolean hasPath = !net.paths(level, demand, List.of(outage)).isEmpty();
          assertThat(plan.cutOffDemands().contains(demand.id()))
              .as("seed %d", seed)
              .isEqualTo(!hasPath);
          if (hasPath) {
            FlowPlan flow = plan.flow(demand.id());
            assertThat(flow.volume()).isCloseTo(1.5 * network.peakVolume(demand), Truth.ROUNDING);
            assertThat(net.cuts(level, flow.workingPath(), outage)).isFalse();
            assertThat(flow.backups()).noneMatch(backup -> net.cuts(level, backup.path(), outage));
          }
        }
      }
      Truth.assertNothingSilentlyLost(plan);
      assertThat(PlanCheck.of(network, plan.saved()).faults()).as("seed %d", seed).isEmpty();
      assertThat(PlanCheck.of(plan.network(), plan.saved()).faults()).as("seed %d", seed).isEmpty();
      assertThat(PlanCheck.of(network, plan.savedWithGrowth(0.2)).faults())
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  private static boolean splits(DenseNetwork net, Failure failure) {
    List<String> routers = Lists.transform(net.network().layer(Level.TOP).nodes(), Node::id);
    return Lists.cartesianProduct(routers, routers).stream()
        .map(ends -> Demand.of("pair", ends.get(0), ends.get(1), 1))
        .anyMatch(
            pair ->
                net.paths(Level.TOP, pair, List.of(failure)).isEmpty()
                    && !net.paths(Level.TOP, pair, List.of()).isEmpty());
  }
}
