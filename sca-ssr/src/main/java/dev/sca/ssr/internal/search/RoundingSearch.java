package dev.sca.ssr.internal.search;

import static java.util.Objects.requireNonNull;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The search for a large problem with linear prices. It solves the relaxation, which proves the
 * bound, and then a {@link Rounding} turns that into a plan. With many small flows the relaxation
 * is close to a plan already.
 */
final class RoundingSearch implements PartSearch {
  /** A wider gap than this gets a second run, which took 0.4% to 1% off four problems. */
  private static final double NARROW_GAP = 0.006;

  /**
   * A wider gap than this shows that a few large flows decide the spare. A {@link MultiStartSearch}
   * places those better: by 0.9% on a network of 50 nodes.
   */
  private static final double WIDE_GAP = 0.025;

  /** Quick effort goes on only past this gap, which a few flows far above the rest can leave. */
  private static final double QUICK_GAP = 0.1;

  /** Where this search has fewer sweeps than this, chains would have too few to do better. */
  private static final int FEW_SWEEPS = 60;

  private final SearchProblem problem;
  private final @Nullable SearchProblem relaxed;
  private final Budget budget;
  private final SplittableRandom random;
  private final Relaxation relaxation;
  private final Rounding rounding;
  private Candidate best;
  private double bound;
  private int spent;
  private int secondRun;

  RoundingSearch(
      SearchProblem problem,
      @Nullable SearchProblem relaxed,
      Budget budget,
      SplittableRandom seeds) {
    this.problem = problem;
    this.relaxed = relaxed;
    this.budget = budget;
    // A relaxation holds five matrices, and the local search two.
    problem.problem().requireRoomFor(needsSecondRelaxation() ? 12 : 7);
    random = seeds.split();
    relaxation = new Relaxation(problem, budget, Rounding.STARTS_BY, random);
    rounding = new Rounding(problem, relaxation.solver(), random);
    best = rounding.best();
  }

  private boolean needsSecondRelaxation() {
    return relaxed != null && !relaxed.equals(problem);
  }

  @Override
  public int chains() {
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
  public void advance(int chain, double share, SolveControl control) {
    while (chain == 0 && spent < share * steps() && !rounding.isDone() && !control.stopped()) {
      if (relaxation.isDone()) {
        round(control);
      } else {
        relax(control);
      }
      spent++;
    }
  }

  private void round(SolveControl control) {
    rounding.step(control);
    if (rounding.isDone()) {
      best = finished(control);
    } else if (secondRun == 0) {
      best = rounding.best();
    }
  }

  private void relax(SolveControl control) {
    relaxation.step(control);
    if (relaxation.isDone() && control.settings().effort() != Effort.QUICK) {
      relaxation.extendIfFar(control);
    }
    if (!needsSecondRelaxation()) {
      bound = relaxation.bound();
    } else if (relaxation.isDone()) {
      bound = Relaxation.prove(requireNonNull(relaxed), budget, random, control);
    }
    if (relaxation.isDone()) {
      rounding.begin(Rounding.Schedule.FIRST, runSteps());
    }
  }

  @Override
  public double progressShare() {
    return 0.8;
  }

  @Override
  public Optional<PartSearch> nextPhase(SolveControl control) {
    Effort effort = control.settings().effort();
    boolean quick = effort == Effort.QUICK;
    double gap = best.cost() - Math.max(bound, relaxation.estimate());
    if (gap <= (quick ? QUICK_GAP : NARROW_GAP) * best.cost()) {
      return Optional.empty();
    }
    if (gap > WIDE_GAP * best.cost()
        && (quick ? Budget.ofRounding(problem, Effort.NORMAL) : budget).steps() >= FEW_SWEEPS) {
      Budget chains = Budget.ofChains(problem, effort);
      return Optional.of(new MultiStartSearch(problem, relaxed, chains, best, bound, random));
    }
    if (control.skipsAfter(Rounding.STARTS_BY)) {
      return Optional.empty();
    }
    secondRun = 2 * runSteps();
    spent = 0;
    rounding.begin(Rounding.Schedule.SECOND, secondRun);
    return Optional.of(this);
  }

  @Override
  public Candidate finish(SolveControl control) {
    return rounding.isDone() ? best : finished(control);
  }

  private Candidate finished(SolveControl control) {
    Candidate made = rounding.descend(control);
    return secondRun == 0 ? made : best.orBetter(made);
  }

  /** A problem whose relaxation was slow to settle gets as many more sweeps for the rounding. */
  private int runSteps() {
    return budget.runSteps() + relaxation.extension();
  }
}
