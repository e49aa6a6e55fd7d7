package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The search for a large problem, on all the threads: it proves the bound, and then a {@link
 * Rounding} turns the same relaxation into a plan. With many small requests the relaxation is close
 * to a plan already.
 */
final class DiveSearch implements PartSearch {
  /** A wider gap than this gets a second run, which took 0.4% to 1% off four problems. */
  private static final double NARROW_GAP = 0.006;

  /**
   * A wider gap than this shows that a few large requests decide the spare, which lanes place
   * better: by 0.9% on germany50.
   */
  private static final double WIDE_GAP = 0.025;

  /** Quick effort goes on only past this gap, which a few requests far above the rest can leave. */
  private static final double QUICK_GAP = 0.1;

  /** Where a dive has fewer sweeps than this, lanes would have too few to do better. */
  private static final int FEW_SWEEPS = 60;

  private final Problem problem;
  private final PackedProblem packed;
  private final Budget budget;
  private final SplittableRandom random;
  private final Relaxation relaxation;
  private final Rounding rounding;
  private Candidate best;
  private double bound;
  private int spent;
  private int secondRun;

  DiveSearch(Problem problem, PackedProblem packed, Budget budget, SplittableRandom seeds) {
    this.problem = problem;
    this.packed = packed;
    this.budget = budget;
    // The relaxation holds five matrices, and the exact routing two.
    packed.problem().requireRoomFor(problem.relaxed() == null ? 7 : 12);
    random = seeds.split();
    int[][] start = packed.problem().starts();
    relaxation = new Relaxation(packed, start, budget.boundSweeps(), Rounding.STARTS_BY, random);
    rounding = new Rounding(packed, relaxation, random);
    best = rounding.best();
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int steps() {
    return secondRun > 0 ? secondRun : budget.steps() + 2 * relaxation.extension();
  }

  @Override
  public Candidate best() {
    return best;
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public void gather() {}

  @Override
  public void advance(int lane, double share, SolveControl control) {
    for (;
        lane == 0 && spent < share * steps() && !rounding.isDone() && !control.stopped();
        spent++) {
      if (relaxation.isDone()) {
        round(control);
      } else {
        prove(control);
      }
    }
  }

  private void round(SolveControl control) {
    rounding.step(control);
    if (rounding.isDone()) {
      settle(control);
    } else if (secondRun == 0) {
      best = rounding.best();
    }
  }

  private void settle(SolveControl control) {
    Candidate made = rounding.descend(control);
    best = secondRun == 0 || made.beats(best) ? made : best;
  }

  private void prove(SolveControl control) {
    relaxation.step(control);
    if (relaxation.isDone() && control.settings().effort() != Effort.QUICK) {
      relaxation.extendIfFar(control);
    }
    if (problem.relaxed() == null) {
      bound = relaxation.bound();
    } else if (relaxation.isDone()) {
      // A trap's split was a choice, so the bound needs a relaxation of its own.
      bound =
          Relaxation.prove(
              new PackedProblem(problem.relaxation()), budget.boundSweeps(), random, control);
    }
    if (relaxation.isDone()) {
      rounding.begin(Rounding.Course.FIRST, runSteps());
    }
  }

  @Override
  public Optional<PartSearch> sequel(SolveControl control) {
    Effort effort = control.settings().effort();
    double gap = best.cost() - bound;
    boolean quick = effort == Effort.QUICK;
    if (gap <= (quick ? QUICK_GAP : NARROW_GAP) * best.cost()) {
      return Optional.empty();
    }
    if (gap > WIDE_GAP * best.cost()
        && (quick ? Budget.ofDive(packed, Effort.NORMAL) : budget).steps() >= FEW_SWEEPS) {
      return Optional.of(
          new LaneSearch(problem, packed, Budget.of(packed, effort), best, bound, random));
    }
    if (control.skipsAfter(Rounding.STARTS_BY)) {
      return Optional.empty();
    }
    secondRun = 2 * runSteps();
    spent = 0;
    rounding.begin(Rounding.Course.SECOND, secondRun);
    return Optional.of(this);
  }

  @Override
  public Candidate finish(SolveControl control) {
    if (!rounding.isDone()) {
      settle(control);
    }
    return best;
  }

  /** A problem whose relaxation was slow to settle gets as much more for the rounding. */
  private int runSteps() {
    return budget.runSteps() + relaxation.extension();
  }
}
