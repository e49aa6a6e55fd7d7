package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * A sequence of runs. Each run anneals from the best candidate so far, descends, and then ruins and
 * recreates.
 */
final class SearchChain implements Chain {
  /** The temperature, in mean volumes, at which even the largest flows move. */
  private static final double HOT = 40;

  /** In the cost of a mean flow on a mean link. At 0.3, backbones cost 0.05% to 0.25% more. */
  private static final double RUIN_TEMPERATURE = 0.1;

  /**
   * Flows that are few for their links settle late and cold. With trial runs and the usual final
   * temperature, 600 requests on 395 links cost 3% more.
   */
  private static final double SPARSE_COLD = 0.15;

  private final SearchProblem problem;
  private final SplittableRandom random;
  private final RunSchedule schedule;
  private final Annealer annealer;
  private final LocalSearch exact;
  private final RuinAndRecreate ruin;
  private final LayoutMove layoutMove;
  private Candidate best;
  private Candidate runBest;

  SearchChain(
      SearchProblem problem, Budget budget, int steps, Candidate start, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    OptionCache options = new OptionCache(problem);
    annealer = new Annealer(problem, options, random);
    exact = new LocalSearch(problem, options, random);
    ruin = new RuinAndRecreate(problem, exact, random);
    layoutMove = new LayoutMove(exact.state(), random);
    // A run of a few sweeps has no time to cool from the full heat.
    double hot = problem.hasCommodities() ? Budget.T("hot", 25) : HOT;
    double perSweep = problem.hasCommodities() ? Budget.T("hotper", 0.4) : 0.8;
    schedule =
        new RunSchedule(
            steps,
            budget.runSteps(),
            budget.annealedShare(),
            sweeps -> Math.min(hot, Math.max(RunSchedule.WARM, perSweep * sweeps)));
    if (exact.loads().objective().isLinear() && !problem.hasCommodities()) {
      if (Budget.isSparse(problem)) {
        // A run of 11 sweeps that cooled so far cost 4% more.
        schedule.coolingTo(Math.max(SPARSE_COLD, 7.0 / budget.runSteps()));
      } else {
        schedule.withTrialRuns();
      }
    }
    if (problem.hasCommodities()) schedule.coolingTo(Budget.T("cold", 0.25));
    ruinHeat = problem.hasCommodities() ? Budget.T("ruin", 0.15) : RUIN_TEMPERATURE;
    best = start;
    runBest = start;
  }

  private final double ruinHeat;

  @Override
  public Candidate best() {
    return best;
  }

  @Override
  public void step(Candidate shared, SolveControl control) {
    if (schedule.isRunOver() && !begin(shared)) {
      return;
    }
    schedule.advance(control);
    if (schedule.anneals()) {
      Score score =
          annealer.sweep(schedule.temperature(problem.meanSize()), schedule.progress(), control);
      if (schedule.isFirstStep() || score.beats(runBest.score())) {
        runBest = annealer.snapshot(score);
      }
    } else {
      ruinAndRecreate(control);
    }
    if (schedule.descends() && !control.stopped()) {
      descend(runBest, control);
      // Under tight ceilings annealing may lose a fit that the rest of the run could improve on.
      if (best.score().fits() && !runBest.score().fits()) {
        descend(best, control);
      }
    }
    best = best.orBetter(runBest);
  }

  private boolean begin(Candidate shared) {
    if (schedule.left() == 0) {
      return false;
    }
    schedule.beginRun(random);
    annealer.start(
        shared.orBetter(best), schedule.temperature(problem.meanSize()), schedule.sweeps());
    return true;
  }

  private void descend(Candidate from, SolveControl control) {
    exact.moveTo(from);
    exact.descend(schedule.descentPasses(), control);
    runBest = exact.presentIfBetter(from);
  }

  private void ruinAndRecreate(SolveControl control) {
    ruin.prepare();
    double temperature =
        schedule.ruinTemperature(ruinHeat) * exact.loads().objective().typicalGain();
    DoubleSupplier allowance = () -> -temperature * StrictMath.log(1 - random.nextDouble());
    int flows = problem.movable().length;
    for (int work = 0; work < flows && !control.stopped(); work += 1 + ruin.lastSize()) {
      if (ruin.move(allowance.getAsDouble())) {
        runBest = exact.presentIfBetter(runBest);
      }
    }
    if (problem.problem().movesLayout()) {
      layoutMove.run(Annealer.LAYOUT_WORK / 3 * flows, allowance, control);
      runBest = exact.presentIfBetter(runBest);
    }
  }
}
