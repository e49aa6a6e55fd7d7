package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.objective.FixedCostTrials;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import dev.sca.ssr.internal.routing.SmoothedLoads;
import dev.sca.ssr.internal.routing.Sweeper;
import dev.sca.ssr.internal.routing.VisitSchedule;
import dev.sca.ssr.internal.routing.Workspace;
import java.util.SplittableRandom;

/**
 * Sweeps the flows in random order with the {@link AnnealingMove}, and the layout with the {@link
 * LayoutMove}, while the temperature falls. Not thread-safe.
 */
final class Annealer {
  /** The memory's step is this over the root of a run's sweeps: a short run must learn faster. */
  private static final double MEMORY_PACE = 5;

  /**
   * How far a cell's memory may fall below the largest of its reserve. A cell further down takes
   * too long to come back.
   */
  private static final double MEMORY_FLOOR = -8;

  /** The share of the annealing in which the layout moves. The rest lets the paths settle. */
  private static final double LAYOUT_SHARE = 0.85;

  /** The reroutings that layout moves may take in a sweep, for each flow. */
  static final double LAYOUT_WORK = 1.5;

  private final SearchProblem problem;
  private final SplittableRandom random;
  private final SmoothedLoads loads;
  private final RoutingState state;
  private final AnnealingMove move;
  private final LayoutMove layoutMove;
  private final Sweeper sweeper;
  private final VisitSchedule visits;
  private double memoryStep;

  Annealer(SearchProblem problem, OptionCache options, double noise, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    loads = new SmoothedLoads(problem, problem.newObjective(), MEMORY_FLOOR);
    state = new RoutingState(problem, loads, options, random);
    move = new AnnealingMove(problem, state.finder(), noise);
    layoutMove = new LayoutMove(state, random);
    sweeper = new Sweeper(problem, loads, 0);
    visits = new VisitSchedule(problem);
  }

  static double memoryStep(int sweeps) {
    return Math.min(1, MEMORY_PACE / Math.sqrt(sweeps));
  }

  /** Starts a run of some sweeps from a candidate, with no memory. */
  void start(Candidate from, double temperature, int sweeps, FixedCostTrials trials) {
    loads.objective().setTrials(trials);
    memoryStep = memoryStep(sweeps);
    visits.reset();
    state.setLayout(from.layout());
    System.arraycopy(from.routings(), 0, state.routings(), 0, problem.flowCount());
    loads.start(state.routings(), temperature);
  }

  /** Moves the flows that are due, sets the next temperature, and returns the true score. */
  Score sweep(double nextTemperature, double progress, SolveControl control) {
    sweeper.sweep(visits.order(), visits.nextSweep(random), this::reroute, control);
    if (problem.problem().movesLayout() && progress < LAYOUT_SHARE) {
      layoutMove.run(LAYOUT_WORK * problem.flowCount(), () -> 0, control);
    }
    loads.refresh(nextTemperature, memoryStep, progress);
    return loads.score();
  }

  Candidate snapshot(Score score) {
    return state.snapshot(score);
  }

  private void reroute(int flow, Workspace workspace) {
    Routing old = state.routings()[flow];
    Routing found = move.apply(state.layout(), flow, old, visits.draw(flow), workspace);
    state.routings()[flow] = found;
    // A commodity tries only a few of its working paths, so staying put once says little.
    visits.note(flow, !problem.isRequest(flow) || !found.isSame(old));
  }
}
