package dev.sca.examples.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.exact.ExactSolver;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Survivability;
import dev.sca.ssr.Solvers;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The working paths and the layout that are chosen by cost alone, against every other choice. */
class ChosenRoutesTest {
  @ParameterizedTest
  @MethodSource("dev.sca.examples.oracle.BruteForceTest#seeds")
  void aWorkingPathIsTheCheapestWithinItsLimitsThatLeavesABackup(long seed) {
    Plan plan =
        MultiLayerSca.builder()
            .network(SmallQuestion.network(seed))
            .protectAgainst(Failures.links(), Failures.nodes(), Failures.riskGroups())
            .solver(Solvers.publishedSsr(1))
            .solve();
    DenseNetwork net = new DenseNetwork(plan.network());
    for (FlowPlan flow : plan.flows()) {
      if (net.demandOf(flow.kind(), flow.id()).diverseGroup().isPresent()) {
        continue;
      }
      Level level = flow.kind().level();
      Predicate<List<Failure>> hasBackup =
          failures ->
              !net.backups(flow.kind(), flow.id(), List.of(), failures, BackupLimits.none())
                  .isEmpty();
      List<Failure> survivable =
          plan.failures().stream().filter(f -> hasBackup.test(List.of(f))).toList();
      List<List<String>> all = net.workingPaths(level, net.demandOf(flow.kind(), flow.id()));
      List<List<String>> untrapped =
          all.stream()
              .filter(
                  path ->
                      hasBackup.test(
                          survivable.stream().filter(f -> net.cuts(level, path, f)).toList()))
              .toList();
      ToDoubleFunction<List<String>> cost =
          path -> path.stream().mapToDouble(link -> net.unitCost(level, link)).sum();

      assertThat(all).contains(flow.workingPath());
      assertThat(flow.workingLength()).hasValue(net.length(level, flow.workingPath()));
      assertThat(flow.isSplit()).isEqualTo(untrapped.isEmpty());
      assertThat(cost.applyAsDouble(flow.workingPath()))
          .isEqualTo(
              (untrapped.isEmpty() ? all : untrapped)
                  .stream().mapToDouble(cost).min().orElseThrow());
    }
  }

  @ParameterizedTest
  @MethodSource("dev.sca.examples.oracle.BruteForceTest#seeds")
  void theLayoutHeuristicIsImmuneWhereverTheExactOneIs(long seed) {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(SmallQuestion.network(seed));
    boolean heuristic = builder.survivability().isImmune();
    Survivability exact = builder.solver(ExactSolver.create()).survivability();
    assertThat(heuristic).isEqualTo(exact.isImmune()).isNotEqualTo(exact.isImmunityImpossible());
    DenseNetwork net = new DenseNetwork(exact.network());
    for (Link link : exact.network().layer(Level.TOP).links()) {
      assertThat(net.routes(link.id())).contains(link.route().orElseThrow());
    }
  }
}
