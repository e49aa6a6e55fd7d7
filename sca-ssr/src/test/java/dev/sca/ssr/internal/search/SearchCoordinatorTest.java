package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.core.solver.Progress;
import dev.sca.ssr.RandomProblem;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The order in which parts advance, and what ends them. */
class SearchCoordinatorTest {
  /** A search whose cost falls from 100 to a last one, as far as its slowest chain has come. */
  private static final class Falling implements PartSearch {
    final double[] shares;
    final double last;
    final double bound;
    Falling nextPhase;
    double cost = 100;
    boolean finished;

    Falling(int chains, double last, double bound) {
      shares = new double[chains];
      this.last = last;
      this.bound = bound;
    }

    @Override
    public int chains() {
      return shares.length;
    }

    @Override
    public int steps() {
      return 85;
    }

    @Override
    public void advance(int chain, double share, SolveControl control) {
      if (chain < shares.length) {
        assertThat(share).isGreaterThan(shares[chain]);
        shares[chain] = share;
      }
    }

    @Override
    public void gather() {
      cost = 100 - (100 - last) * Arrays.stream(shares).min().orElseThrow();
    }

    @Override
    public Candidate best() {
      return new Candidate(RandomProblem.linear(0), new Routing[0], new Score(0, cost));
    }

    @Override
    public double bound() {
      return bound;
    }

    @Override
    public Optional<PartSearch> nextPhase(SolveControl control) {
      return Optional.ofNullable(nextPhase);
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
      SearchCoordinator rounds = new SearchCoordinator(List.of(parts), boundable, 2, control);
      return rounds.run().stream().map(Candidate::cost).toList();
    }
  }

  @Test
  void everyChainOfEveryPartUsesItsBudgetAndProgressSumsTheParts() {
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
  void aNextPhaseTakesItsPartsPlace() {
    Falling first = new Falling(1, 60, 10);
    first.nextPhase = new Falling(2, 30, 20);
    assertThat(run(true, 0, new Falling(1, 70, 0), first)).containsExactly(70.0, 30.0);
    assertThat(first.finished).isFalse();
    assertThat(reports.get(reports.size() - 1).lowerBound()).hasValue(20);
  }

  @Test
  void theTargetGapEndsTheSearchAndLeavesOutTheNextPhase() {
    Falling first = new Falling(2, 50, 50);
    first.nextPhase = new Falling(2, 30, 20);
    assertThat(run(true, 0.3, first).get(0)).isBetween(60.0, 50 / 0.7);
    assertThat(first.finished).isTrue();
  }

  @Test
  void aProblemWithNoBoundIsNeverEndedByOne() {
    assertThat(run(false, 0.3, new Falling(2, 50, 50))).containsExactly(50.0);
    assertThat(reports).allMatch(report -> report.lowerBound().isEmpty());
  }
}
