package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.PathRequest;
import dev.sca.core.internal.problem.RoutingGraph;
import dev.sca.core.solver.Effort;

/**
 * How much work a problem gets, counted in sweeps. It depends on the problem and the effort alone,
 * so that the result does not depend on the machine.
 *
 * @param lanes independent sequences of runs, which may go in parallel; the first proves the bound
 *     before it searches
 * @param steps the sweeps of each lane
 * @param boundSweeps the most sweeps of the relaxation
 * @param runSteps the sweeps of one run, its ruin and recreate included
 * @param annealedShare the share of a run that anneals
 * @param tierSweeps the most sweeps that go to raising the bound past the relaxation
 * @param branches whether those also branch on the largest requests
 */
public record Budget(
    int lanes,
    int steps,
    int boundSweeps,
    int runSteps,
    double annealedShare,
    int tierSweeps,
    boolean branches) {
  /**
   * On 1,225 requests one run that rounds the relaxation does as well as two lanes, in half the
   * work. On 662 and fewer it is 1% dearer.
   */
  private static final int MANY_REQUESTS = 1000;

  /** A sweep over split requests takes as long as three to five over whole ones. */
  public static final int PROOF_WEIGHT = 3;

  /** The sweeps between two proofs while tiers are added. */
  public static final int TIER_SWEEPS = 50;

  /** Returns the most that the bound takes of the first lane's steps. */
  public int proofSteps() {
    return PROOF_WEIGHT * (boundSweeps + tierSweeps);
  }

  /**
   * Returns whether a problem is for a {@code DiveSearch}. Modules and ceilings need ruin and
   * recreate, as do requests too few to average out: 1,227 on 978 links left a gap of 19%.
   */
  public static boolean dives(PackedProblem packed) {
    return packed.charges().linear()
        && packed.rows() > 0
        && packed.movable().length >= MANY_REQUESTS
        && !isSparse(packed);
  }

  /** Returns whether a problem has too few requests for each link to average out. */
  public static boolean isSparse(PackedProblem packed) {
    return requestsPerLink(packed) < 4;
  }

  private static double requestsPerLink(PackedProblem packed) {
    int arcs = packed.routingGraphs().stream().mapToInt(g -> g.graph().linkCount()).max().orElse(1);
    return packed.movable().length * packed.directions() / (double) arcs;
  }

  public static Budget of(PackedProblem packed, Effort effort) {
    // Prices in steps take longer to settle, and so do requests that are few for their links:
    // 600 on 390 links cost 2.6% more at the lower scale. The cap is reached at the paper's sizes.
    boolean slow = !packed.charges().linear() || requestsPerLink(packed) < 2;
    int normal = sweeps(packed, slow ? 3.4e6 : 1.9e6, 30, 16_000);
    return switch (effort) {
      case QUICK -> {
        int steps = Math.max(8, normal / 50);
        // 24 sweeps bring the bound within 2% of the relaxation's optimum.
        yield ofLanes(packed, 2, steps, Math.max(24, Math.min(200, 3 * steps / 4)), 0, false);
      }
      case NORMAL -> {
        // After 200 sweeps the relaxation gains under 0.02% more, and 200 get most of what tiers
        // give.
        int boundSweeps = Math.min(200, 3 * normal / 4);
        int spare = Math.max(0, normal / PROOF_WEIGHT - boundSweeps);
        yield ofLanes(
            packed, 2, normal, boundSweeps, Math.min(200, spare - spare % TIER_SWEEPS), false);
      }
      // The first lane does nothing but prove, unless it is done early.
      case THOROUGH -> ofLanes(packed, 4, 8 * normal, Math.min(400, 6 * normal), 6 * normal, true);
    };
  }

  private static Budget ofLanes(
      PackedProblem packed,
      int lanes,
      int steps,
      int boundSweeps,
      int tierSweeps,
      boolean branches) {
    int requests = packed.requests().length;
    // Few requests are settled in a few hundred sweeps, and then gain more from another run.
    int runSteps = Math.min(steps, Math.max(300, 2 * requests));
    // Ruin and recreate pays where requests are few or prices come in steps.
    double annealedShare =
        packed.charges().linear() && (runSteps < 40 || requests > 4 * runSteps) ? 1 : 0.6;
    // Looking for tiers takes longer than all else once each row has hundreds of requests.
    boolean tiers = packed.movable().length < (branches ? 3 : 1) * MANY_REQUESTS;
    return new Budget(
        lanes, steps, boundSweeps, runSteps, annealedShare, tiers ? tierSweeps : 0, branches);
  }

  /** Returns the budget of one run, whose first sweeps are the relaxation's. */
  public static Budget ofDive(PackedProblem packed, Effort effort) {
    // On 11,175 requests, 22 sweeps prove a gap under 0.6%, and 22 more make the plan.
    int normal = sweeps(packed, 1.35e6, 44, 2000);
    int steps =
        switch (effort) {
          case QUICK -> Math.max(14, normal / 10);
          case NORMAL -> normal;
          case THOROUGH -> 8 * normal;
        };
    int boundSweeps = Math.max(Math.min(steps / 2, 22), steps / 5);
    return new Budget(1, steps, boundSweeps, steps - boundSweeps, 1, 0, false);
  }

  /** Many small flows average out, so a larger problem gets more time and fewer sweeps. */
  private static int sweeps(PackedProblem packed, double scale, int least, int most) {
    double sweep = refreshWork(packed.rows(), packed.periods(), packed.failures());
    for (PathRequest request : packed.requests()) {
      sweep += searchWork(request.routingGraph(), packed.periods(), request.failures().length);
    }
    return (int) Math.max(least, Math.min(most, scale / StrictMath.pow(sweep, 0.6)));
  }

  // The weights of the work are in proportion to the time that each part takes in a profile.
  public static double refreshWork(int rows, int periods, int failures) {
    return 2000 + 4.0 * rows * periods * failures;
  }

  /** Returns the work of pricing a graph for some failures, and of one shortest path in it. */
  public static double searchWork(RoutingGraph graph, int periods, int failures) {
    return 200
        + 5.0 * graph.graph().linkCount()
        + 0.15 * periods * failures * (graph.endRow() - graph.firstRow());
  }

  /**
   * Returns how many of the moves before it a move may fail to see. On 11,175 requests, moves that
   * missed 8 on average converged, and those that missed 32 oscillated.
   */
  public static int lag(PackedProblem packed) {
    return dives(packed) ? Math.min(12, Math.max(4, packed.movable().length / 1400)) : 0;
  }
}
