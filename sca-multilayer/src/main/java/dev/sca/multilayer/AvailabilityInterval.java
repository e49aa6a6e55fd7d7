package dev.sca.multilayer;

import dev.sca.multilayer.internal.availability.AvailabilityAnalysis;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/**
 * An interval that holds the share of the time in which some traffic is carried in full. Promise no
 * more than {@link #atLeast}. Its width is the {@link #contested} plus the {@link #unexplored}
 * time.
 *
 * @since 1.1.0
 */
public final class AvailabilityInterval {
  static final double MINUTES_A_YEAR = 365 * 24 * 60;

  private final AvailabilityAnalysis.DowntimeBounds down;

  AvailabilityInterval(AvailabilityAnalysis.DowntimeBounds down) {
    this.down = down;
  }

  /** Returns a lower bound on the availability, from 0 to 1. */
  public double atLeast() {
    return down.most() == 0 ? 1 : Math.max(0, Math.nextDown(1 - down.most()));
  }

  /** Returns an upper bound on the availability, from 0 to 1. */
  public double atMost() {
    return Math.min(1, Math.nextUp(1 - down.least()));
  }

  /** Returns a lower bound on the minutes down in an average year of 365 days. */
  public double minutesDownAtLeast() {
    return down.least() * MINUTES_A_YEAR;
  }

  /** Returns an upper bound on the minutes down in an average year of 365 days. */
  public double minutesDownAtMost() {
    return down.most() * MINUTES_A_YEAR;
  }

  /**
   * Returns the share of the time in which the traffic has a path that lacks capacity, so that the
   * outcome depends on which flow is served first. More capacity narrows this, and more states do
   * not.
   */
  public double contested() {
    return down.contested();
  }

  /**
   * Returns the share of the time that is left open because its states were not replayed. {@link
   * AvailabilityOptions#withMaxStates} narrows this.
   */
  public double unexplored() {
    return Math.max(0, down.most() - down.least() - down.contested());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AvailabilityInterval that && down.equals(that.down);
  }

  @Override
  public int hashCode() {
    return down.hashCode();
  }

  /** Returns both ends as percentages, rounded outward. */
  @Override
  public String toString() {
    return percent(atLeast(), RoundingMode.FLOOR)
        + " to "
        + percent(atMost(), RoundingMode.CEILING);
  }

  private static String percent(double share, RoundingMode mode) {
    return new BigDecimal(share).movePointRight(2).setScale(5, mode).toPlainString() + "%";
  }
}
