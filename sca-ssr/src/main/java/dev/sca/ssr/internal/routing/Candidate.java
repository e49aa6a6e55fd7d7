package dev.sca.ssr.internal.routing;

import dev.sca.core.internal.problem.Problem;
import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.internal.objective.Score;

/**
 * A routing for every flow, and how good that is. Its array is never changed.
 *
 * @param layout the problem under the layout that the routings are for
 */
public record Candidate(Problem layout, Routing[] routings, Score score) {

  /** Returns this, unless the other is strictly better. */
  public Candidate orBetter(Candidate other) {
    return other.score.beats(score) ? other : this;
  }

  public double cost() {
    return score.cost();
  }
}
