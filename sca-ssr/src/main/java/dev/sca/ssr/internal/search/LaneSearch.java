package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Solution;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.bound.Tightening;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.RoutingState;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The search for a small or a stepped problem: lanes of many runs, the first of which proves the
 * bound before it searches.
 */
final class LaneSearch implements PartSearch {
  /**
   * At normal effort, only a gap above this is worth the sweeps that tiers take from the search.
   */
  private static final double WIDE_GAP = 0.02;

  /** The share of a time limit by which the relaxation is to end. */
  private static final double PROVEN_BY = 0.7;

  private final Problem problem;
  private final PackedProblem packed;
  private final Budget budget;
  private final long[] seeds;
  private final @Nullable Lane[] lanes;
  private final int[] spent;
  private @Nullable PackedProblem loose;
  private @Nullable Relaxation relaxation;
  private @Nullable Tightening tightening;
  private boolean proving;
  private Candidate best;
  private double bound;

  LaneSearch(
      Problem problem,
      PackedProblem packed,
      Budget budget,
      Candidate start,
      double proven,
      SplittableRandom random) {
    this.problem = problem;
    this.packed = packed;
    this.budget = budget;
    // A lane holds three matrices for its annealer and two for its routing; the bound holds ten.
    packed.problem().requireRoomFor(5 * budget.lanes() + 10);
    seeds = random.longs(budget.lanes()).toArray();
    lanes = new Lane[budget.lanes()];
    spent = new int[budget.lanes()];
    proving = problem.isBoundable();
    best = start;
    bound = proven;
  }

  @Override
  public int lanes() {
    return lanes.length;
  }

  @Override
  public int steps() {
    return budget.steps();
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
  public void advance(int index, double share, SolveControl control) {
    if (index >= lanes.length
        || packed.rows() == 0
        || (best.fits() && Solution.meets(best.cost(), bound) && problem.isBoundable())) {
      return;
    }
    while (index == 0
        && proving
        && (share == 1 || spent[0] < share * Math.max(budget.steps(), budget.proofSteps()))
        && !control.stopped()) {
      spent[0] += Budget.PROOF_WEIGHT * prove(control);
    }
    while (!(index == 0 && proving)
        && spent[index] < share * budget.steps()
        && !control.stopped()) {
      // What the bound left over may be too little for a run that could win.
      if (lanes[index] == null && budget.steps() - spent[index] < budget.runSteps() / 3) {
        return;
      }
      laneAt(index).step(best, control);
      spent[index]++;
    }
  }

  private int prove(SolveControl control) {
    if (tightening != null) {
      int work = tightening.step(control);
      proving = !tightening.isDone() && isWide(tightening.bound());
      return work;
    }
    if (loose == null || relaxation == null) {
      loose = problem.relaxed() == null ? packed : new PackedProblem(problem.relaxation());
      relaxation =
          new Relaxation(
              loose,
              loose.problem().starts(),
              budget.boundSweeps(),
              PROVEN_BY,
              new SplittableRandom(~seeds[0]));
    }
    int work = relaxation.step(control);
    if (relaxation.isDone()) {
      // With modules the gap is theirs, which no tier closes.
      proving =
          budget.tierSweeps() > 0
              && isWide(relaxation.bound())
              && Arrays.stream(packed.charges().tariffs())
                  .allMatch(tariff -> tariff.stepSize() == 0);
      tightening =
          proving
              ? new Tightening(
                  loose,
                  relaxation.routing().mainPaths(),
                  relaxation.bound(),
                  budget,
                  new SplittableRandom(-seeds[0]))
              : null;
    }
    return work;
  }

  private boolean isWide(double proven) {
    return best.cost() - proven > (budget.branches() ? Solution.NO_GAP : WIDE_GAP) * best.cost();
  }

  private Lane laneAt(int index) {
    Lane lane = lanes[index];
    if (lane == null) {
      lane =
          new Lane(
              packed,
              budget,
              budget.steps() - spent[index],
              best,
              new SplittableRandom(seeds[index]));
      lanes[index] = lane;
    }
    return lane;
  }

  @Override
  public void gather() {
    for (Lane lane : lanes) {
      if (lane != null && lane.best().beats(best)) {
        best = lane.best();
      }
    }
    bound =
        Math.max(
            bound,
            Math.max(
                relaxation == null ? 0 : relaxation.bound(),
                tightening == null ? 0 : tightening.bound()));
    relaxation = proving ? relaxation : null;
    tightening = proving ? tightening : null;
  }

  @Override
  public Candidate finish(SolveControl control) {
    if (control.stopped()) {
      return best;
    }
    RoutingState routing = new RoutingState(packed);
    routing.load(best.paths());
    routing.tidy(control);
    return routing.view();
  }
}
