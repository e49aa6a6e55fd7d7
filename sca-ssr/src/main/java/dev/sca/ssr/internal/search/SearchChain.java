package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.objective.FixedCostTrials;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Chain} that does simulated annealing, in one run after another. A run anneals from the
 * best candidate so far, improves the result by {@link LocalSearch}, and then by {@link
 * RuinAndRecreate}.
 */
final class SearchChain implements Chain {

  private final SearchProblem problem;
  private final SplittableRandom random;
  private final SearchParameters parameters;
  private final RunSchedule schedule;
  private final Annealer annealer;
  private final LocalSearch exact;
  private final RuinAndRecreate ruin;
  private final LayoutMove layoutMove;
  private Candidate best;
  private Candidate runBest;

  private int run;
  private boolean closesAll;
  private @Nullable Candidate closed;

  /** Prepares the chain of some index. Chains number their runs from it, so that those differ. */
  SearchChain(
      SearchProblem problem,
      Budget budget,
      int steps,
      Candidate start,
      int index,
      SplittableRandom random) {
    run = index;
    this.problem = problem;
    this.random = random;
    OptionCache options = new OptionCache(problem);
    parameters = SearchParameters.of(problem, budget);
    schedule = parameters.schedule(budget, steps);
    annealer = new Annealer(problem, options, parameters.noise(), random);
    exact = new LocalSearch(problem, options, random);
    ruin = new RuinAndRecreate(problem, exact, random);
    layoutMove = new LayoutMove(exact.state(), random);
    best = start;
    runBest = start;
  }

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
    closed = closesAll ? runBest : closed;
  }

  /** Returns the result of the run that closed every link with a fixed cost, if there was one. */
  Optional<Candidate> closed() {
    return Optional.ofNullable(closed);
  }

  private boolean begin(Candidate shared) {
    if (schedule.left() == 0) {
      return false;
    }
    schedule.beginRun(random);
    FixedCostTrials trials = FixedCostTrials.draw(best.layout().costs(), run, random);
    closesAll = run++ == FixedCostTrials.CLOSING_RUN && trials.closesAny();
    exact.loads().objective().setTrials(trials);
    annealer.start(
        shared.orBetter(best), schedule.temperature(problem.meanSize()), schedule.sweeps(), trials);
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
        schedule.ruinTemperature(parameters.ruinTemperature())
            * exact.loads().objective().typicalGain();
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
