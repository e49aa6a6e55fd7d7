package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.smooth.RandomOrder;
import dev.sca.ssr.internal.smooth.RunSchedule;
import java.util.SplittableRandom;

/**
 * A sequence of runs, each of which anneals, descends, and then ruins and recreates. It advances a
 * sweep at a time, and reads nothing of other lanes but what it is handed between advances. Not
 * thread-safe.
 */
final class Lane {
  /** The temperature, in mean volumes, that melts the largest requests. */
  private static final double HOT = 40;

  /** In the cost of a mean request on a mean link. At 0.3, backbones cost 0.05% to 0.25% more. */
  private static final double RUIN_HEAT = 0.1;

  /**
   * Requests that are few for their links settle late and cold: with scouts and the usual end, 600
   * on 395 links cost 3% more.
   */
  private static final double SPARSE_COLD = 0.15;

  private final PackedProblem packed;
  private final SplittableRandom random;
  private final RunSchedule schedule;
  private final Annealer annealer;
  private final RoutingState routing;
  private final RuinAndRecreate ruin;
  private Candidate best;
  private Candidate runBest;

  Lane(PackedProblem packed, Budget budget, int steps, Candidate start, SplittableRandom random) {
    this.packed = packed;
    // A run of a few sweeps has no time to cool from the full heat.
    schedule =
        new RunSchedule(
            steps,
            budget.runSteps(),
            budget.annealedShare(),
            sweeps -> Math.min(HOT, 0.8 * sweeps));
    if (packed.charges().linear()) {
      if (Budget.isSparse(packed)) {
        // A run of 11 sweeps that cooled so far cost 4% more.
        schedule.coolingTo(Math.max(SPARSE_COLD, 7.0 / budget.runSteps()));
      } else {
        schedule.withScouts();
      }
    }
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
  void step(Candidate shared, SolveControl control) {
    if (schedule.isRunOver() && !begin(shared)) {
      return;
    }
    schedule.advance(control);
    if (schedule.anneals()) {
      Candidate now =
          annealer.sweep(
              schedule.temperature(packed.charges().meanSize()), schedule.progress(), control);
      runBest = schedule.isFirstStep() ? now.copy() : now.keptOver(runBest);
    } else {
      ruinAndRecreate(control);
    }
    if (schedule.descends()) {
      routing.load(runBest.paths());
      routing.descend(
          RandomOrder.shuffle(packed.movable().clone(), random), schedule.descentPasses(), control);
      runBest = routing.view().keptOver(runBest);
    }
    best = runBest.beats(best) ? runBest : best;
  }

  private boolean begin(Candidate shared) {
    if (schedule.left() == 0) {
      return false;
    }
    schedule.beginRun(random);
    annealer.start(
        (best.beats(shared) ? best : shared).paths(),
        schedule.temperature(packed.charges().meanSize()),
        schedule.sweeps());
    return true;
  }

  private void ruinAndRecreate(SolveControl control) {
    double temperature =
        schedule.ruinTemperature(RUIN_HEAT)
            * packed.charges().meanRate()
            * packed.charges().meanSize();
    for (int work = 0;
        work < packed.movable().length && !control.stopped();
        work += 1 + ruin.lastSize()) {
      if (ruin.move(temperature)) {
        runBest = routing.view().keptOver(runBest);
      }
    }
  }
}
