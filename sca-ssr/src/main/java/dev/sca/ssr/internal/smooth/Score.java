package dev.sca.ssr.internal.smooth;

/**
 * How good a plan is.
 *
 * @param excess what is minimised before the cost, such as the total over the ceilings
 */
public record Score(double excess, double cost) {
  public boolean beats(Score other) {
    return Math.abs(excess - other.excess) > 1e-12 * excess
        ? excess < other.excess
        : cost < other.cost * (1 - 1e-12);
  }
}
