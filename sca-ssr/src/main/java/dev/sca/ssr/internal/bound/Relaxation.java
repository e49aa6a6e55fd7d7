package dev.sca.ssr.internal.bound;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Budget;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.SplittableRandom;

/**
 * Proves a lower bound from the linear relaxation. It runs the steps of a {@link SplitFlowSolver}
 * while the temperature falls, and now and then evaluates the {@link DualBound}. Not thread-safe.
 */
public final class Relaxation {
  /** The weight of the last sweep in the mean shares. */
  static final double BLEND = 0.2;

  /** The first and last temperature, in mean volumes. Moves with a lag need more to be stable. */
  private static final double HOT = 8;

  private static final double COLD = 1.2;

  /** A proof costs a sweep or more, and all but the last mainly serve to end early. */
  private static final int SWEEPS_PER_PROOF = 16;

  /** The backup searches that all proofs together may spend on a mean commodity, for each step. */
  private static final double SEARCHES_PER_STEP = 2;

  /**
   * Within this share of the split routing's own cost, the bound gains nothing from more sweeps.
   */
  private static final double CONVERGED = 2e-4;

  /** A relaxation that is further than this from its bound rounds to a poor plan. */
  private static final double FAR = 0.01;

  private final SearchProblem problem;
  private final SplitFlowSolver solver;
  private final int planned;
  private final double doneBy;
  private final double hot;
  private double searchesLeft;
  private int sweeps;
  private int sweep;
  private double bound;
  private double estimate;
  private boolean converged;

  /** Starts from a problem's starting routings, and ends by a share of the time limit, if any. */
  public Relaxation(SearchProblem problem, Budget budget, double doneBy, SplittableRandom random) {
    this.problem = problem;
    this.doneBy = doneBy;
    planned = budget.boundSweeps();
    sweeps = planned;
    searchesLeft = SEARCHES_PER_STEP * Math.max(budget.steps(), planned);
    int lag = Budget.lag(problem);
    hot = HOT * (1 + lag / 4.0);
    solver = new SplitFlowSolver(problem, problem.start(), hot, lag, random);
  }

  /** Returns the bound that a budget's sweeps prove. */
  public static double prove(
      SearchProblem problem, Budget budget, SplittableRandom random, SolveControl control) {
    if (problem.rows() == 0 || control.stopped()) {
      return 0;
    }
    problem.problem().requireRoomFor(5);
    Relaxation relaxation = new Relaxation(problem, budget, 0.9, random);
    while (!relaxation.isDone() && !control.stopped()) {
      relaxation.step(control);
    }
    return relaxation.bound();
  }

  public SplitFlowSolver solver() {
    return solver;
  }

  /** Returns the best bound proven so far. */
  public double bound() {
    return bound;
  }

  /** Returns the best {@linkplain DualBound#estimate estimate} so far, which proves nothing. */
  public double estimate() {
    return estimate;
  }

  public boolean isDone() {
    return converged || sweep >= sweeps;
  }

  /** Returns the sweeps that were added to those planned. */
  public int extension() {
    return sweeps - planned;
  }

  /** Adds sweeps, up to three times those planned, if the prices are still far from optimal. */
  public void extendIfFar(SolveControl control) {
    if (!problem.hasCommodities()
        && bound < (1 - FAR) * solver.loads().score().cost()
        && extension() + SWEEPS_PER_PROOF <= 3 * planned
        && !control.skipsAfter(doneBy)) {
      sweeps += SWEEPS_PER_PROOF;
    }
  }

  /** Does one sweep, and now and then a proof. Returns the work done, in sweeps. */
  public int step(SolveControl control) {
    boolean isFirst = sweep == 0;
    solver.sweep(sweeps < 16 ? 2 * BLEND : BLEND, control);
    sweep = control.pace(sweep + 1, sweeps, SolveControl.UNHURRIED, doneBy);
    double cooled = StrictMath.pow(COLD / HOT, Math.min(1, sweep / (double) planned));
    solver.refresh(hot * cooled, SplitFlowSolver.MEMORY_STEP);
    int left = Math.max(0, sweeps - sweep);
    if (left == 0 || (left % SWEEPS_PER_PROOF == 0 && sweep >= SWEEPS_PER_PROOF / 2)) {
      // Later prices are better, so they get more of the searches.
      double proofsLeft = 1 + left / (double) SWEEPS_PER_PROOF;
      prove(left == 0 ? searchesLeft : searchesLeft / (2 * proofsLeft * proofsLeft), control);
      return 2;
    }
    if (isFirst && problem.hasCommodities()) {
      // This proves about the least working cost, which is worth having if the time runs out.
      prove(0, control);
    }
    return 1;
  }

  private void prove(double searches, SolveControl control) {
    bound = Math.max(bound, solver.prove(searches, control));
    estimate = Math.max(estimate, solver.dual().estimate());
    searchesLeft -= solver.dual().searchesUsed();
    converged =
        problem.costs().isLinear() && bound >= (1 - CONVERGED) * solver.loads().score().cost();
  }
}
