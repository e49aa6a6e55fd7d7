package dev.sca.ssr;

import dev.sca.core.internal.problem.Control;
import java.util.SplittableRandom;

/**
 * A sequence of runs, each of which anneals, descends, and then ruins and recreates. It advances a
 * sweep at a time, and reads nothing of other lanes but what it is handed between advances. Not
 * thread-safe.
 */
final class Lane {
  private static final double HOT = T.d("hot", 20);
  private static final double WARM = T.d("warm", 3);
  private static final double COLD = T.d("cold", 0.7);
  private static final double RUIN_TEMPERATURE = T.d("ltemp", 0.2);
  private static final int FEWEST_STEPS = 8;

  private final Model model;
  private final SplittableRandom random;
  private final int runSteps;
  private final Annealer annealer;
  private final Routing routing;
  private final RuinAndRecreate ruin;
  private Candidate best;
  private Candidate runBest;
  private int left;
  private int runs;
  private int step;
  private int sweeps;
  private int length;
  private double hot;

  Lane(Model model, int steps, int runSteps, Candidate start, SplittableRandom random) {
    this.model = model;
    this.left = steps;
    this.runSteps = runSteps;
    this.random = random;
    annealer = new Annealer(model, random);
    routing = new Routing(model);
    ruin = new RuinAndRecreate(model, routing, random);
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
              model.meanSize * hot * StrictMath.pow(COLD / hot, progress), progress, control);
      runBest = step == 1 ? now.copy() : now.keptOver(runBest);
      if (T.d("trace", 0) > 0 && step % 20 == 0) {
        System.err.println(step + " cost " + now.cost());
      }
    } else {
      ruinAndRecreate((length - step) / (double) (length - sweeps), control);
    }
    if (step == sweeps || step == length) {
      routing.load(runBest.paths());
      routing.descend(Orders.shuffle(model.movable.clone(), random), 2 + length / 40, control);
      if (T.d("trace", 0) > 0) {
        System.err.println(step + " descend " + runBest.cost() + " to " + routing.view().cost());
      }
      runBest = routing.view().keptOver(runBest);
    }
    best = runBest.beats(best) ? runBest : best;
  }

  private boolean begin(Candidate shared) {
    if (left < FEWEST_STEPS) {
      return false;
    }
    length = left < 1.5 * runSteps ? left : runSteps;
    sweeps = length < 40 ? length : (int) (length * T.d("anneal", 0.7));
    step = 0;
    boolean again = runs++ > 0 && random.nextDouble() < T.d("again", 0.3);
    hot = again ? WARM : HOT;
    annealer.start((best.beats(shared) ? best : shared).paths(), hot * model.meanSize);
    return true;
  }

  private void ruinAndRecreate(double heat, Control control) {
    double temperature = RUIN_TEMPERATURE * heat * model.meanRate * model.meanSize;
    for (int work = 0;
        work < model.movable.length && !control.stopped();
        work += 1 + ruin.lastSize()) {
      if (ruin.move(temperature)) {
        runBest = routing.view().keptOver(runBest);
      }
    }
  }
}
