package dev.sca.multilayer.internal.network;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Exact arithmetic on volumes, taken as the decimals that they print as. */
public final class Decimals {
  private Decimals() {}

  /** Returns a double as a decimal; a whole number is the common case, and the quick one. */
  public static BigDecimal of(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? BigDecimal.valueOf((long) value)
        : BigDecimal.valueOf(value);
  }

  /**
   * Returns the least double that prints as at least the value, so that no capacity is rounded
   * away.
   */
  public static double up(BigDecimal value) {
    double near = value.doubleValue();
    return of(near).compareTo(value) < 0 ? Math.nextUp(near) : near;
  }

  /** Returns the greatest double that prints as at most the value. */
  public static double down(BigDecimal value) {
    return 0.0 - up(value.negate());
  }

  /** Returns the volumes that a backup carries, period by period. */
  public static double[] share(double[] volumes, double share) {
    return share == 1
        ? volumes
        : Arrays.stream(volumes).map(volume -> share(volume, share)).toArray();
  }

  /** Returns the volume that a backup carries. */
  public static double share(double volume, double share) {
    return share == 1 ? volume : up(of(volume).multiply(of(share)));
  }

  public static BigDecimal[] zeros(int count) {
    BigDecimal[] zeros = new BigDecimal[count];
    Arrays.fill(zeros, BigDecimal.ZERO);
    return zeros;
  }

  /** Returns an amount per bottom link plus what an amount per top link puts on it: equation 9. */
  public static BigDecimal[] throughLayout(BigDecimal[] bottom, BigDecimal[] top, int[][] layout) {
    BigDecimal[] all = bottom.clone();
    for (int link = 0; link < top.length; link++) {
      for (int fibre : layout[link]) {
        all[fibre] = all[fibre].add(top[link]);
      }
    }
    return all;
  }

  /** Returns the sum of amount × cost. */
  public static double cost(BigDecimal[] amounts, double[] costs) {
    return IntStream.range(0, amounts.length)
        .mapToObj(l -> amounts[l].multiply(of(costs[l])))
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }
}
