package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Candidate;

/**
 * One of the searches that a {@link MultiStartSearch} runs side by side, each with its own random
 * numbers. It knows the others only by the best candidate that it is handed. Not thread-safe.
 */
interface Chain {

  /** Does one sweep's worth of work. */
  void step(Candidate shared, SolveControl control);

  Candidate best();
}
