package dev.sca.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.internal.Backend;
import dev.sca.exact.internal.IntegerProgramSolver;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Survivability;
import dev.sca.ssr.Solvers;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Isolated
class ExactSolverTest {
  @TempDir Path folder;

  private static MultiLayerSca.Builder exact(Network network) {
    return MultiLayerSca.builder().network(network).solver(ExactSolver.create());
  }

  /** Rings with chords and flows of many sizes: the relaxation is weak, and a proof is far off. */
  private static Network chorded(int nodes, int demands) {
    Random random = new Random(5);
    Layer.Builder layer = Layer.builder();
    for (int v = 0; v < nodes; v++) {
      layer
          .nodes("n" + v)
          .link("r" + v, "n" + v, "n" + (v + 1) % nodes)
          .link("c" + v, "n" + v, "n" + (v + 3) % nodes);
    }
    for (int d = 0; d < demands; d++) {
      layer.demand(
          Demand.of(
              "d" + d,
              "n" + d % nodes,
              "n" + (d + 1 + random.nextInt(nodes - 1)) % nodes,
              10 + random.nextInt(90)));
    }
    return Network.builder().bottomLayer(layer.build()).build();
  }

  @Test
  void itClosesAGapThatTheBoundLeavesOpen() {
    Plan searched = MultiLayerSca.builder().network(chorded(7, 4)).solve();
    Plan plan = exact(chorded(7, 4)).solve();
    assertThat(searched.gap().orElseThrow()).isPositive();
    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(plan.lowerBound()).hasValue(plan.spareCost());
    assertThat(plan.spareCost())
        .isBetween(searched.lowerBound().orElseThrow(), searched.spareCost());
  }

  @ParameterizedTest
  @EnumSource(names = {"CP_SAT", "SCIP"})
  void aTimeLimitOrAnInterruptGivesTheBestPlanWithItsBound(Backend backend) {
    Backend.load();
    MultiLayerSca.Builder hard =
        MultiLayerSca.builder()
            .network(chorded(24, 60))
            .effort(Effort.QUICK)
            .solver(new IntegerProgramSolver(backend));
    AtomicInteger beats = new AtomicInteger();
    Plan interrupted =
        hard.onProgress(
                progress -> {
                  if (progress.fraction() >= 0.1 && beats.incrementAndGet() == 5) {
                    Thread.currentThread().interrupt();
                  }
                })
            .solve();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    Plan limited = hard.timeLimit(Duration.ofSeconds(1)).solve();
    assertThat(limited.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(limited.lowerBound().orElseThrow()).isLessThan(limited.spareCost());
    assertThat(Thread.getAllStackTraces().keySet())
        .extracting(Thread::getName)
        .noneMatch(name -> name.startsWith("sca-"));
  }

  @Test
  void roundingTinyVolumesBesideHugeOnesNeverRaisesTheBound() {
    // A huge flow on free links makes the unit of volume coarse for the tiny ones.
    Layer small = chorded(7, 4).bottom();
    Layer layer =
        small
            .withDemands(small.demands().stream().map(d -> d.withVolume(d.volume() / 3e7)).toList())
            .toBuilder()
            .nodes("p", "q")
            .link(Link.of("p1", "p", "q").withCost(0))
            .link(Link.of("p2", "p", "q").withCost(0))
            .demand(Demand.of("huge", "p", "q", 1e9))
            .build();
    double optimum = exact(chorded(7, 4)).solve().spareCost() / 3e7;

    Plan plan = exact(Network.builder().bottomLayer(layer).build()).solve();

    assertThat(plan.lowerBound().orElseThrow()).isLessThanOrEqualTo(optimum * (1 + 1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1e6, 1", "1e9, 1", "3e9, 1.007", "1e15, 1.007", "1e30, 1"})
  void aLinkOfLastResortChangesNeitherTheOptimumNorItsProof(double cost, double factor) {
    Layer whole = chorded(7, 4).bottom();
    Layer plain =
        whole.withDemands(
            whole.demands().stream()
                .map(d -> d.withVolume(d.volume() * factor + factor - 1))
                .toList());
    Layer dear = plain.toBuilder().link(Link.of("last", "n0", "n2").withCost(cost)).build();
    double optimum = exact(Network.builder().bottomLayer(plain).build()).solve().spareCost();

    Plan plan = exact(Network.builder().bottomLayer(dear).build()).effort(Effort.QUICK).solve();

    assertThat(plan.stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(plan.spareCost()).isCloseTo(optimum, withinPercentage(1e-10));
    assertThat(plan.lowerBound()).hasValue(plan.spareCost());
    assertThat(plan.warnings()).isEmpty();
  }

  @Test
  void itRefusesWhatItCannotModelOrHold() {
    assertThatThrownBy(
            exact(TestNetworks.ring()).equipment(Equipment.none().withCostFunction(Math::sqrt))
                ::solve)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("cannot hold the cost function");
    assertThatThrownBy(exact(chorded(200, 1500))::solve)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Use the default solver");
    assertThatThrownBy(() -> ExactSolver.exportingTo(folder.resolve("model.txt"), Solvers.search()))
        .hasMessageContaining(".lp or .mps");
  }

  @Test
  void anLpFileKeepsEveryDigit() throws IOException {
    Layer layer =
        Layer.builder()
            .nodes("a", "b")
            .link("w", "a", "b")
            .link(Link.of("p 2", "a", "b").withCost(1.23456789012))
            .build();
    MultiLayerSca.builder()
        .bottomLayer(layer)
        .demand("a", "b", 1)
        .solver(ExactSolver.exportingTo(folder.resolve("m.lp"), Solvers.search()))
        .solve();
    assertThat(folder.resolve("m.lp"))
        .hasContent(
            """
            Minimize
             cost: + 1 s0_w + 1.23456789012 s1_p_2 + 0 one
            Subject To
             q0_node0: + 1 q0_link1f = 1
             q0_node1: - 1 q0_link1f = -1
             g1_0: - 1 s1_p_2 + 1 q0_link1f <= 0
             constant: + 1 one = 1
            Bounds
             0 <= q0_link1f <= 1
             0 <= one <= 1
            General
             s0_w
             s1_p_2
             q0_link1f
            End
            """);
  }

  @Test
  void anMpsFileHasThePlansOptimum() throws IOException {
    Layer ring = TestNetworks.ring().bottom();
    Network network =
        Network.builder()
            .bottomLayer(
                ring.withLinks(
                        ring.links().stream().map(link -> link.withCost(1.23456789012)).toList())
                    .withDemands(
                        ring.demands().stream()
                            .map(
                                d ->
                                    d.withVolume(
                                        d.volume() + 1234567.891 * d.volume() * d.volume()))
                            .toList()))
            .build();
    Path file = folder.resolve("model.mps");
    Backend.load();
    Plan plan =
        MultiLayerSca.builder()
            .network(network)
            .solver(ExactSolver.exportingTo(file, Solvers.search()))
            .solve();

    assertThat(Files.readAllLines(file).get(0)).isEqualTo("NAME sca FREE");
    ModelBuilder model = new ModelBuilder();
    assertThat(model.importFromMpsString(Files.readString(file))).isTrue();
    ModelSolver solver = new ModelSolver("scip");
    assertThat(solver.solve(model)).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(solver.getObjectiveValue()).isCloseTo(plan.spareCost(), withinPercentage(1e-7));
  }

  /** A ring of four routers whose links are open, on a ring of four sites. */
  private static Network ringOnRing(String order) {
    Layer.Builder top = Layer.builder().nodes("a", "b", "c", "d");
    for (int i = 0; i < 4; i++) {
      top.link("t" + i, order.substring(i, i + 1), String.valueOf(order.charAt((i + 1) % 4)));
    }
    return TestNetworks.ring().toBuilder().topLayer(top.build()).build();
  }

  @Test
  void itProvesThatACrossedRingHasNoImmuneLayout() {
    Survivability found = exact(ringOnRing("acbd")).survivability();
    assertThat(found.isImmune()).isFalse();
    assertThat(found.isImmunityImpossible()).isTrue();
    assertThat(
            MultiLayerSca.builder()
                .network(ringOnRing("acbd"))
                .survivability()
                .isImmunityImpossible())
        .isFalse();
    assertThat(exact(ringOnRing("acbd")).solve().warnings())
        .anyMatch(warning -> warning.contains("It is proven"));
  }
}
