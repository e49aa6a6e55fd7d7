package dev.sca.core.solver;

import java.time.Duration;
import java.util.OptionalDouble;

/** The state of a running solve. Only the library implements this interface. */
public interface Progress {
  /** Returns the share of the work that is done, from 0 to 1. It never falls. */
  double fraction();

  /**
   * Returns the cost of the best plan so far: its spare cost, or with equipment its purchase cost.
   */
  double cost();

  /** Returns the proven lower bound on that cost so far, if the solver has one. */
  OptionalDouble lowerBound();

  /** Returns the time since the solve began. */
  Duration elapsed();
}
