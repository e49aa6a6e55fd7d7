package dev.sca.core.internal.problem;

import dev.sca.core.solver.StopReason;

/**
 * A solver's answer.
 *
 * @param paths the path of each request
 * @param cost the objective of those paths
 * @param bound a proven lower bound on the objective, or NaN
 * @param fits whether the paths keep within every ceiling
 * @param runs the objective that each independent run reached, where the solver reports them
 */
public record Solution(
    int[][] paths, double cost, double bound, boolean fits, StopReason reason, double[] runs) {
  /** The relative gap that counts as none: what rounding in the bound's own sums can cost. */
  public static final double NO_GAP = 1e-9;

  /** Returns whether a bound proves a cost optimal. */
  public static boolean meets(double cost, double bound) {
    return cost - bound <= NO_GAP * cost;
  }
}
