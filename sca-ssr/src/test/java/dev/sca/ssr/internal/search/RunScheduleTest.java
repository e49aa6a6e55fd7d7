package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RunScheduleTest {
  /** Spells each run: "a" anneals and "r" ruins, in capitals where a descent follows. */
  private static List<String> runs(RunSchedule schedule, Duration limit) {
    List<String> runs = new ArrayList<>();
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.QUICK, 1, 1, null, limit, 0, progress -> {}))) {
      while (schedule.left() >= 5) {
        schedule.beginRun(new SplittableRandom(1));
        StringBuilder run = new StringBuilder();
        while (!schedule.isRunOver()) {
          schedule.advance(control);
          char step = schedule.anneals() ? 'a' : 'r';
          run.append(schedule.descends() ? Character.toUpperCase(step) : step);
        }
        runs.add(run.toString());
      }
    }
    return runs;
  }

  @Test
  void theLastRunTakesWhatIsTooLittleForAnother() {
    assertThat(runs(new RunSchedule(17, 5, 0.6, sweeps -> 10), null))
        .containsExactly("aaArR", "aaArR", "aaaaArR");
  }

  @Test
  void withNoTimeTheFirstRunCoolsAtOnce() {
    assertThat(runs(new RunSchedule(10, 10, 0.8, sweeps -> 10), Duration.ZERO))
        .first()
        .isEqualTo("ArR");
  }

  @Test
  void temperaturesFallFromTheHotStartAndThoseOfRuinToZero() {
    RunSchedule schedule = new RunSchedule(8, 8, 0.5, sweeps -> 2.5 * sweeps);
    schedule.beginRun(new SplittableRandom(1));
    assertThat(schedule.temperature(3)).isEqualTo(30);
    List<Double> annealing = new ArrayList<>();
    List<Double> ruining = new ArrayList<>();
    try (SolveControl control = SolveControl.unlimited(Effort.QUICK)) {
      for (int step = 1; step <= 8; step++) {
        schedule.advance(control);
        assertThat(schedule.isFirstStep()).isEqualTo(step == 1);
        assertThat(schedule.hasCooled()).isEqualTo(step >= 4);
        if (schedule.anneals()) {
          annealing.add(schedule.temperature(3));
        } else {
          ruining.add(schedule.ruinTemperature(1));
        }
      }
    }
    assertThat(annealing).isSortedAccordingTo(Comparator.reverseOrder()).doesNotHaveDuplicates();
    assertThat(annealing.get(3)).isBetween(1.0, 3.0);
    assertThat(ruining)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotHaveDuplicates()
        .endsWith(0.0);
  }

  @Test
  void trialRunsThatOnlyAnnealComeBeforeASingleFullRun() {
    List<String> runs = runs(new RunSchedule(1000, 1000, 0.6, sweeps -> 10).withTrialRuns(), null);

    assertThat(runs.get(0)).matches("a+A");
    assertThat(Iterables.getLast(runs)).matches("a+Ar+R");
    assertThat(String.join("", runs)).hasSize(1000);
    assertThat(runs(new RunSchedule(600, 300, 0.6, sweeps -> 10).withTrialRuns(), null)).hasSize(2);
  }
}
