package dev.sca.ssr.internal.routing;

import dev.sca.ssr.internal.smooth.Score;

/**
 * A path for every request, with its true cost and its total excess over the ceilings. A path's
 * array is never changed once made, so candidates share them.
 */
public record Candidate(int[][] paths, double cost, double overflow) {
  /** Returns whether this is strictly better: first by its excess, then by its cost. */
  public boolean beats(Candidate other) {
    return new Score(overflow, cost).beats(new Score(other.overflow, other.cost));
  }

  /**
   * Returns a copy of this if it beats the other, whose paths later moves cannot change; else the
   * other.
   */
  public Candidate keptOver(Candidate other) {
    return beats(other) ? copy() : other;
  }

  public Candidate copy() {
    return new Candidate(paths.clone(), cost, overflow);
  }

  public boolean fits() {
    return overflow == 0;
  }
}
