package dev.sca.multilayer;

import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.availability.AvailabilityAnalysis;
import org.jspecify.annotations.Nullable;

/**
 * One element's part in the time for which traffic is down, over the states that were replayed.
 * Where it takes two elements to bring traffic down, the time counts for both.
 *
 * @since 1.1.0
 */
public final class Downtime {
  private final AvailabilityAnalysis.Contribution contribution;

  Downtime(AvailabilityAnalysis.Contribution contribution) {
    this.contribution = contribution;
  }

  /** Returns the name of the element's failure, such as {@code link:5} or {@code router:Kassel}. */
  public String failure() {
    return contribution.failure();
  }

  /** Returns the minutes a year in which the element is down and the traffic surely is too. */
  public double minutesDown() {
    return contribution.down() * AvailabilityInterval.MINUTES_A_YEAR;
  }

  /**
   * Returns the minutes a year in which the element is down and the traffic is {@linkplain
   * AvailabilityInterval#contested contested}.
   */
  public double minutesContested() {
    return contribution.contested() * AvailabilityInterval.MINUTES_A_YEAR;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Downtime that && contribution.equals(that.contribution);
  }

  @Override
  public int hashCode() {
    return contribution.hashCode();
  }

  @Override
  public String toString() {
    return Text.format(
        "%s: %,.1f minutes a year down, %,.1f contested",
        Text.printable(failure()), minutesDown(), minutesContested());
  }
}
