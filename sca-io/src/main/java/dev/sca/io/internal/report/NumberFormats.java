package dev.sca.io.internal.report;

import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.AvailabilityInterval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Formats numbers with thousands separators, the same way in every locale. */
public final class NumberFormats {
  public static final double MINUTES_A_YEAR = 365 * 24 * 60;

  private static final int DIGITS = 7;

  private NumberFormats() {}

  /** Returns a figure with its whole part in full, and decimals up to seven digits in all. */
  public static String amount(double value) {
    return amount(value, DIGITS, RoundingMode.HALF_EVEN);
  }

  /** Returns a figure with its whole part in full, and decimals up to so many digits in all. */
  public static String amount(double value, int digits, RoundingMode mode) {
    return Text.rounded(value, digits, mode);
  }

  /** Returns a count with its noun, which takes an "s" unless the count is 1. */
  public static String count(long count, String noun) {
    return Text.format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Returns a share as a percentage with two decimals, rounded in a direction. */
  public static String percent(double share, RoundingMode mode) {
    return Text.format(
        "%,.2f%%",
        BigDecimal.valueOf(share).round(new MathContext(12)).movePointRight(2).setScale(2, mode));
  }

  /** Returns the minutes down in an interval, rounded outward. */
  public static String minutes(AvailabilityInterval interval) {
    return amount(interval.minutesDownAtLeast(), 3, RoundingMode.FLOOR)
        + " to "
        + amount(interval.minutesDownAtMost(), 3, RoundingMode.CEILING);
  }
}
