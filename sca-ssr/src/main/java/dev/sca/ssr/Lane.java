package dev.sca.ssr;

import dev.sca.core.internal.problem.Control;
import java.util.SplittableRandom;

/**
 * A sequence of runs, each of which anneals, descends, and then ruins and recreates. It advances a
 * sweep at a time, and reads nothing of other lanes but what it is handed between advances. Not
 * thread-safe.
 */
final class Lane {
  /** Temperatures are in mean volumes, so no unit matters. This one melts the largest requests. */
  private static final double HOT = 40;

  /** Frees the small requests of a plan, and leaves the large where they are. */
  private static final double WARM = 3;

  /** Below a request's volume the smooth maximum is nearly the true one, and descent takes over. */
  private static final double COLD = 0.7;

  /** Lets a ruin be kept that costs about a third of a mean request on a mean link. */
  private static final double RUIN_TEMPERATURE = 0.3;

  /** The share of later runs that rewarm the best plan. Most melt it, to reach other optima. */
  private static final double REWARMED = 0.3;

  private final PackedProblem packed;
  private final SplittableRandom random;
  private final Budget budget;
  private final Annealer annealer;
  private final RoutingState routing;
  private final RuinAndRecreate ruin;
  private Candidate best;
  private Candidate runBest;
  private int left;
  private int runs;
  private int step;
  private int sweeps;
  private int length;
  private double hot;

  Lane(PackedProblem packed, Budget budget, int steps, Candidate start, SplittableRandom random) {
    this.packed = packed;
    this.left = steps;
    this.budget = budget;
    this.random = random;
    annealer = new Annealer(packed, random);
    routing = new RoutingState(packed);
    ruin = new RuinAndRecreate(packed, routing, random);
    best = start;
    runBest = start;
  }

  Candidate best() {
    return best;
  }

  /** Does one sweep's worth of work. Some runs start again from the best plan of all lanes. */
  void step(Candidate shared, Control control) {
    if (step == length && !begin(shared)) {
      return;
    }
    left--;
    // A first run that the time limit would cut short cools by the clock instead.
    if (runs == 1) {
      step =
          Math.max(step, Math.min(sweeps - 1, (int) (sweeps * (control.timeUsed() - 0.1) / 0.7)));
    }
    step++;
    if (step <= sweeps) {
      double progress = step / (double) sweeps;
      Candidate now =
          annealer.sweep(
              packed.charges.meanSize * hot * StrictMath.pow(COLD / hot, progress),
              progress,
              control);
      runBest = step == 1 ? now.copy() : now.keptOver(runBest);
    } else {
      ruinAndRecreate((length - step) / (double) (length - sweeps), control);
    }
    if (step == sweeps || step == length) {
      routing.load(runBest.paths());
      routing.descend(
          RandomOrder.shuffle(packed.movable.clone(), random), 2 + length / 40, control);
      runBest = routing.view().keptOver(runBest);
    }
    best = runBest.beats(best) ? runBest : best;
  }

  private boolean begin(Candidate shared) {
    if (left == 0) {
      return false;
    }
    length = left < 1.5 * budget.runSteps() ? left : budget.runSteps();
    sweeps = (int) Math.ceil(length * budget.annealedShare());
    step = 0;
    boolean again = runs++ > 0 && random.nextDouble() < REWARMED;
    // A run of a few sweeps has no time to cool from the full heat.
    hot = again ? WARM : Math.min(HOT, 0.8 * sweeps);
    annealer.start(
        (best.beats(shared) ? best : shared).paths(), hot * packed.charges.meanSize, sweeps);
    return true;
  }

  private void ruinAndRecreate(double heat, Control control) {
    double temperature =
        RUIN_TEMPERATURE * heat * packed.charges.meanRate * packed.charges.meanSize;
    for (int work = 0;
        work < packed.movable.length && !control.stopped();
        work += 1 + ruin.lastSize()) {
      if (ruin.move(temperature)) {
        runBest = routing.view().keptOver(runBest);
      }
    }
  }
}
