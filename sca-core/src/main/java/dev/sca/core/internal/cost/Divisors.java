package dev.sca.core.internal.cost;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;

/** The greatest common divisor of doubles, taken as the decimals that they print as. */
public final class Divisors {
  private Divisors() {}

  /** Returns the greatest decimal that divides all the values, or 1 if they are all 0. */
  public static BigDecimal greatestCommon(Collection<Double> values) {
    List<BigDecimal> decimals =
        values.stream().map(value -> BigDecimal.valueOf(value).stripTrailingZeros()).toList();
    int scale = decimals.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    BigInteger gcd =
        decimals.stream()
            .map(d -> d.scaleByPowerOfTen(scale).toBigInteger())
            .reduce(BigInteger.ZERO, BigInteger::gcd);
    return gcd.signum() == 0 ? BigDecimal.ONE : new BigDecimal(gcd, scale);
  }
}
