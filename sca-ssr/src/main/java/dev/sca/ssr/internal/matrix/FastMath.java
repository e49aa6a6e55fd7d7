package dev.sca.ssr.internal.matrix;

/** Exponentials and logarithms from plain arithmetic: quick, and the same on every platform. */
public final class FastMath {
  /** The least exponent that {@link #expAll} tells apart. */
  static final double LEAST_EXPONENT = -200;

  private static final double LN2 = 0.6931471805599453;

  private FastMath() {}

  /**
   * Replaces each value, which must be at most 0, by its exponential. The two loops are small
   * enough for the JIT to vectorise.
   */
  static void expAll(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double y = Math.max(values[i], LEAST_EXPONENT) * (1.0 / 256);
      values[i] = 1 + y * (1 + y * (1.0 / 2 + y * (1.0 / 6 + y * (1.0 / 24))));
    }
    for (int i = 0; i < values.length; i++) {
      double y = values[i];
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      values[i] = y * y;
    }
  }

  /** Returns exp(x) to five digits, for x from -20 to 20, by the method of {@link #expAll}. */
  public static double exp(double x) {
    double y = x * (1.0 / 256);
    y = 1 + y * (1 + y * (1.0 / 2 + y * (1.0 / 6 + y * (1.0 / 24))));
    for (int i = 0; i < 8; i++) {
      y *= y;
    }
    return y;
  }

  /** Returns log(1 + y) for y ≥ 0, to three digits. */
  static double log1p(double y) {
    if (y < 0.5) {
      return y * (6 + y) / (6 + 4 * y);
    }
    long bits = Double.doubleToRawLongBits(1 + y);
    double m = Double.longBitsToDouble((bits & 0xfffffffffffffL) | 0x3ff0000000000000L);
    double s = (m - 1) / (m + 1);
    return ((bits >> 52) - 1023) * LN2 + s * (2 + s * s * (2.0 / 3 + s * s * 0.44));
  }

  /**
   * Replaces each y in a range by log(1 + y). If none is above 2, a ratio does to three per cent,
   * and vectorises.
   */
  public static void log1pAll(double[] values, int from, int to, double most) {
    if (most <= 2) {
      for (int e = from; e < to; e++) {
        values[e] = values[e] * (6 + values[e]) / (6 + 4 * values[e]);
      }
    } else {
      for (int e = from; e < to; e++) {
        values[e] = log1p(values[e]);
      }
    }
  }

  /**
   * Sets {@code sum[e]} to the total of some columns, counted from a first one, for e in a range,
   * four columns to a pass.
   */
  public static void sumColumns(
      double[][] columns, int first, int[] chosen, double[] sum, int from, int to) {
    int i = 1;
    System.arraycopy(columns[first + chosen[0]], from, sum, from, to - from);
    for (; i + 4 <= chosen.length; i += 4) {
      double[] a = columns[first + chosen[i]];
      double[] b = columns[first + chosen[i + 1]];
      double[] c = columns[first + chosen[i + 2]];
      double[] d = columns[first + chosen[i + 3]];
      for (int e = from; e < to; e++) {
        sum[e] += (a[e] + b[e]) + (c[e] + d[e]);
      }
    }
    for (; i < chosen.length; i++) {
      double[] a = columns[first + chosen[i]];
      for (int e = from; e < to; e++) {
        sum[e] += a[e];
      }
    }
  }

  /**
   * Sets {@code out[e]} to the sum of some arrays' values, each times its coefficient, for e in a
   * range.
   */
  public static void blend(
      double[][] arrays, double[] coefficients, double[] out, int from, int to) {
    double[] first = arrays[0];
    double coefficient = coefficients[0];
    for (int e = from; e < to; e++) {
      out[e] = coefficient * first[e];
    }
    for (int i = 1; i < coefficients.length; i++) {
      double[] next = arrays[i];
      coefficient = coefficients[i];
      for (int e = from; e < to; e++) {
        out[e] += coefficient * next[e];
      }
    }
  }
}
