package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.bound.SplitFlowSolver;
import dev.sca.ssr.internal.bound.SplitRouting;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.RandomOrder;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.Workspace;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Turns the solution of the linear relaxation, in which flows are split, into a plan with one
 * routing for each flow. It anneals with the relaxation's loads and multipliers. The largest flows
 * are given one routing first, while the smaller can still split to fill in around them. Not
 * thread-safe.
 */
final class Rounding {
  /** The share of a time limit from which a run cools by the clock, if its sweeps lag behind. */
  static final double STARTS_BY = 0.5;

  private static final double DONE_BY = 0.9;

  /** The noise is this over the root of the flows: 0.1 did best on 1,225, and 0.03 on 11,175. */
  private static final double NOISE = 3.5;

  /**
   * The settings of a run.
   *
   * @param hot the first temperature, in mean volumes
   * @param cold the last temperature
   * @param wholeBy the share of the run after which no flow is split
   * @param memoryFloor above the relaxation's, since whole flows raise cells that it had forgotten
   */
  record Schedule(double hot, double cold, double wholeBy, double memoryFloor) {
    /**
     * From 3 or from 15 it cost 0.1% more, and at the relaxation's floor 0.6% more. Ending the
     * splits by 0.5 or by 0.9 changes under 0.05%.
     */
    static final Schedule FIRST = new Schedule(8, 0.6, 0.8, -6.5);

    /** A longer run has time to cool further. On 5,000 requests an end at 0.6 cost 0.3% more. */
    static final Schedule SECOND = new Schedule(8, 0.12, 0, -7);
  }

  private final SearchProblem problem;
  private final SplitFlowSolver solver;
  private final SplitRouting routing;
  private final SplittableRandom random;
  private final AnnealingMove move;

  /** The share of the rounding after which each flow is whole: the volume share of larger flows. */
  private final double[] wholeAfter;

  private Candidate best;
  private Schedule schedule = Schedule.FIRST;
  private int sweeps;
  private int sweep;

  Rounding(SearchProblem problem, SplitFlowSolver solver, SplittableRandom random) {
    this.problem = problem;
    this.solver = solver;
    this.random = random;
    routing = solver.routing();
    best = present();
    move = new AnnealingMove(problem, solver.finder(), NOISE / Math.sqrt(problem.movable().length));
    int[] bySize = RandomOrder.shuffle(problem.movable().clone(), random);
    problem.sortLargestFirst(bySize);
    double all = Arrays.stream(bySize).mapToDouble(problem::size).sum();
    wholeAfter = new double[problem.flowCount()];
    double larger = 0;
    for (int flow : bySize) {
      wholeAfter[flow] = larger / all;
      larger += problem.size(flow);
    }
  }

  /** Returns the best unsplit routing that a run has passed, or else the start. */
  Candidate best() {
    return best;
  }

  private Candidate present() {
    return new Candidate(problem.problem(), routing.mainRoutings(), solver.loads().score());
  }

  /** Starts a run from the routing as it stands. */
  void begin(Schedule next, int length) {
    schedule = next;
    sweeps = length;
    sweep = 0;
    solver.loads().smooth().setFloor(schedule.memoryFloor);
    solver.refresh(schedule.hot, 0);
  }

  /** Returns whether a run has begun and reached its end. */
  boolean isDone() {
    return sweeps > 0 && sweep >= sweeps;
  }

  /** Does one sweep. */
  void step(SolveControl control) {
    sweep = control.pace(sweep + 1, sweeps, STARTS_BY, DONE_BY);
    double rounded = sweep / (schedule.wholeBy * sweeps);
    solver.sweep(
        (flow, workspace) ->
            wholeAfter[flow] < rounded ? moveWhole(flow, workspace) : solver.shift(flow, workspace),
        control);
    double cooled = StrictMath.pow(schedule.cold / schedule.hot, sweep / (double) sweeps);
    solver.refresh(schedule.hot * cooled, Annealer.memoryStep(sweeps));
    if (rounded >= 1 && Arrays.stream(problem.movable()).allMatch(routing::isWhole)) {
      best = best.orBetter(present());
    }
  }

  private boolean moveWhole(int flow, Workspace workspace) {
    Routing old = routing.main(flow);
    if (!routing.isWhole(flow)) {
      solver.moveShares(flow, part -> true, old, workspace);
      return true;
    }
    Routing found = move.apply(problem.problem(), flow, old, solver.visits().draw(flow), workspace);
    routing.set(flow, found);
    return !found.isSame(old);
  }

  /** Returns the best routing after a descent on its exact cost, with its backups shortened. */
  Candidate descend(SolveControl control) {
    LocalSearch exact = new LocalSearch(problem, random);
    exact.moveTo(best);
    if (!isDone() || control.stopped()) {
      // A run that was cut short may be better than its start, if rounded as it stands.
      Candidate start = exact.present();
      exact.moveTo(present());
      exact.moveTo(exact.presentIfBetter(start));
    }
    exact.descend(1 + sweeps / 40, control);
    exact.shortenPaths(control);
    best = exact.present();
    return best;
  }
}
