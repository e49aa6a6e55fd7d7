package dev.sca.ssr;

/**
 * How good a plan is.
 *
 * @param excess what is minimised before the cost, such as the total over the ceilings
 */
record Score(double excess, double cost) {
  boolean beats(Score other) {
    return Math.abs(excess - other.excess) > 1e-12 * excess
        ? excess < other.excess
        : cost < other.cost * (1 - 1e-12);
  }
}
