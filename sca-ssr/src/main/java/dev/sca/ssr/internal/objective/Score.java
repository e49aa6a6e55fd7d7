package dev.sca.ssr.internal.objective;

/**
 * How good a routing is. Lower is better, and the excess counts first.
 *
 * @param excess how far the routing is from being feasible, such as its total over the ceilings
 * @param cost the value of the objective
 */
public record Score(double excess, double cost) {

  public boolean beats(Score other) {
    return Math.abs(excess - other.excess) > 1e-12 * excess
        ? excess < other.excess
        : cost < other.cost * (1 - 1e-12);
  }

  public boolean fits() {
    return excess == 0;
  }
}
