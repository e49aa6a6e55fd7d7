package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.Control;
import dev.sca.core.internal.problem.Problem;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.bound.SplitRouting;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.Visits;
import dev.sca.ssr.internal.routing.Workbench;
import dev.sca.ssr.internal.smooth.RandomOrder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The search for a large problem: one run, on all the threads, that proves the bound and then
 * rounds the same relaxation into a plan.
 *
 * <p>With many small requests the relaxation is close to a plan already. The largest requests are
 * made whole first and annealed, while the smaller can still split to fill in around them.
 */
final class DiveSearch implements PartSearch {
  // The temperatures, in mean volumes. From 3 or from 15 the run ended 0.1% dearer.
  private static final double HOT = 8;
  private static final double COLD = 0.6;

  /**
   * The share of the run after which every request is whole. From 0.5 to 0.9 it changes the cost by
   * under 0.05%.
   */
  private static final double ROUNDING = 0.8;

  /** The noise is this over the root of the requests: 0.1 did best on 1,225, and 0.03 on 11,175. */
  private static final double NOISE = 3.5;

  /** The shares of a time limit by which the relaxation and the run are to end. */
  private static final double PROVEN_BY = 0.5;

  private static final double DONE_BY = 0.9;

  /**
   * A wider gap than this shows that a few large requests decide the spare, which lanes place
   * better.
   */
  private static final double WIDE_GAP = 0.015;

  /** Where a dive has fewer sweeps than this, lanes would have too few to do better. */
  private static final int FEW_SWEEPS = 60;

  /**
   * Whole moves raise cells that the relaxation forgot. At its floor, a short run cost 0.6% more.
   */
  private static final double MEMORY_FLOOR = -6.5;

  private final Problem problem;
  private final PackedProblem packed;
  private final Budget budget;
  private final SplittableRandom random;
  private final Relaxation relaxation;
  private final SplitRouting routing;
  private final WholeMove move;

  /**
   * The share of the rounding after which each request is whole: that of all volume in larger ones.
   */
  private final double[] wholeAfter;

  private Candidate best;
  private double bound;
  private int spent;
  private int sweep;
  private double tau;

  DiveSearch(Problem problem, PackedProblem packed, Budget budget, SplittableRandom seeds) {
    this.problem = problem;
    this.packed = packed;
    this.budget = budget;
    // The relaxation holds five matrices, and the exact routing two.
    packed.problem().requireRoomFor(problem.relaxed() == null ? 7 : 12);
    random = seeds.split();
    int[][] start = packed.problem().starts();
    relaxation = new Relaxation(packed, start, budget.boundSweeps(), PROVEN_BY, random);
    routing = relaxation.routing();
    move =
        new WholeMove(
            packed, packed.charges().rate(), NOISE / Math.sqrt(packed.movable().length), random);
    best = packed.assess(start, relaxation.field().smooth()::peak);
    int[] bySize = RandomOrder.shuffle(packed.movable().clone(), random);
    IntArrays.stableSort(bySize, (a, b) -> Double.compare(packed.size()[b], packed.size()[a]));
    double all = Arrays.stream(bySize).mapToDouble(r -> packed.size()[r]).sum();
    wholeAfter = new double[packed.requests().length];
    double larger = 0;
    for (int r : bySize) {
      wholeAfter[r] = larger / all;
      larger += packed.size()[r];
    }
  }

  @Override
  public int lanes() {
    return 1;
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
  public void gather() {}

  @Override
  public void advance(int lane, double share, Control control) {
    for (;
        lane == 0
            && spent < share * (budget.steps() + 2 * relaxation.extension())
            && sweep < runSteps()
            && !control.stopped();
        spent++) {
      if (relaxation.isDone()) {
        dive(control);
      } else {
        prove(control);
      }
    }
  }

  private void prove(Control control) {
    relaxation.step(control);
    if (relaxation.isDone()
        && control.settings().effort() != Effort.QUICK
        && control.timeUsed() < PROVEN_BY) {
      relaxation.extendIfFar();
    }
    if (problem.relaxed() == null) {
      bound = relaxation.bound();
    } else if (relaxation.isDone()) {
      // A trap's split was a choice, so the bound needs a relaxation of its own.
      bound =
          Relaxation.prove(
              new PackedProblem(problem.relaxation()), budget.boundSweeps(), random, control);
    }
  }

  private void dive(Control control) {
    int sweeps = runSteps();
    if (sweep == 0) {
      tau = HOT * packed.charges().meanSize();
      relaxation.field().smooth().setFloor(MEMORY_FLOOR);
      relaxation.field().refresh(tau, 0);
    }
    // A run that the time limit would cut short cools by the clock instead.
    sweep =
        Math.max(
            sweep + 1,
            Math.min(
                sweeps, (int) (sweeps * (control.timeUsed() - PROVEN_BY) / (DONE_BY - PROVEN_BY))));
    double rounded = sweep / (ROUNDING * sweeps);
    Visits visits = relaxation.visits();
    relaxation
        .sweeper()
        .sweep(
            visits.order(),
            visits.draw(random),
            (r, bench) ->
                visits.note(
                    r,
                    wholeAfter[r] < rounded
                        ? moveWhole(r, bench)
                        : routing.equalise(r, tau, bench)),
            control);
    tau = packed.charges().meanSize() * HOT * StrictMath.pow(COLD / HOT, sweep / (double) sweeps);
    relaxation.field().refresh(tau, Annealer.memoryStep(sweeps));
    if (rounded >= 1 && Arrays.stream(packed.movable()).allMatch(routing::isWhole)) {
      best = packed.assess(routing.mainPaths(), relaxation.field().smooth()::peak).keptOver(best);
    }
  }

  private boolean moveWhole(int r, Workbench bench) {
    int[] old = routing.mainPath(r);
    if (!routing.isWhole(r)) {
      routing.settle(r, old, bench.changes());
      return true;
    }
    int[] path = move.from(r, old, relaxation.visits().luck(r), bench);
    if (path != old) {
      routing.set(r, path);
    }
    return path != old;
  }

  @Override
  public Optional<PartSearch> sequel(Control control) {
    Effort effort = control.settings().effort();
    if (effort == Effort.QUICK
        || budget.steps() < FEW_SWEEPS
        || best.cost() - bound <= WIDE_GAP * best.cost()) {
      return Optional.empty();
    }
    return Optional.of(
        new LaneSearch(
            problem, packed, Budget.of(packed, effort), finish(control).copy(), bound, random));
  }

  @Override
  public Candidate finish(Control control) {
    RoutingState exact = new RoutingState(packed);
    exact.load(best.paths());
    best = exact.view().copy();
    if (sweep < runSteps()) {
      // A run that was cut short may be better than its start, rounded as it stands.
      exact.load(routing.mainPaths());
      exact.load(exact.view().keptOver(best).paths());
    }
    exact.descend(
        RandomOrder.shuffle(packed.movable().clone(), random), 1 + runSteps() / 40, control);
    exact.tidy(control);
    return exact.view();
  }

  /** A problem whose relaxation was slow to settle gets as much more for the rounding. */
  private int runSteps() {
    return budget.runSteps() + relaxation.extension();
  }
}
