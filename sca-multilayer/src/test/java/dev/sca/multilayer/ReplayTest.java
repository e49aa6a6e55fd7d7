package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.internal.problem.BackupSolver;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The replay must catch each way in which a plan can be wrong. */
class ReplayTest {
  private static final Network RING =
      Network.builder()
          .bottomLayer(Nets.layer("ab bc cd da").demand(Demand.of("ab", "a", "b", 10)).build())
          .build();
  private static final Backup ROUND = Backup.of(Nets.words("da cd bc"), List.of("link:ab"));

  private static FlowPlan.Builder flow() {
    return FlowPlan.builder(FlowKind.BOTTOM, "ab", 0, List.of("ab"));
  }

  private static SavedPlan.Builder plan(FlowPlan.Builder flow) {
    SavedPlan.Builder plan =
        SavedPlan.builder(Scheme.BOTTOM, "independent", Failures.links())
            .workingCost(10)
            .spareCost(30)
            .flow(flow.build());
    ROUND.path().forEach(link -> plan.spare(Level.BOTTOM, link, 10));
    return plan;
  }

  @Test
  void aSoundPlanFromElsewhereHoldsAndGetsItsVolumes() {
    assertThat(Plan.of(RING, plan(flow().backup(ROUND)).build()).flow("ab").volume()).isEqualTo(10);
  }

  static Stream<Arguments> wrongPlans() {
    return Stream.of(
        Arguments.of(plan(flow()), "has neither a backup nor a stated loss"),
        Arguments.of(
            plan(flow().loss("link:ab", LossCause.DISCONNECTED, BackupLimits.none())),
            "though a path survives"),
        Arguments.of(
            plan(flow().loss("link:ab", LossCause.LIMITS, BackupLimits.none().withMaxHops(3))),
            "though a path survives"),
        Arguments.of(
            plan(flow().backup(Backup.of(List.of("ab"), List.of("link:ab")))),
            "has its backup cut too"),
        Arguments.of(
            plan(flow().backup(Backup.of(Nets.words("da bc"), List.of("link:ab")))),
            "\"bc\" does not continue it"),
        Arguments.of(
            plan(flow().backup(Backup.of(Nets.words("da cd"), List.of("link:ab")))),
            "does not end at \"b\""),
        Arguments.of(plan(flow().backup(ROUND).backup(ROUND)), "two backups"),
        Arguments.of(
            plan(flow().backup(Backup.of(ROUND.path(), Nets.words("link:ab link:x")))),
            "not one of the plan's"),
        Arguments.of(
            plan(flow().backup(ROUND.withLimits(BackupLimits.none().withMaxHops(2)))),
            "breaks its limits"),
        Arguments.of(plan(flow().backup(ROUND.withShare(0))), "has share 0"),
        Arguments.of(
            plan(flow().backup(ROUND)).spare(Level.BOTTOM, "cd", 9.999999999),
            "\"cd\" is short by"),
        Arguments.of(
            plan(flow().backup(ROUND)).spare(Level.BOTTOM, "cd", Double.NaN), "\"cd\" is short by"),
        Arguments.of(plan(flow().backup(ROUND)).spareCost(29), "spare cost is stated as 29"),
        Arguments.of(plan(flow().backup(ROUND)).lowerBound(31), "lower bound is above"),
        Arguments.of(
            plan(flow().backup(ROUND)).purchase(Purchase.of(Level.BOTTOM, "ab", 10, 0, 10, 10)),
            "more than is installed and bought"),
        Arguments.of(plan(flow().backup(ROUND)).flow(flow().build()), "listed twice"),
        Arguments.of(
            plan(FlowPlan.builder(FlowKind.BOTTOM, "other", 1, List.of("ab"))),
            "\"ab\" is missing from the plan"));
  }

  @ParameterizedTest
  @MethodSource("wrongPlans")
  void aWrongPlanDoesNotHold(SavedPlan.Builder plan, String fault) {
    assertThat(PlanCheck.of(RING, plan.build()).faults())
        .anySatisfy(found -> assertThat(found).contains(fault));
    assertThatThrownBy(() -> Plan.of(RING, plan.build())).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aSolverThatCheatsNeverReachesTheCaller() {
    BackupSolver cheat =
        new BackupSolver() {
          @Override
          public String name() {
            return "cheat";
          }

          @Override
          public Solution solve(Problem problem, SolveControl control) {
            return new Solution(
                new int[][] {{0}}, 0, OptionalDouble.empty(), true, StopReason.FINISHED);
          }
        };
    assertThatThrownBy(MultiLayerSca.builder().network(RING).solver(cheat)::solve)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("has its backup cut too");
  }

  @Test
  void twoCutsAtOnceLoseDemandsAndRunSpareShort() {
    // Both backups share the fibre xy, which is sized for one of them.
    Plan plan =
        Nets.oneLayer("ab cd ax cx xy yb yd").demand("a", "b", 5).demand("c", "d", 3).solve();
    Map<String, Outcome> outcomes =
        plan.whatIf(Failures.linkPairs())
            .collect(Collectors.toMap(outcome -> outcome.failure().id(), outcome -> outcome));
    assertThat(outcomes.get("link:ab+link:cd").shortages())
        .singleElement()
        .hasToString("bottom link \"xy\" is short by 3 in \"link:ab+link:cd\"");
    assertThat(outcomes.get("link:ab+link:xy").losses())
        .extracting(Loss::flow, Loss::cause)
        .containsExactly(tuple("a-b", LossCause.UNPLANNED));
    assertThat(outcomes.get("link:ab+link:ax").losses())
        .extracting(Loss::cause)
        .containsExactly(LossCause.DISCONNECTED);
    assertThat(outcomes.get("link:ab+link:cx").isSurvived()).isTrue();
  }
}
