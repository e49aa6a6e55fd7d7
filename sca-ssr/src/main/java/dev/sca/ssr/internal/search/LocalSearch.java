package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.ExactLoads;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.RandomOrder;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Improves a routing one flow at a time on its exact cost. For a request this is the move of
 * successive survivable routing: take it out, and reroute it on the spare that it would add. Not
 * thread-safe.
 */
public final class LocalSearch {
  /** Among paths that add the same spare, this prefers the one that would cost least unshared. */
  private static final double TIE_BREAK = 1e-9;

  private final SearchProblem problem;
  private final ExactLoads loads;
  private final RoutingState state;
  private final SplittableRandom random;

  /** Starts on the problem's starting routings. */
  public LocalSearch(SearchProblem problem, SplittableRandom random) {
    this(problem, new OptionCache(problem), random);
  }

  LocalSearch(SearchProblem problem, OptionCache options, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    loads = new ExactLoads(problem, problem.newObjective());
    state = new RoutingState(problem, loads, options, random);
    Arrays.stream(state.routings()).forEach(routing -> loads.add(routing, 1));
  }

  ExactLoads loads() {
    return loads;
  }

  RoutingState state() {
    return state;
  }

  /** Returns a copy of the present routings, with their score. */
  public Candidate present() {
    return state.snapshot(loads.score());
  }

  /** Returns the present routings if they beat a candidate, and else that candidate. */
  Candidate presentIfBetter(Candidate other) {
    Score score = loads.score();
    return score.beats(other.score()) ? state.snapshot(score) : other;
  }

  void moveTo(Candidate candidate) {
    state.moveTo(candidate);
  }

  private void useExactPrices() {
    loads.rescale();
    loads.preferShortPaths(TIE_BREAK);
    state.finder().setNoise(0);
  }

  /**
   * Routes the requests that have no earlier path one by one, in order, as if the later ones were
   * not there. Once the control stops, the rest take their starting paths.
   */
  public void construct(int[] order, SolveControl control) {
    useExactPrices();
    int[] fresh =
        Arrays.stream(order)
            .filter(problem::isRequest)
            .filter(flow -> problem.request(flow).origin() == PathRequest.Origin.FRESH)
            .toArray();
    if (!control.stopped()) {
      Arrays.stream(fresh).forEach(state::remove);
      for (int flow : fresh) {
        state.add(flow, control.stopped() ? state.routings()[flow] : state.find(flow, 0));
      }
    }
  }

  /** Goes round the movable flows in a random order, for at most some passes. */
  void descend(int passes, SolveControl control) {
    descend(RandomOrder.shuffle(problem.movable().clone(), random), passes, control);
  }

  /** Goes round some flows until a whole pass changes nothing, or some passes are done. */
  public void descend(int[] order, int passes, SolveControl control) {
    useExactPrices();
    int unchanged = 0;
    for (long i = 0; unchanged < order.length && i < (long) passes * order.length; i++) {
      if (i % 32 == 0 && control.stopped()) {
        return;
      }
      unchanged = improve(order[(int) (i % order.length)]) ? 0 : unchanged + 1;
    }
  }

  /** Reroutes one flow if that lowers the objective, and returns whether it did. */
  boolean improve(int flow) {
    Routing old = state.routings()[flow];
    if (!old.anyLoad(loads.matrix()::holdsPeak)) {
      return false;
    }
    double gain = state.remove(flow);
    Routing found = gain > 0 ? state.find(flow, RouteFinder.TRIES) : old;
    // A path that crosses one fibre twice costs more than its links do, so the exact rise decides.
    if (state.add(flow, found) < gain * (1 - 1e-10) && !found.isSame(old)) {
      return true;
    }
    state.set(flow, old);
    return false;
  }

  /** {@linkplain PathShortener Shortens} the paths of a finished plan at no cost. */
  public void shortenPaths(SolveControl control) {
    useExactPrices();
    new PathShortener(problem, loads, state, control).run();
  }
}
