package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * Divides a chain's sweeps into runs, and gives their temperatures. Each run anneals, and then
 * ruins and recreates. Temperatures are in mean volumes, so no unit matters. Not thread-safe.
 */
final class RunSchedule {
  /** At this temperature the small flows of a plan move, and the large ones stay. */
  public static final double WARM = 3;

  /** Below a request's volume the smooth maximum is nearly the true one, and descent takes over. */
  private static final double COLD = 0.7;

  /** The share of later runs that start warm. The others start hot, to reach other optima. */
  private static final double WARM_SHARE = 0.3;

  /** The sweeps of a trial run, which is short and only anneals. With 50, plans cost 0.15% more. */
  private static final int TRIAL_SWEEPS = 80;

  /** The share of the steps that go to trial runs. */
  private static final double TRIAL_SHARE = 0.6;

  /** The share of the run after the trial runs that anneals. */
  private static final double ANNEALED_AFTER_TRIALS = 0.4;

  private final int runSteps;
  private final double annealedShare;
  private final IntToDoubleFunction hotStart;
  private double cold = COLD;
  private int trialRuns;
  private boolean afterTrial;
  private int left;
  private int runs;
  private int step;
  private int sweeps;
  private int length;
  private double hot;

  /**
   * Makes the schedule of some steps.
   *
   * @param hotStart gives the first temperature of a hot run from the number of its annealing
   *     sweeps
   */
  public RunSchedule(int steps, int runSteps, double annealedShare, IntToDoubleFunction hotStart) {
    left = steps;
    this.runSteps = runSteps;
    this.annealedShare = annealedShare;
    this.hotStart = hotStart;
  }

  /**
   * Starts with short trial runs if there are steps for only one full run. Where a few large flows
   * land is a matter of chance, which moves the cost by 1% or more. So the full run starts warm
   * from the best of several.
   */
  public RunSchedule withTrialRuns() {
    trialRuns = left < 1.5 * runSteps ? (int) (TRIAL_SHARE * left / TRIAL_SWEEPS) : 0;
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
    boolean isTrial = trialRuns-- > 0;
    length = isTrial ? TRIAL_SWEEPS : left < 1.5 * runSteps ? left : runSteps;
    sweeps =
        (int)
            Math.ceil(length * (isTrial ? 1 : afterTrial ? ANNEALED_AFTER_TRIALS : annealedShare));
    step = 0;
    if (sweeps > 0) {
      boolean again = runs++ > 0 && !isTrial && (afterTrial || random.nextDouble() < WARM_SHARE);
      hot = again ? WARM : hotStart.applyAsDouble(sweeps);
    }
    afterTrial = isTrial;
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
