package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.FlowKind;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RiskGroup;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.Backup;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanDiff;
import dev.sca.ssr.Solvers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replanning after demands, links, groups and failures change, against the {@link DenseModel}. */
class ReplanningTest {
  @ParameterizedTest
  @MethodSource("dev.sca.examples.oracle.BruteForceTest#seeds")
  void validBackupsStayAndTheRestIsOptimal(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    MultiLayerSca.Builder builder =
        SmallQuestion.of(
            seed + 4000, seed % 3 == 0 ? BackupLimits.none().withMaxHops(3) : BackupLimits.none());
    Plan old = builder.solve();
    builder.network(changed(old.network(), random)).keepBackupsOf(old.saved());
    if (random.nextBoolean()) {
      builder.protectAgainst(SmallQuestion.failures(random));
    }
    Network laidOut = builder.survivability().network();
    DenseNetwork net = new DenseNetwork(laidOut);
    for (Link link : laidOut.layer(Level.TOP).links()) {
      List<String> former = old.saved().layout().get(link.id());
      if (net.routes(link.id()).contains(former)) {
        assertThat(link.route()).contains(former);
      }
    }
    builder.network(laidOut);
    Map<String, FlowPlan> before = Maps.uniqueIndex(old.flows(), FlowPlan::id);

    Plan plan =
        Truth.assertSolved(
            builder,
            (flow, backup) -> formerPaths(before.get(flow.id()), backup).contains(backup.path()));

    Truth.assertNothingSilentlyLost(plan);
    plan.flows().stream()
        .filter(flow -> before.containsKey(flow.id()))
        .forEach(flow -> assertKept(plan, before.get(flow.id()), flow));
    Plan warm =
        builder.warmStartFrom(old.saved()).solver(Solvers.search()).effort(Effort.NORMAL).solve();
    DenseModel free = Truth.dense(warm);
    assertThat(warm.totalCost()).isCloseTo(free.costOfPlan(), Truth.ROUNDING);
    if (free.choices() <= SmallQuestion.MOST_CHOICES) {
      double optimum = free.optimum(Set.of());
      Truth.assertClaims(warm, optimum, optimum);
      assertThat(warm.totalCost()).isCloseTo(optimum, Truth.ROUNDING);
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.examples.oracle.BruteForceTest#seeds")
  void nothingMovesWhereNothingChanged(long seed) {
    MultiLayerSca.Builder builder = SmallQuestion.of(seed, BruteForceTest.limits(seed));
    Plan old = builder.solve();
    Plan kept = builder.keepBackupsOf(old.saved()).solver(Solvers.search()).solve();
    assertThat(PlanDiff.between(old.saved(), kept.saved()).moves()).isEmpty();
    assertThat(kept.spareCost()).isEqualTo(old.spareCost());
  }

  /** Returns the paths that a flow took, in an earlier plan, in any of the failures of a backup. */
  private static List<List<String>> formerPaths(FlowPlan former, Backup backup) {
    return former == null
        ? List.of()
        : backup.failures().stream()
            .flatMap(k -> former.backupsFor(k).stream())
            .filter(old -> old.from().equals(backup.from()) && old.to().equals(backup.to()))
            .map(Backup::path)
            .toList();
  }

  /**
   * A whole backup stays if it serves all that is now asked of it; a split one, in each failure
   * that it serves.
   */
  private static void assertKept(Plan plan, FlowPlan former, FlowPlan flow) {
    DenseNetwork net = new DenseNetwork(plan.network());
    Level level = flow.kind().level();
    if (flow.kind() != FlowKind.LIGHTPATH
        && net.workingPaths(level, net.demandOf(flow.kind(), flow.id()))
            .contains(former.workingPath())
        && !flow.workingPath().equals(former.workingPath())) {
      List<FlowPlan> back = Lists.transform(plan.flows(), f -> f.equals(flow) ? former : f);
      assertThat(net.conflicts(back, plan.failures()))
          .as("what diverse groups share with %s on its kept path", flow)
          .isGreaterThan(net.conflicts(plan.flows(), plan.failures()));
    }
    Map<String, Failure> failures = Maps.uniqueIndex(plan.failures(), Failure::id);
    for (Backup backup : flow.backups()) {
      List<List<String>> asks =
          former.isSplit() || flow.isSplit()
              ? Lists.partition(backup.failures(), 1)
              : List.of(backup.failures());
      for (List<String> ask : asks) {
        List<Failure> asked = Lists.transform(ask, failures::get);
        List<List<String>> valid =
            new ArrayList<>(
                formerPaths(former, backup.isBypass() ? backup : Backup.of(List.of(), ask)));
        valid.retainAll(
            backup.isBypass()
                ? net.bypasses(
                    flow,
                    backup.from().orElseThrow(),
                    backup.to().orElseThrow(),
                    asked,
                    backup.limits())
                : net.backups(flow.kind(), flow.id(), flow.workingPath(), asked, backup.limits()));
        if (!valid.isEmpty()) {
          assertThat(valid).as("%s in %s", flow, ask).contains(backup.path());
        }
      }
    }
  }

  /**
   * Turns a demand round, adds a link to each layer and a risk group, and retires a link of each.
   */
  private static Network changed(Network network, SplittableRandom random) {
    Layer top = network.layer(Level.TOP);
    Layer bottom = network.bottom();
    // The last links are chords, or those of second routers, so the layers stay joined without
    // them.
    String fibre = random.nextBoolean() ? Iterables.getLast(bottom.links()).id() : "";
    String topLink = random.nextBoolean() ? Iterables.getLast(top.links()).id() : "";
    Layer.Builder fibres =
        bottom
            .withLinks(bottom.links().stream().filter(l -> !l.id().equals(fibre)).toList())
            .toBuilder();
    Layer.Builder routers =
        top
            .withLinks(
                top.links().stream()
                    .filter(l -> !l.id().equals(topLink))
                    .map(l -> Link.of(l.id(), l.from(), l.to()))
                    .toList())
            .withDemands(
                top.demands().stream()
                    .map(d -> d.id().equals("d0") ? Demand.of("new", d.to(), d.from(), 9) : d)
                    .toList())
            .toBuilder();
    if (random.nextBoolean()) {
      fibres.link(Link.of("new fibre", "n0", "n" + random.nextInt(1, 5)).withLength(40));
    }
    if (random.nextBoolean()) {
      routers.link("new link", "r1", "r3");
    }
    Network.Builder builder =
        Network.builder()
            .directed(network.isDirected())
            .duplex(network.isDuplex())
            .periods(network.periods())
            .limits(network.limits())
            .workingLimits(network.workingLimits())
            .bottomLayer(fibres.build())
            .topLayer(routers.build())
            .riskGroup(
                RiskGroup.of(
                    "new duct", List.of("f" + random.nextInt(2), "f" + random.nextInt(2, 5))));
    network.classPolicies().forEach(builder::policyForClass);
    network.riskGroups().stream()
        .filter(g -> !g.links().contains(fibre) && !g.topLinks().contains(topLink))
        .forEach(builder::riskGroup);
    return builder.build();
  }
}
