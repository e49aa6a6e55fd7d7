package dev.sca.ssr.internal.smooth;

import dev.sca.core.internal.problem.SolveControl;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Divides a lane's sweeps into runs, each of which anneals and then ruins and recreates, and gives
 * their temperatures. These are in mean volumes, so no unit matters. Not thread-safe.
 */
public final class RunSchedule {
  /** Frees the small requests of a plan, and leaves the large where they are. */
  public static final double WARM = 3;

  /** Below a request's volume the smooth maximum is nearly the true one, and descent takes over. */
  private static final double COLD = 0.7;

  /** The share of later runs that rewarm the best plan. Most melt it, to reach other optima. */
  private static final double REWARMED = 0.3;

  /** The sweeps of a scout, a short run that only anneals. With 50, the best cost 0.15% more. */
  private static final int SCOUT_SWEEPS = 80;

  /** The share of the steps that go to scouts, and that of the run after them which anneals. */
  private static final double SCOUTING = 0.6;

  private static final double ANNEALED_AFTER_SCOUTS = 0.4;

  private final int runSteps;
  private final double annealedShare;
  private final IntToDoubleFunction melting;
  private double cold = COLD;
  private int scouts;
  private boolean scouted;
  private int left;
  private int runs;
  private int step;
  private int sweeps;
  private int length;
  private double hot;

  /**
   * Makes the schedule of some steps.
   *
   * @param melting the first temperature of a run that melts the plan, by its annealing sweeps
   */
  public RunSchedule(int steps, int runSteps, double annealedShare, IntToDoubleFunction melting) {
    left = steps;
    this.runSteps = runSteps;
    this.annealedShare = annealedShare;
    this.melting = melting;
  }

  /**
   * Starts with scouts if there are steps for only one run. Where a few large flows land is a draw,
   * which moves the cost by 1% or more, so that run had better rewarm the best of several.
   */
  public RunSchedule withScouts() {
    scouts = left < 1.5 * runSteps ? (int) (SCOUTING * left / SCOUT_SWEEPS) : 0;
    return this;
  }

  /** Sets the temperature at which annealing ends. */
  public RunSchedule coolingTo(double last) {
    cold = last;
    return this;
  }

  /** Returns the steps that are left of all runs. */
  public int left() {
    return left;
  }

  public void beginRun(SplittableRandom random) {
    boolean scouting = scouts-- > 0;
    length = scouting ? SCOUT_SWEEPS : left < 1.5 * runSteps ? left : runSteps;
    sweeps =
        (int) Math.ceil(length * (scouting ? 1 : scouted ? ANNEALED_AFTER_SCOUTS : annealedShare));
    step = 0;
    if (sweeps > 0) {
      boolean again = runs++ > 0 && !scouting && (scouted || random.nextDouble() < REWARMED);
      hot = again ? WARM : melting.applyAsDouble(sweeps);
    }
    scouted = scouting;
  }

  /** Moves on to the run's next step. */
  public void advance(SolveControl control) {
    left--;
    // A first run that the time limit would cut short cools by the clock instead.
    if (runs == 1) {
      step = control.pace(step, sweeps - 1, SolveControl.UNHURRIED, 0.8);
    }
    step++;
  }

  /** Returns how many of the run's steps anneal. */
  public int sweeps() {
    return sweeps;
  }

  public boolean isFirstStep() {
    return step == 1;
  }

  public boolean anneals() {
    return step <= sweeps;
  }

  public boolean hasCooled() {
    return step >= sweeps;
  }

  public boolean isRunOver() {
    return step == length;
  }

  /** Returns whether the annealing or the run ends with this step, so that a descent follows. */
  public boolean descends() {
    return step == sweeps || step == length;
  }

  public int descentPasses() {
    return 2 + length / 40;
  }

  /** Returns the share of the annealing that is done. */
  public double progress() {
    return step / (double) sweeps;
  }

  /** Returns the temperature of the annealing now, given the mean volume. */
  public double temperature(double meanSize) {
    return meanSize * hot * StrictMath.pow(cold / hot, progress());
  }

  /** Returns that of ruin and recreate, which falls from a first one to nothing. */
  public double ruinTemperature(double first) {
    return first * ((length - step) / (double) (length - sweeps));
  }
}
