package dev.sca.multilayer;

import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.availability.Analysis;
import org.jspecify.annotations.Nullable;

/**
 * One element's part in the time for which traffic is down, over the states that were replayed.
 * Where it takes two elements to bring traffic down, the time counts for both.
 */
public final class Downtime {
  private final Analysis.Blame blame;

  Downtime(Analysis.Blame blame) {
    this.blame = blame;
  }

  /** Returns the name of the element's failure, such as {@code link:5} or {@code router:Kassel}. */
  public String failure() {
    return blame.failure();
  }

  /** Returns the minutes a year in which the element is down and the traffic surely is too. */
  public double minutesDown() {
    return blame.down() * AvailabilityInterval.MINUTES_A_YEAR;
  }

  /**
   * Returns the minutes a year in which the element is down and the traffic is {@linkplain
   * AvailabilityInterval#contested contested}.
   */
  public double minutesContested() {
    return blame.contested() * AvailabilityInterval.MINUTES_A_YEAR;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Downtime that && blame.equals(that.blame);
  }

  @Override
  public int hashCode() {
    return blame.hashCode();
  }

  @Override
  public String toString() {
    return Text.format(
        "%s: %,.1f minutes a year down, %,.1f contested",
        Text.printable(failure()), minutesDown(), minutesContested());
  }
}
