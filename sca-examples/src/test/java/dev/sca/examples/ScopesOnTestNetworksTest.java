package dev.sca.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.sca.core.BackupRequest;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.StopReason;
import dev.sca.exact.ExactSolver;
import dev.sca.examples.oracle.Routings;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;
import dev.sca.ssr.Solvers;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wider scopes on the test kit's networks and with the exact solver, so across modules. */
class ScopesOnTestNetworksTest {
  private static final Equipment PLAIN = Equipment.none();

  private static MultiLayerSca.Builder random(long seed, Scope scope, Objective objective) {
    return MultiLayerSca.builder()
        .network(TestNetworks.randomMixed(seed))
        .scheme(List.of(Scheme.values()).get((int) (seed % 4)))
        .equipment(objective == Objective.COST ? PLAIN : PLAIN.withInstalled(40))
        .optimise(scope)
        .minimise(objective)
        .effort(Effort.QUICK)
        .threads(1);
  }

  @Test
  void aTrapIsNotChosenForBeingCheaper() {
    Network trap = TestNetworks.trap();
    Layer open = trap.bottom().withDemands(List.of(Demand.of("st", "s", "t", 10)));
    Layer dearDetours =
        open.withLinks(
            Lists.transform(open.links(), l -> l.id().matches(".*[xy].*") ? l.withCost(9) : l));
    assertThat(
            MultiLayerSca.builder()
                .bottomLayer(dearDetours)
                .optimise(Scope.ROUTES)
                .solve()
                .flow("st")
                .isSplit())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5})
  void aWiderScopeIsNeverDearerAndLosesNoMore(long seed) {
    Plan narrower = null;
    for (Scope scope : Scope.values()) {
      Plan plan =
          random(seed, scope, Objective.COST)
              .protectAgainst(Failures.links(), Failures.nodes(), Failures.riskGroups())
              .solve();
      if (narrower != null) {
        assertThat(plan.totalCost()).isLessThanOrEqualTo(narrower.totalCost());
        assertThat(demandLosses(plan)).isSubsetOf(demandLosses(narrower));
        assertThat(plan.splittingFailures()).isSubsetOf(narrower.splittingFailures());
      }
      narrower = plan;
    }
  }

  private static List<String> demandLosses(Plan plan) {
    return plan.flows().stream()
        .filter(flow -> flow.kind() != FlowKind.LIGHTPATH)
        .flatMap(flow -> flow.losses().stream().map(loss -> flow.id() + " in " + loss.failure()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0,COST", "1,COST", "2,COST", "3,COST", "4,UTILISATION", "5,UTILISATION"})
  void keptPathsAndLayoutStayWhileNewTrafficIsPlaced(long seed, Objective objective) {
    Network grown = TestNetworks.randomMixed(seed);
    Layer top = grown.top().orElseThrow();
    Plan old =
        random(seed, Scope.SPARE, objective)
            .network(
                grown.toBuilder().topLayer(top.withDemands(top.demands().subList(0, 2))).build())
            .solve();
    Plan plan = random(seed, Scope.LAYOUT, objective).keepBackupsOf(old.saved()).solve();
    assertThat(plan.saved().layout()).isEqualTo(old.saved().layout());
    for (FlowPlan flow : old.flows()) {
      assertThat(plan.flow(flow.kind(), flow.id()).workingPath()).isEqualTo(flow.workingPath());
      assertThat(plan.flow(flow.kind(), flow.id()).backups()).isEqualTo(flow.backups());
    }
  }

  @ParameterizedTest
  @CsvSource({"ROUTES,COST", "LAYOUT,COST", "SPARE,UTILISATION", "LAYOUT,UTILISATION"})
  void aSolveThatIsCutShortGivesAPlanAndSaysSo(Scope scope, Objective objective) {
    Plan late = random(1, scope, objective).timeLimit(Duration.ofNanos(1)).solve();
    assertThat(late.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
    assertThat(PlanCheck.of(late.network(), late.saved()).faults()).isEmpty();

    Plan interrupted;
    try {
      interrupted =
          random(1, scope, objective)
              .onProgress(progress -> Thread.currentThread().interrupt())
              .solve();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(interrupted.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(PlanCheck.of(interrupted.network(), interrupted.saved()).faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1,ROUTES,COST", "0,LAYOUT,COST", "2,LAYOUT,UTILISATION"})
  void progressRisesToThePlansCost(long seed, Scope scope, Objective objective) {
    List<Progress> seen = new ArrayList<>();
    Plan plan = random(seed, scope, objective).onProgress(seen::add).solve();
    assertThat(seen).extracting(Progress::fraction).isSorted().endsWith(1.0).hasSizeGreaterThan(3);
    assertThat(seen).allMatch(progress -> Double.isFinite(progress.cost()));
    assertThat(seen)
        .allMatch(progress -> progress.lowerBound().orElse(0) <= plan.purchaseCost() + 1e-9);
    assertThat(Iterables.getLast(seen).cost()).isCloseTo(plan.purchaseCost(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"0,COST", "1,COST", "2,COST", "3,UTILISATION"})
  void threadsDoNotChangeThePlan(long seed, Objective objective) {
    MultiLayerSca.Builder builder = random(seed, Scope.LAYOUT, objective);
    assertThat(builder.threads(4).solve().saved()).isEqualTo(builder.threads(1).solve().saved());
  }

  @ParameterizedTest
  @CsvSource({"0,COST", "1,COST", "2,UTILISATION"})
  void aUsersPolicyIsCalledOnlyOnTheThreadThatSolves(long seed, Objective objective) {
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    RestorationPolicy policy =
        flow -> {
          callers.add(Thread.currentThread());
          return List.of(BackupRequest.covering(flow.failures()));
        };
    random(seed, Scope.LAYOUT, objective).policy(policy).threads(4).solve();
    random(seed, Scope.LAYOUT, objective).policyForClass("gold", policy).threads(4).solve();
    assertThat(callers).containsExactly(Thread.currentThread());
  }

  @Test
  void theExactSolverClaimsOnlyWhatItProved() {
    Plan plan = random(1, Scope.ROUTES, Objective.COST).solver(ExactSolver.create()).solve();
    assertThat(plan.lowerBound().orElseThrow()).isCloseTo(plan.spareCost(), within(1e-6));
    assertThat(plan.totalBound().orElseThrow()).isLessThan(plan.totalCost() - 1e-3);
    assertThat(plan.stopReason()).isEqualTo(StopReason.FINISHED);
    assertThat(PlanCheck.of(plan.network(), plan.saved()).faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3})
  void anExportedModelIsThatOfThePlan(long seed, @TempDir Path folder) throws IOException {
    Path chosen = folder.resolve("chosen.lp");
    Path given = folder.resolve("given.lp");
    Plan plan =
        random(seed, Scope.LAYOUT, Objective.COST)
            .solver(ExactSolver.exportingTo(chosen, Solvers.search()))
            .solve();
    random(seed, Scope.SPARE, Objective.COST)
        .network(Routings.of(plan))
        .solver(ExactSolver.exportingTo(given, Solvers.search()))
        .solve();
    assertThat(Files.readString(chosen)).isEqualTo(Files.readString(given));
  }

  @ParameterizedTest
  @CsvSource({
    "ROUTES,COST,optimise routes",
    "LAYOUT,COST,optimise layout",
    "SPARE,UTILISATION,minimise utilisation"
  })
  void thePublishedSsrRefuses(Scope scope, Objective objective, String what) {
    assertThatThrownBy(random(1, scope, objective).solver(Solvers.publishedSsr(1))::solve)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("cannot " + what, "Use the default or the exact solver");
  }
}
