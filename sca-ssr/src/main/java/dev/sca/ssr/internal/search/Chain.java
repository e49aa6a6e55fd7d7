package dev.sca.ssr.internal.search;

import dev.sca.core.internal.problem.SolveControl;
import dev.sca.ssr.internal.routing.Candidate;

/**
 * One sequence of moves within a {@link MultiStartSearch}. It knows the other chains only by the
 * best candidate that it is handed. Not thread-safe.
 */
interface Chain {

  /** Does one sweep's worth of work. */
  void step(Candidate shared, SolveControl control);

  Candidate best();
}
