package dev.sca.core.solver;

import java.time.Duration;
import java.util.OptionalDouble;

/**
 * The state of a running solve. Only the library implements this interface.
 *
 * @since 1.0.0
 */
public interface Progress {
  /** Returns the share of the work that is done, from 0 to 1. It never falls. */
  double fraction();

  /**
   * Returns the cost of the best plan so far: with equipment its purchase cost, else its total cost
   * where working paths are chosen, else its spare cost.
   */
  double cost();

  /** Returns the proven lower bound on that cost so far, if the solver has one. */
  OptionalDouble lowerBound();

  /** Returns the time since the solve began. */
  Duration elapsed();
}
