package dev.sca.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.core.solver.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SolveControlTest {
  private final List<Progress> heard = new ArrayList<>();

  private SolveControl control(Duration limit, double targetGap) {
    return new SolveControl(
        new SolveControl.Settings(Effort.NORMAL, 7, 1, null, limit, targetGap, heard::add));
  }

  @Test
  void onlyAPlanThatFitsIsOptimalOrWithinTheTarget() {
    try (SolveControl control = control(null, 0.1)) {
      assertThat(control.reason(100, OptionalDouble.of(100), true)).isEqualTo(StopReason.OPTIMAL);
      assertThat(control.reason(100, OptionalDouble.of(90), true)).isEqualTo(StopReason.TARGET_GAP);
      assertThat(control.reason(100, OptionalDouble.of(89), true)).isEqualTo(StopReason.FINISHED);
      assertThat(control.reason(100, OptionalDouble.empty(), true)).isEqualTo(StopReason.FINISHED);
      assertThat(control.reason(100, OptionalDouble.of(100), false)).isEqualTo(StopReason.FINISHED);
      control.setBaseCost(100);
      assertThat(control.closesGap(100, 80)).isTrue();
      assertThat(control.closesGap(100, 79)).isFalse();
    }
  }

  @Test
  void aSpentLimitStopsTheSolveAndItsParts() {
    try (SolveControl control = control(Duration.ZERO, 0)) {
      assertThat(control.cutShort()).isEmpty();
      assertThat(control.timeLeft()).contains(Duration.ZERO);
      assertThat(control.part(0.5, Effort.QUICK, heard::add).stopped()).isTrue();
      assertThat(control.cutShort()).contains(StopReason.TIME_LIMIT);
      assertThat(control.reason(2, OptionalDouble.of(1), true)).isEqualTo(StopReason.TIME_LIMIT);
    }
  }

  @Test
  void aSolveThatSkipsWorkForTheClockHasNotFinished() {
    try (SolveControl control = control(Duration.ofDays(100), 0)) {
      SolveControl part = control.part(0.5, Effort.QUICK, heard::add);
      assertThat(part.pace(0, 1_000_000_000, SolveControl.UNHURRIED, 0.5)).isZero();
      assertThat(part.skipsAfter(0.5)).isFalse();
      assertThat(part.pace(7, 10, -0.55, 0.45)).isEqualTo(7);
      assertThat(control.toReport(StopReason.FINISHED)).isEqualTo(StopReason.FINISHED);

      assertThat(part.pace(3, 10, -0.55, 0.45)).isEqualTo(5);
      assertThat(part.pace(3, 10, -2, -1)).isEqualTo(10);
      assertThat(control.stopped()).isFalse();
      assertThat(control.toReport(StopReason.FINISHED)).isEqualTo(StopReason.TIME_LIMIT);
      assertThat(control.toReport(StopReason.OPTIMAL)).isEqualTo(StopReason.OPTIMAL);
    }
  }

  @Test
  void aPartGetsItsShareOfALimitAndALimitOfCenturiesIsNone() {
    try (SolveControl control = control(Duration.ofDays(100), 0)) {
      SolveControl part = control.part(0.25, Effort.QUICK, heard::add);
      assertThat(part.timeLeft().orElseThrow()).isBetween(Duration.ofDays(24), Duration.ofDays(25));
      assertThat(part.settings().effort()).isEqualTo(Effort.QUICK);
      assertThat(part.settings().seed()).isEqualTo(7);
      assertThat(control.build(() -> "built")).isEqualTo("built");
      assertThat(control.timeUsed()).isBetween(0.0, 0.01);
      assertThat(part.stopped()).isFalse();
    }
    try (SolveControl control = control(Duration.ofDays(400_000), 0)) {
      assertThat(control.timeLeft()).isEmpty();
      assertThat(control.timeUsed()).isZero();
    }
  }

  @Test
  void anInterruptIsRememberedOnceSeen() {
    try (SolveControl control = control(null, 0)) {
      Thread.currentThread().interrupt();
      boolean stopped = control.stopped();
      assertThat(Thread.interrupted()).isTrue();
      assertThat(stopped).isTrue();
      assertThat(control.reason(2, OptionalDouble.of(1), true)).isEqualTo(StopReason.INTERRUPTED);
    }
  }

  @Test
  void progressNeverFallsAndNoBoundPassesItsCost() throws InterruptedException {
    try (SolveControl control = control(null, 0)) {
      control.setBaseCost(10);
      control.beginStage(0.25, 0.75);
      control.report(0.5, 5, OptionalDouble.of(3));
      control.report(0, 4, OptionalDouble.of(6));
      control.report(1, 4, OptionalDouble.empty());
      Thread other = new Thread(() -> control.report(1, 0, OptionalDouble.of(0)));
      other.start();
      other.join();
    }
    assertThat(heard).extracting(Progress::fraction).containsExactly(0.5, 0.5, 0.75);
    assertThat(heard).extracting(Progress::cost).containsExactly(15.0, 14.0, 14.0);
    assertThat(heard)
        .extracting(Progress::lowerBound)
        .containsExactly(OptionalDouble.of(13), OptionalDouble.of(14), OptionalDouble.empty());
  }
}
