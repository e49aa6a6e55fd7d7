package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.bound.Relaxation;
import dev.sca.ssr.internal.bound.SplitRouting;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.Visits;
import dev.sca.ssr.internal.routing.Workbench;
import dev.sca.ssr.internal.smooth.RandomOrder;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Anneals a solved relaxation into a plan, on the relaxation's own field and memory. The largest
 * requests are made whole first, while the smaller can still split to fill in around them. Not
 * thread-safe.
 */
final class Rounding {
  /** The share of a time limit from which a run cools by the clock, if its sweeps lag behind. */
  static final double STARTS_BY = 0.5;

  private static final double DONE_BY = 0.9;

  /** The noise is this over the root of the requests: 0.1 did best on 1,225, and 0.03 on 11,175. */
  private static final double NOISE = 3.5;

  /**
   * The course of a run.
   *
   * @param hot the first temperature, in mean volumes
   * @param cold the last
   * @param wholeBy the share of the run after which every request is whole
   * @param memoryFloor above the relaxation's, since whole moves raise cells that it forgot
   */
  record Course(double hot, double cold, double wholeBy, double memoryFloor) {
    /**
     * From 3 or from 15 it ended 0.1% dearer, and at the relaxation's floor 0.6%. Being whole by
     * 0.5 or by 0.9 changes under 0.05%.
     */
    static final Course FIRST = new Course(8, 0.6, 0.8, -6.5);

    /** A longer run has time to cool further: on 5,000 requests an end at 0.6 was 0.3% dearer. */
    static final Course SECOND = new Course(8, 0.12, 0, -7);
  }

  private final PackedProblem packed;
  private final Relaxation relaxation;
  private final SplitRouting routing;
  private final SplittableRandom random;
  private final WholeMove move;

  /**
   * The share of the rounding after which each request is whole: that of all volume in larger ones.
   */
  private final double[] wholeAfter;

  private Candidate best;
  private Course course = Course.FIRST;
  private int sweeps;
  private int sweep;
  private double tau;

  Rounding(PackedProblem packed, Relaxation relaxation, SplittableRandom random) {
    this.packed = packed;
    this.relaxation = relaxation;
    this.random = random;
    routing = relaxation.routing();
    best = present();
    move =
        new WholeMove(
            packed, packed.charges().rate(), NOISE / Math.sqrt(packed.movable().length), random);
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

  /** Returns the best whole routing that a run has passed, or else the start. */
  Candidate best() {
    return best;
  }

  private Candidate present() {
    return packed.assess(routing.mainPaths(), relaxation.field().smooth()::peak);
  }

  /** Starts a run from the routing as it stands. */
  void begin(Course next, int length) {
    course = next;
    sweeps = length;
    sweep = 0;
    tau = course.hot * packed.charges().meanSize();
    relaxation.field().smooth().setFloor(course.memoryFloor);
    relaxation.field().refresh(tau, 0);
  }

  /** Returns whether a run has begun and reached its end. */
  boolean isDone() {
    return sweeps > 0 && sweep >= sweeps;
  }

  /** Does one sweep. */
  void step(SolveControl control) {
    sweep = control.pace(sweep + 1, sweeps, STARTS_BY, DONE_BY);
    double rounded = sweep / (course.wholeBy * sweeps);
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
    tau =
        packed.charges().meanSize()
            * course.hot
            * StrictMath.pow(course.cold / course.hot, sweep / (double) sweeps);
    relaxation.field().refresh(tau, Annealer.memoryStep(sweeps));
    if (rounded >= 1 && Arrays.stream(packed.movable()).allMatch(routing::isWhole)) {
      best = present().keptOver(best);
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

  /** Returns the best routing after a descent on its exact cost, tidied. */
  Candidate descend(SolveControl control) {
    RoutingState exact = new RoutingState(packed);
    exact.load(best.paths());
    if (!isDone() || control.stopped()) {
      // A run that was cut short may be better than its start, rounded as it stands.
      Candidate start = exact.view().copy();
      exact.load(routing.mainPaths());
      exact.load(exact.view().keptOver(start).paths());
    }
    exact.descend(RandomOrder.shuffle(packed.movable().clone(), random), 1 + sweeps / 40, control);
    exact.tidy(control);
    return exact.view();
  }
}
