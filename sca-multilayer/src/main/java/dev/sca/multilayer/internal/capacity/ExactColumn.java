package dev.sca.multilayer.internal.capacity;

import dev.sca.multilayer.internal.network.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Set;

/**
 * One column of G in decimal fixed point, two longs to a cell, which holds 30 digits. Volumes of
 * 0.001 and 10⁹ add up exactly; digits past the 30th are rounded towards more spare.
 */
final class ExactColumn {
  private static final long LOW_RANGE = 1_000_000_000_000L;

  /** An amount: {@code high} × 10¹² + {@code low}, in the last digit's unit. */
  record Amount(long high, long low) {
    boolean isZero() {
      return high == 0 && low == 0;
    }
  }

  /** Turns volumes into amounts and back, at the scale that a plan's volumes need. */
  static final class Scale {
    private final int digits;

    /** Chooses the scale for some volumes, no cell's sum of which is above a total. */
    Scale(Set<Double> volumes, double total) {
      int needed =
          volumes.stream()
              .mapToInt(volume -> Decimals.of(volume).stripTrailingZeros().scale())
              .max()
              .orElse(0);
      digits =
          Math.min(
              needed, 29 - (int) Math.ceil(StrictMath.log10(Math.max(total, Double.MIN_NORMAL))));
    }

    /** Returns a volume, which may be negative, rounded up. */
    Amount amount(double volume) {
      BigInteger[] parts =
          Decimals.of(volume)
              .setScale(digits, RoundingMode.CEILING)
              .unscaledValue()
              .divideAndRemainder(BigInteger.valueOf(LOW_RANGE));
      return new Amount(parts[0].longValueExact(), parts[1].longValueExact());
    }

    BigDecimal volume(ExactColumn column, int row) {
      return new BigDecimal(
          BigInteger.valueOf(column.high[row])
              .multiply(BigInteger.valueOf(LOW_RANGE))
              .add(BigInteger.valueOf(column.low[row])),
          digits);
    }
  }

  private final long[] high;
  private final long[] low;

  ExactColumn(int rows) {
    high = new long[rows];
    low = new long[rows];
  }

  void clear() {
    Arrays.fill(high, 0);
    Arrays.fill(low, 0);
  }

  /** Adds an amount to a cell, and keeps the cell's low part from 0 up to its range. */
  void add(int row, Amount amount) {
    long sum = low[row] + amount.low;
    long carry = sum >= LOW_RANGE ? 1 : sum < 0 ? -1 : 0;
    low[row] = sum - carry * LOW_RANGE;
    high[row] += amount.high + carry;
  }

  /**
   * Raises each cell to another column's where that is greater, and marks those rows with a label.
   */
  void raiseTo(ExactColumn other, int[] labels, int label) {
    for (int row = 0; row < high.length; row++) {
      if (other.high[row] > high[row]
          || (other.high[row] == high[row] && other.low[row] > low[row])) {
        high[row] = other.high[row];
        low[row] = other.low[row];
        labels[row] = label;
      }
    }
  }
}
