package dev.sca.core.internal.problem;

import dev.sca.core.solver.StopReason;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A solver's answer to a {@link Problem}.
 *
 * @param paths the path of each request
 * @param routings the routing of each commodity
 * @param choices the layout that those routings are for, or null if there are no commodities
 * @param cost the value of the objective
 * @param bound a proven lower bound on the objective, if there is one
 * @param fits whether the paths keep within every ceiling
 * @param runs the objective that each independent run reached, where the solver reports them
 */
public record Solution(
    int[][] paths,
    List<Routing> routings,
    @Nullable RouteChoices choices,
    double cost,
    OptionalDouble bound,
    boolean fits,
    StopReason reason,
    double[] runs) {

  /** The relative gap that counts as none, since rounding in a bound's sums can cause it. */
  public static final double NO_GAP = 1e-9;

  /** Makes the answer to a problem with no commodities. */
  public Solution(
      int[][] paths,
      double cost,
      OptionalDouble bound,
      boolean fits,
      StopReason reason,
      double... runs) {
    this(paths, List.of(), null, cost, bound, fits, reason, runs);
  }

  /** Returns whether a bound proves a cost optimal. */
  public static boolean meets(double cost, double bound) {
    return cost - bound <= NO_GAP * cost;
  }
}
