package dev.sca.ssr.internal.placing;

import dev.sca.core.internal.design.Commodity;
import dev.sca.core.internal.design.Design;
import dev.sca.core.internal.problem.LinkCostFunction;
import dev.sca.core.internal.problem.VolumeUnits;
import dev.sca.ssr.internal.smooth.Charges;
import dev.sca.ssr.internal.smooth.Score;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.function.IntToDoubleFunction;

/**
 * What the search over working paths minimises, in its exact and its smooth form. Not thread-safe.
 */
public interface Goal {
  Charges charges();

  /** Returns whether the exact objective is the capacity times the {@link Charges#rate}. */
  boolean isLinear();

  /** Returns whether the smooth maximum needs a column for capacity that costs nothing. */
  boolean hasFree();

  /** Returns how good some reserves are. */
  Score score(IntToDoubleFunction peak);

  /** Returns a resource's part in the exact objective. */
  double charge(int resource, double capacity);

  /**
   * Returns what a move must lower on a resource to be of use; the largest double where it must do
   * so first.
   */
  double bill(int resource, double capacity);

  /** Returns about what the exact objective gains if a mean commodity leaves one link. */
  double step();

  /** Starts an exact search from a plan with some score. */
  void aimBelow(Score score);

  /** Starts a run of the smooth search, with no memory. */
  void reset();

  /** Sets the prices for the next sweep, after a refresh. */
  void update(SmoothMax smooth, double tau, double memoryStep, double progress);

  /** Turns the rise of each row's smooth maximum, over τ, into that of the objective. */
  void toObjective(double[] rises, int from, int to);

  /** Returns about what the objective gains from a small rise of a row's smooth maximum, over τ. */
  double slope(int row);

  /** Takes note of a rise of a row's smooth maximum, over τ, and returns that of the objective. */
  double raise(int row, double rise);

  /** Gives a resource that carries nothing another tariff. */
  void reprice(int resource, LinkCostFunction tariff);

  static Charges chargesOf(Design design) {
    double[] sizes = design.commodities().stream().mapToDouble(Commodity::volume).toArray();
    return new Charges(
        design.tariffs(),
        design.resourceOf(),
        design.directions(),
        VolumeUnits.plain(),
        sizes,
        false);
  }
}
