package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.ssr.internal.routing.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The order in which parts advance, and what ends them. */
class SearchCoordinatorTest {
  /** A search whose cost falls from 100 to a last one, as far as its slowest lane has come. */
  private static final class Falling implements PartSearch {
    final double[] shares;
    final double last;
    final double bound;
    Falling sequel;
    double cost = 100;
    boolean finished;

    Falling(int lanes, double last, double bound) {
      shares = new double[lanes];
      this.last = last;
      this.bound = bound;
    }

    @Override
    public int lanes() {
      return shares.length;
    }

    @Override
    public int steps() {
      return 85;
    }

    @Override
    public void advance(int lane, double share, SolveControl control) {
      if (lane < shares.length) {
        assertThat(share).isGreaterThan(shares[lane]);
        shares[lane] = share;
      }
    }

    @Override
    public void gather() {
      cost = 100 - (100 - last) * Arrays.stream(shares).min().orElseThrow();
    }

    @Override
    public Candidate best() {
      return new Candidate(new int[0][], cost, 0);
    }

    @Override
    public double bound() {
      return bound;
    }

    @Override
    public Optional<PartSearch> sequel(SolveControl control) {
      return Optional.ofNullable(sequel);
    }

    @Override
    public Candidate finish(SolveControl control) {
      finished = true;
      return best();
    }
  }

  private final List<Progress> reports = new ArrayList<>();

  private List<Double> run(boolean boundable, double targetGap, Falling... parts) {
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.NORMAL, 1, 2, null, null, targetGap, reports::add))) {
      SearchCoordinator rounds = new SearchCoordinator(boundable, control);
      Arrays.stream(parts).forEach(rounds::add);
      return rounds.run().stream().map(Candidate::cost).toList();
    }
  }

  @Test
  void everyLaneOfEveryPartUsesItsBudgetAndProgressSumsTheParts() {
    assertThat(run(true, 0, new Falling(1, 60, 50), new Falling(3, 40, 10)))
        .containsExactly(60.0, 40.0);
    assertThat(reports)
        .hasSizeGreaterThan(5)
        .extracting(Progress::fraction)
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(fraction -> fraction < 1);
    Progress last = reports.get(reports.size() - 1);
    assertThat(last.fraction()).isGreaterThan(0.9);
    assertThat(last.cost()).isEqualTo(100);
    assertThat(last.lowerBound()).hasValue(60);
  }

  @Test
  void aSequelTakesItsPartsPlace() {
    Falling first = new Falling(1, 60, 10);
    first.sequel = new Falling(2, 30, 20);
    assertThat(run(true, 0, new Falling(1, 70, 0), first)).containsExactly(70.0, 30.0);
    assertThat(first.finished).isFalse();
    assertThat(reports.get(reports.size() - 1).lowerBound()).hasValue(20);
  }

  @Test
  void theTargetGapEndsTheSearchAndLeavesOutTheSequel() {
    Falling first = new Falling(2, 50, 50);
    first.sequel = new Falling(2, 30, 20);
    assertThat(run(true, 0.3, first).get(0)).isBetween(60.0, 50 / 0.7);
    assertThat(first.finished).isTrue();
  }

  @Test
  void aProblemWithNoBoundIsNeverEndedByOne() {
    assertThat(run(false, 0.3, new Falling(2, 50, 50))).containsExactly(50.0);
    assertThat(reports).allMatch(report -> report.lowerBound().isEmpty());
  }
}
