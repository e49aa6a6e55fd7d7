package dev.sca.ssr.internal.objective;

import dev.sca.core.internal.cost.CostModel;
import dev.sca.ssr.internal.matrix.SmoothMax;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/**
 * What a search minimises, as a function of the load on each resource. It has an exact form for
 * local search and a smooth form for annealing. Not thread-safe.
 */
public interface Objective {

  ScaledCosts costs();

  /** Returns the true value of a routing, given the peak of each row's reserve. */
  Score score(IntToDoubleFunction peak);

  /** Returns whether the exact form is the sum of each row's peak times its rate. */
  boolean isLinear();

  /** Returns one resource's term in the exact form, which includes penalties. */
  double term(int resource, double amount);

  /**
   * Returns the figure that a move must lower on a resource to gain anything there. It is the
   * largest double for a resource that must be relieved before any other.
   */
  double level(int resource, double amount);

  /** Returns about how much the exact form falls if a mean flow leaves one link. */
  double typicalGain();

  /** Rescales the exact form for a local search that starts from some score. */
  void startFrom(Score score);

  /** Returns whether the smooth maximum needs a column for capacity that costs nothing. */
  boolean hasFreeCapacity();

  /** Clears what the smooth form has learned, to start a run. */
  void reset();

  /** Tells the smooth form which links to close or open, if it has fixed costs. */
  default void setTrials(FixedCostTrials trials) {}

  /**
   * Sets the smooth form's prices for the next sweep, after a refresh.
   *
   * @param progress the share of the annealing that is done
   */
  void update(SmoothMax smooth, double tau, double memoryStep, double progress);

  /** Turns the rise of some rows' smooth maximums, over τ, into rises of the smooth form. */
  void price(double[] rises, int from, int to);

  /** Returns the slope of the smooth form in a row's smooth maximum, over τ. */
  double slope(int row);

  /** Records that a row's smooth maximum, over τ, has risen. Returns the smooth form's rise. */
  double raise(int row, double rise);

  /** Takes over the prices of another layout, and returns whether any has changed. */
  boolean setCosts(CostModel model);

  /**
   * Returns the whole objective, where the layers are coupled so that its terms do not add up to
   * it.
   */
  default OptionalDouble coupledTotal(double[] amounts) {
    return OptionalDouble.empty();
  }
}
