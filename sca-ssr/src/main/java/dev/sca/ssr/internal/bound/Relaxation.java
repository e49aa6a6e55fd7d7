package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.SpareField;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.Visits;
import dev.sca.ssr.internal.routing.Workbench;
import dev.sca.ssr.internal.smooth.MeanShares;
import java.util.SplittableRandom;

/**
 * Solves the linear relaxation, in which a request may split over several paths, for the sake of
 * its prices.
 *
 * <p>Each sweep moves the {@link SplitRouting}, and then updates the memory. The shares converge to
 * the relaxation's dual optimum, and {@link DualBound} turns them into a proof. Not thread-safe.
 */
public final class Relaxation {
  /**
   * A step of 1 is the method of multipliers; a little less damps it, since a sweep is not an exact
   * minimum.
   */
  public static final double MEMORY_STEP = 0.8;

  /** Lower than the annealer's, since each cell at the floor wastes a little of the price. */
  public static final double MEMORY_FLOOR = -10;

  /** The weight of the last sweep in the mean shares. */
  static final double BLEND = 0.2;

  /**
   * The first and last temperature, in mean volumes, for moves with no lag. A lag needs more to be
   * stable.
   */
  private static final double HOT = 8;

  private static final double COLD = 1.2;

  /** A proof costs a sweep, and all but the last only serve to end early. */
  private static final int SWEEPS_PER_PROOF = 16;

  /**
   * Below this distance between the relaxation's own cost and the bound, more sweeps gain nothing.
   */
  private static final double CONVERGED = 2e-4;

  /** A relaxation that is further than this from its bound rounds to a poor plan. */
  private static final double FAR = 0.01;

  private final SpareField field;
  private final SplitRouting routing;
  private final Sweeper sweeper;
  private final Visits visits;
  private final PackedProblem packed;
  private final SplittableRandom random;
  private final int planned;
  private final double doneBy;
  private final double warmth;
  private final DualBound dual;
  private final MeanShares mean;
  private double tau;
  private int sweeps;
  private int sweep;
  private int made;
  private double bound;
  private boolean converged;

  /** Starts from some paths, and ends by a share of the time limit if there is one. */
  public Relaxation(
      PackedProblem packed, int[][] start, int sweeps, double doneBy, SplittableRandom random) {
    this.packed = packed;
    this.sweeps = sweeps;
    planned = sweeps;
    this.doneBy = doneBy;
    this.random = random;
    int lag = Budget.lag(packed);
    warmth = packed.charges().meanSize() * (1 + lag / 4.0);
    field = new SpareField(packed, MEMORY_FLOOR);
    routing = new SplitRouting(packed, start, new Tiers(packed, field.smooth()));
    sweeper = new Sweeper(packed, field.smooth(), lag);
    visits = new Visits(packed);
    dual = new DualBound(packed);
    mean = new MeanShares(field.smooth());
    tau = HOT * warmth;
    field.start(start, tau);
  }

  public SpareField field() {
    return field;
  }

  public SplitRouting routing() {
    return routing;
  }

  public Sweeper sweeper() {
    return sweeper;
  }

  public Visits visits() {
    return visits;
  }

  /** Returns the bound that some sweeps prove. */
  public static double prove(
      PackedProblem packed, int sweeps, SplittableRandom random, SolveControl control) {
    packed.problem().requireRoomFor(5);
    Relaxation relaxation = new Relaxation(packed, packed.problem().starts(), sweeps, 0.9, random);
    while (packed.rows() > 0 && !relaxation.isDone() && !control.stopped()) {
      relaxation.step(control);
    }
    return relaxation.bound();
  }

  /** Returns the best bound proven so far. */
  public double bound() {
    return bound;
  }

  public boolean isDone() {
    return converged || sweep >= sweeps;
  }

  /** Returns the sweeps that were added to those planned. */
  public int extension() {
    return sweeps - planned;
  }

  /** Adds sweeps, up to three times those planned, if the routing is still far above the bound. */
  public void extendIfFar(SolveControl control) {
    double cost = packed.charges().score(field.smooth()::peak).cost();
    if (bound < (1 - FAR) * cost
        && extension() + SWEEPS_PER_PROOF <= 3 * planned
        && !control.skipsAfter(doneBy)) {
      sweeps += SWEEPS_PER_PROOF;
    }
  }

  /** Does one sweep, and now and then a proof. Returns the work done, in sweeps. */
  public int step(SolveControl control) {
    sweeper.sweep(visits.order(), visits.draw(random), this::equalise, control);
    sweep = control.pace(sweep + 1, sweeps, SolveControl.UNHURRIED, doneBy);
    mean.observe(Math.max(sweeps < 16 ? 2 * BLEND : BLEND, 1.0 / ++made));
    tau = warmth * HOT * StrictMath.pow(COLD / HOT, Math.min(1, sweep / (double) planned));
    field.refresh(tau, MEMORY_STEP);
    if (sweep < sweeps
        && ((sweeps - sweep) % SWEEPS_PER_PROOF != 0 || sweep < SWEEPS_PER_PROOF / 2)) {
      return 1;
    }
    bound = Math.max(bound, dual.evaluate(mean.shares(), control));
    converged =
        packed.charges().linear()
            && bound >= (1 - CONVERGED) * packed.charges().score(field.smooth()::peak).cost();
    return 2;
  }

  private void equalise(int r, Workbench bench) {
    visits.note(r, routing.equalise(r, tau, bench));
  }
}
