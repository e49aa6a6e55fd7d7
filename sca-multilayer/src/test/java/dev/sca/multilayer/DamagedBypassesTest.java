package dev.sca.multilayer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.BackupLimits;
import dev.sca.core.Failures;
import dev.sca.core.FlowKind;
import dev.sca.core.Level;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The replay must catch each way in which a plan with bypasses can be wrong. */
class DamagedBypassesTest {
  private static final Failures FAILURES =
      Failures.of(LocalRepairTest.cut("ab"), LocalRepairTest.cut("ab bc"));
  private static final Backup FIRST = bypass("a", "b", "ha hb", "ab", "ab bc");
  private static final Backup SECOND = bypass("b", "c", "hb hc", "ab bc");

  private static Backup bypass(String from, String to, String path, String... failures) {
    return Backup.of(Nets.words(path), List.of(failures)).between(from, to);
  }

  private static FlowPlan.Builder flow(Backup... backups) {
    FlowPlan.Builder flow = FlowPlan.builder(FlowKind.BOTTOM, "ac", 10, Nets.words("ab bc"));
    List.of(backups).forEach(flow::backup);
    return flow;
  }

  private static List<String> faults(String policy, FlowPlan.Builder flow, double onHb) {
    SavedPlan plan =
        SavedPlan.builder(Scheme.BOTTOM, policy, FAILURES)
            .workingCost(20)
            .spareCost(20 + onHb)
            .spare(Level.BOTTOM, "ha", 10)
            .spare(Level.BOTTOM, "hb", onHb)
            .spare(Level.BOTTOM, "hc", 10)
            .flow(flow.build())
            .build();
    return PlanCheck.of(LocalRepairTest.FAN, plan).faults();
  }

  @Test
  void theSoundPlanHoldsOnlyWithRoomForBothBypasses() {
    assertThat(faults("local", flow(FIRST, SECOND), 20)).isEmpty();
    assertThat(faults("local", flow(FIRST, SECOND), 19))
        .anyMatch(fault -> fault.contains("\"hb\""));
  }

  @Test
  void bypassesDoNotMeetAnEndToEndPolicy() {
    assertThat(faults("dependent", flow(FIRST, SECOND), 20))
        .anyMatch(fault -> fault.contains("a bypass where an end-to-end backup"));
  }

  static Stream<Arguments> damagedFlows() {
    Backup endToEnd = Backup.of(Nets.words("ha hc"), List.of("ab bc"));
    Backup alone = bypass("a", "b", "ha hb", "ab");
    BackupLimits none = BackupLimits.none();
    return Stream.of(
        Arguments.of("has no bypass of link \"bc\"", flow(FIRST)),
        Arguments.of("overlap", flow(FIRST, SECOND, SECOND)),
        Arguments.of("overlap", flow(FIRST, endToEnd.between("a", "c"))),
        Arguments.of("two backups or losses", flow(FIRST, SECOND, endToEnd)),
        Arguments.of(
            "two backups or losses", flow(FIRST, SECOND).loss("ab bc", LossCause.NO_BYPASS, none)),
        Arguments.of("a stretch that is up", flow(FIRST, bypass("b", "c", "hb hc", "ab", "ab bc"))),
        Arguments.of("does not leave and rejoin", flow(FIRST, bypass("c", "b", "hc hb", "ab bc"))),
        Arguments.of("does not leave and rejoin", flow(FIRST, bypass("h", "c", "hc", "ab bc"))),
        Arguments.of("does not leave and rejoin", flow(FIRST, SECOND.between("b", "nowhere"))),
        Arguments.of("does not end at \"c\"", flow(FIRST, bypass("b", "c", "hb ha", "ab bc"))),
        Arguments.of("has its backup cut too", flow(FIRST, bypass("b", "c", "ab ha hc", "ab bc"))),
        Arguments.of("released stubs", flow(FIRST.withStubRelease(), SECOND)),
        Arguments.of("breaks its limits", flow(FIRST.withLimits(none.withMaxStretch(1.5)), SECOND)),
        Arguments.of("restores only", flow(FIRST, SECOND.withShare(0.5))),
        Arguments.of("no bypass from \"a\" to \"b\"", flow(alone, endToEnd)),
        Arguments.of("a second bypass", flow(alone, bypass("a", "b", "ha hb", "ab bc"), SECOND)),
        Arguments.of(
            "it is given up in \"ab bc\"", flow(alone).loss("ab bc", LossCause.NO_BYPASS, none)),
        Arguments.of(
            "it is given up in \"ab bc\"", flow(alone).loss("ab bc", LossCause.UNPROTECTED, none)));
  }

  @ParameterizedTest
  @MethodSource("damagedFlows")
  void aDamagedPlanIsRejected(String fault, FlowPlan.Builder flow) {
    assertThat(faults("local", flow, 20)).anyMatch(found -> found.contains(fault));
  }
}
