package dev.sca.ssr.internal.routing;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RouteOption;
import dev.sca.core.internal.problem.Routing;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.solver.Effort;
import dev.sca.ssr.internal.objective.Score;
import java.util.Arrays;

/**
 * Decides which search a problem gets, and how much work, counted in sweeps over its flows. That
 * depends only on the problem and on the caller's {@link Effort}, so the result does not depend on
 * the machine.
 *
 * @param chains independent sequences of runs, which may go in parallel. The first proves the bound
 *     before it searches
 * @param steps the sweeps of each chain
 * @param boundSweeps the most sweeps of the relaxation
 * @param runSteps the sweeps of one run, its ruin and recreate included
 * @param annealedShare the share of a run that anneals
 * @param tierSweeps the most sweeps that go to raising the bound past the relaxation
 * @param branches whether those sweeps also branch on the largest requests
 */
public record Budget(
    int chains,
    int steps,
    int boundSweeps,
    int runSteps,
    double annealedShare,
    int tierSweeps,
    boolean branches) {

  /**
   * On 1,225 requests one run that rounds the relaxation does as well as two chains, in half the
   * work. On 662 and fewer it costs 1% more.
   */
  private static final int MANY_FLOWS = 1000;

  /** A sweep over split flows takes as long as three to five over whole ones. */
  public static final int PROOF_WEIGHT = 3;

  /** The sweeps between two proofs while tier inequalities are added. */
  public static final int TIER_SWEEPS = 50;

  /** Returns the most that the bound takes of the first chain's steps. */
  public int proofSteps() {
    return PROOF_WEIGHT * (boundSweeps + tierSweeps);
  }

  /**
   * Returns whether a problem's plan should come from rounding its relaxation. Modules, ceilings
   * and layouts need local search instead. So do flows too few to average out: 1,227 requests on
   * 978 links left a gap of 19%.
   */
  public static boolean suitsRounding(SearchProblem problem) {
    return problem.newObjective().isLinear()
        && problem.rows() > 0
        && problem.movable().length >= MANY_FLOWS
        && !problem.problem().movesLayout()
        && !isSparse(problem);
  }

  /** Returns whether a problem has too few flows for each link to average out. */
  public static boolean isSparse(SearchProblem problem) {
    return flowsPerLink(problem) < 4;
  }

  private static double flowsPerLink(SearchProblem problem) {
    int arcs =
        Arrays.stream(problem.start())
            .mapToInt(routing -> routing.option().workingGraph().graph().linkCount())
            .max()
            .orElse(1);
    return problem.movable().length * problem.directions() / (double) arcs;
  }

  /** Returns the budget of chains that anneal from any start. */
  public static Budget ofChains(SearchProblem problem, Effort effort) {
    // Prices in steps take longer to settle, and so do flows that are few for their links: 600 on
    // 390 links cost 2.6% more at the lower scale. The cap is reached at about 20 nodes.
    boolean slow = !problem.newObjective().isLinear() || flowsPerLink(problem) < 2;
    int normal;
    if (problem.hasCommodities()) {
      // A sweep that also moves the layout takes over twice as long. A tiny problem is solved long
      // before the cap.
      double scale = problem.problem().movesLayout() ? 1.9e6 : 2.5e6;
      normal = sweeps(problem, scale, 20, Math.min(5000, 200 * problem.flowCount()));
    } else {
      normal =
          sweeps(
              problem,
              slow ? 3.4e6 : 1.9e6,
              30,
              Math.min(16_000, 25 * problem.flowCount() * Math.max(8, problem.flowCount())));
    }
    return switch (effort) {
      case QUICK -> {
        int steps = problem.hasCommodities() ? Math.max(10, normal / 20) : Math.max(8, normal / 50);
        // 24 sweeps bring the bound within 2% of the relaxation's optimum.
        yield of(problem, 2, steps, Math.max(24, Math.min(200, 3 * steps / 4)), 0, false);
      }
      case NORMAL -> {
        // After 200 sweeps the relaxation gains under 0.02% more, and 200 get most of what tier
        // inequalities give.
        int boundSweeps = Math.min(200, 3 * normal / 4);
        int spare = Math.max(0, normal / PROOF_WEIGHT - boundSweeps);
        yield of(
            problem, 2, normal, boundSweeps, Math.min(200, spare - spare % TIER_SWEEPS), false);
      }
      // The first chain does nothing but prove, unless it is done early.
      case THOROUGH -> of(problem, 4, 8 * normal, Math.min(400, 6 * normal), 6 * normal, true);
    };
  }

  private static Budget of(
      SearchProblem problem,
      int chains,
      int steps,
      int boundSweeps,
      int tierSweeps,
      boolean branches) {
    int flows = problem.flowCount();
    // A few flows settle in a few hundred sweeps, and then gain more from another run.
    int runSteps = Math.min(steps, Math.max(300, 2 * flows));
    // Ruin and recreate pays where flows are few or prices come in steps.
    boolean annealsOnly =
        problem.newObjective().isLinear() && (runSteps < 40 || flows > 4 * runSteps);
    double annealedShare = annealsOnly ? 1 : 0.6;
    // Separating tiers takes longer than all else once each row has hundreds of requests.
    boolean tiers =
        !problem.hasCommodities() && problem.movable().length < (branches ? 3 : 1) * MANY_FLOWS;
    return new Budget(
        chains, steps, boundSweeps, runSteps, annealedShare, tiers ? tierSweeps : 0, branches);
  }

  /** Returns the budget of the search for a cheaper order, after chains with this budget. */
  public Budget ofOrders(SearchProblem problem, Score reached) {
    int more = steps;
    if (!reached.fits()) {
      // Any plan is worth more than a cheaper one, and a near miss often has one.
      more *= reached.excess() < problem.meanSize() ? 12 : 2;
    } else if (Arrays.stream(problem.start()).allMatch(r -> r.backups().length == 0)) {
      // With no backups a step is quicker.
      more *= 3;
    } else if (!problem.hasCommodities()) {
      // Backups alone soon have their best order.
      more = 1 + more / 3;
    } else {
      // Many flows can fill the modules in more ways. The longer search saves about 0.3%.
      more = (int) (more * Doubles.constrainToRange(problem.movable().length / 400.0, 1, 1.6));
    }
    // A few flows have few routings to try.
    long flows = Math.max(4, problem.movable().length);
    more = (int) Math.min(more, 20L * chains * flows * flows);
    return new Budget(chains, more, 0, more, 0, 0, false);
  }

  /** Returns the budget of one run that first solves the relaxation and then rounds it. */
  public static Budget ofRounding(SearchProblem problem, Effort effort) {
    // On 11,175 requests, 22 sweeps prove a gap under 0.6%, and 22 more make the plan.
    int normal = sweeps(problem, problem.hasCommodities() ? 2.5e6 : 1.35e6, 44, 2000);
    int steps =
        switch (effort) {
          case QUICK -> Math.max(14, normal / 10);
          case NORMAL -> normal;
          case THOROUGH -> 8 * normal;
        };
    int boundSweeps = Math.max(Math.min(steps / 2, 22), steps / 5);
    return new Budget(1, steps, boundSweeps, steps - boundSweeps, 1, 0, false);
  }

  /**
   * Many small flows average out, so a larger problem gets more time and fewer sweeps. The weights
   * of the work are in proportion to the time that each part takes in a profile.
   */
  private static int sweeps(SearchProblem problem, double scale, int least, int most) {
    double sweep = 2000 + 4.0 * problem.rows() * problem.periods() * problem.failures();
    Routing[] start = problem.start();
    for (int flow = 0; flow < start.length; flow++) {
      RouteOption option = start[flow].option();
      double one = 0;
      for (PathRequest request : option.requests()) {
        one += searchWork(request.routingGraph(), problem.periods() * request.failures().length);
      }
      if (!problem.isRequest(flow)) {
        boolean isFixed = problem.problem().commodities().get(flow).isFixed();
        one += searchWork(option.workingGraph(), problem.periods());
        one *= isFixed ? 1 : 1 + RouteFinder.TRIES;
      }
      sweep += one;
    }
    return (int) Math.max(least, Math.min(most, scale / StrictMath.pow(sweep, 0.6)));
  }

  /** Returns the work of pricing some columns of a graph, and of one shortest path in it. */
  private static double searchWork(RoutingGraph graph, int columns) {
    return 200
        + 5.0 * graph.graph().linkCount()
        + 0.15 * columns * (graph.endRow() - graph.firstRow());
  }

  /**
   * Returns how many of the moves before it a move may fail to see. On 11,175 requests, moves that
   * missed 8 on average converged, and those that missed 32 oscillated.
   */
  public static int lag(SearchProblem problem) {
    return !problem.hasCommodities() && suitsRounding(problem)
        ? Math.min(12, Math.max(4, problem.movable().length / 1400))
        : 0;
  }
}
