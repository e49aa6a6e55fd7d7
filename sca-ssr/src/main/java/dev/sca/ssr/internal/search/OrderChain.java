package dev.sca.ssr.internal.search;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.cost.Order;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.objective.ScaledCosts;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.FlowsByFailure;
import dev.sca.ssr.internal.routing.OptionCache;
import dev.sca.ssr.internal.routing.OverloadPricer;
import dev.sca.ssr.internal.routing.RouteFinder;
import dev.sca.ssr.internal.routing.RoutingState;
import dev.sca.ssr.internal.routing.SearchProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Looks for a cheaper purchase order. It chooses the capacity of every link first, and then looks
 * for paths that fit in it.
 *
 * <p>Annealing prices a link by the slope of its cost, so it does not see that a whole module can
 * be left out. This search lowers one link's capacity until the purchases cost less than the best
 * plan's. It then reroutes flows on their {@linkplain OverloadPricer weighted overload}. If nothing
 * is overloaded, it has a cheaper plan. Otherwise it moves capacity to the most overloaded link,
 * and after a few such turns it goes back to the best plan. While no plan fits, every link's
 * capacity is its ceiling. Links that share a fibre with a ceiling are stepped down until the fibre
 * holds them.
 */
final class OrderChain implements Chain {
  /** What an overloaded cell's weight gains in each round. */
  private static final double WEIGHT_STEP = 0.3;

  /** The share of its gains that a weight keeps from one turn to the next. */
  private static final double WEIGHT_KEPT = 0.85;

  /** Under an order that never changes, old weights would soon hide the new overloads. */
  private static final double WEIGHT_KEPT_IN_REPAIR = 0.7;

  /** A round reroutes this many flows that load overloaded cells, and some at random. */
  private static final int OVERLOADED_FLOWS = 4;

  private static final int RANDOM_FLOWS = 2;

  /** The rounds of a turn, for each flow. A few large flows do better with short turns. */
  private static final double ROUNDS_PER_FLOW = 0.7;

  private final SearchProblem problem;
  private final SplittableRandom random;
  private final ScaledCosts costs;
  private final OverloadPricer loads;
  private final RoutingState state;
  private final FlowsByFailure flows;
  private final IntArrayList overloadedRows = new IntArrayList();
  private final IntArrayList overloadedFailures = new IntArrayList();

  /** The order: what each resource may hold. */
  private double[] limits = {};

  private Candidate best;
  private int roundsLeft;
  private int turnsLeft;

  OrderChain(SearchProblem problem, Candidate start, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    costs = problem.newObjective().costs();
    loads = new OverloadPricer(problem, costs);
    state = new RoutingState(problem, loads, new OptionCache(problem), random);
    state.finder().setNoise(0.05);
    Arrays.stream(state.routings()).forEach(routing -> loads.add(routing, 1));
    flows = new FlowsByFailure(problem);
    best = start;
  }

  @Override
  public Candidate best() {
    return best;
  }

  @Override
  public void step(Candidate shared, SolveControl control) {
    if (shared.score().beats(best.score())) {
      best = shared;
      roundsLeft = 0;
      turnsLeft = 0;
    }
    for (int done = 0; done < problem.movable().length && !control.stopped(); ) {
      if (roundsLeft-- <= 0) {
        beginTurn();
      }
      done += round();
    }
  }

  /** Returns whether the order is just the ceilings, so that there is none to go back to. */
  private boolean isRepairing() {
    return !best.score().fits() && !costs.model().isCoupled();
  }

  private void beginTurn() {
    loads.decay(isRepairing() ? WEIGHT_KEPT_IN_REPAIR : WEIGHT_KEPT);
    roundsLeft =
        (int) Doubles.constrainToRange(ROUNDS_PER_FLOW * problem.movable().length, 30, 300);
    if (turnsLeft-- > 0) {
      stepDownToBeatBest(isRepairing() ? -1 : stepUp());
      return;
    }
    turnsLeft = isRepairing() ? Integer.MAX_VALUE : random.nextInt(2, 6);
    state.moveTo(best);
    limits = costs.perResource(loads.matrix()::peak);
    IntPredicate limited = f -> costs.model().own(f).equipment().ceiling().isPresent();
    Arrays.setAll(
        limits,
        j ->
            best.score().fits()
                ? costs.topOfStep(j, limits[j])
                : costs.sharesFibre(j, limited)
                    ? Math.min(costs.topOfStep(j, limits[j]), costs.ceiling(j))
                    : costs.ceiling(j));
    stepDownToBeatBest(-1);
  }

  /** Raises the limit that removes the most overload for its price, and returns its resource. */
  private int stepUp() {
    int chosen = -1;
    double above = 0;
    double most = 0;
    double[] overload = overloadWith(new double[limits.length]);
    double[] next = new double[limits.length];
    Arrays.setAll(next, j -> overload[j] > 0 ? costs.stepAbove(j, limits[j]) - limits[j] : 0);
    double[] left = overloadWith(next);
    for (int j = 0; j < limits.length; j++) {
      double price = costs.stepPrice(j, limits[j], limits[j] + next[j]);
      double gain = (overload[j] - left[j]) / Math.max(price, Double.MIN_NORMAL);
      if (gain > most) {
        most = gain;
        chosen = j;
        above = limits[j] + next[j];
      }
    }
    if (chosen >= 0) {
      limits[chosen] = above;
    }
    return chosen;
  }

  /**
   * Lowers limits until the order costs less than the best, if it can. Each time it takes the step
   * that adds the least overload for the price that it saves, with much noise. While the order
   * passes the ceiling of a fibre, only the links on such fibres are lowered.
   */
  private void stepDownToBeatBest(int spared) {
    while (!isRepairing()) {
      Score score = costs.score(limits);
      if (score.fits() && score.beats(best.score())) {
        break;
      }
      Order order = costs.order(limits);
      IntPredicate helps =
          j ->
              score.fits()
                  || !costs.model().isCoupled()
                  || order.excess(j) > 0
                  || costs.sharesFibre(j, f -> order.excess(f) > 0);
      loads.setLimits(limits);
      double[] now = overloadWith(new double[limits.length]);
      int chosen = -1;
      double below = 0;
      double least = Double.POSITIVE_INFINITY;
      // Buying nothing on a link may save a fixed cost, which no single step does.
      for (boolean toNothing : new boolean[] {false, true}) {
        double[] change = new double[limits.length];
        Arrays.setAll(
            change, j -> j == spared || !helps.test(j) ? 0 : lowered(j, toNothing) - limits[j]);
        double[] after = overloadWith(change);
        for (int j = 0; j < limits.length; j++) {
          double saved = costs.stepPrice(j, limits[j] + change[j], limits[j]);
          double harm = (after[j] - now[j] + costs.meanSize() / 100) * random.nextDouble(1, 4);
          if (saved > 0 && harm / saved < least) {
            least = harm / saved;
            chosen = j;
            below = limits[j] + change[j];
          }
        }
      }
      if (chosen < 0) {
        break;
      }
      limits[chosen] = below;
    }
    loads.setLimits(limits);
  }

  private double lowered(int resource, boolean toNothing) {
    if (costs.stepPrice(resource, 0, limits[resource]) == 0) {
      return limits[resource];
    }
    return toNothing ? costs.topOfStep(resource, 0) : costs.stepBelow(resource, limits[resource]);
  }

  /** Returns each resource's weighted overload if its limit changed by some amount. */
  private double[] overloadWith(double[] change) {
    double[] overload = new double[limits.length];
    for (int e = 0; e < problem.rows(); e++) {
      int j = costs.resourceOf()[e];
      overload[j] += loads.overload(e, change[j]);
    }
    return overload;
  }

  /** Does one round, and returns its work in reroutings. */
  private int round() {
    overloadedRows.clear();
    overloadedFailures.clear();
    loads.setLimits(limits);
    loads.penalise(
        WEIGHT_STEP,
        (row, failure) -> {
          overloadedRows.add(row);
          overloadedFailures.add(failure);
        });
    // A routing that overloads this order may still need a cheaper one than the best does.
    Score score = costs.score(costs.perResource(loads.matrix()::peak));
    boolean improves = score.beats(best.score());
    best = improves ? state.snapshot(score) : best;
    if (overloadedRows.isEmpty() || (improves && score.fits())) {
      roundsLeft = 0;
      turnsLeft = 0;
      return OVERLOADED_FLOWS + RANDOM_FLOWS;
    }
    for (int i = 0; i < OVERLOADED_FLOWS; i++) {
      int cell = random.nextInt(overloadedRows.size());
      int row = overloadedRows.getInt(cell);
      int failure = overloadedFailures.getInt(cell);
      reroute(flows.draw(failure, f -> state.loads(f, row, failure), random));
    }
    for (int i = 0; i < RANDOM_FLOWS; i++) {
      reroute(problem.movable()[random.nextInt(problem.movable().length)]);
    }
    return OVERLOADED_FLOWS + RANDOM_FLOWS;
  }

  private void reroute(int flow) {
    if (flow >= 0) {
      state.remove(flow);
      state.add(flow, state.find(flow, RouteFinder.TRIES));
    }
  }
}
