package dev.sca.core.internal.problem;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A problem's volumes as whole numbers of one unit, held in doubles.
 *
 * <p>Sums of whole numbers below 2<sup>53</sup> are exact, so G cannot drift however often a
 * request is added and removed. The unit is the greatest common divisor of the volumes as decimals,
 * which also makes a search blind to the user's unit. Where the volumes span too many digits for
 * that, the unit is a power of ten, volumes are rounded up and releases down.
 */
public final class Units {
  private static final double ROOM = 0x1p52;

  private final BigDecimal unit;
  private final double numerator;
  private final double denominator;
  private final boolean exact;
  private final Map<Double, Double> roundedUp = new HashMap<>();

  /** Chooses the unit for a problem. */
  public Units(Problem problem) {
    Set<Double> volumes = new HashSet<>();
    double most = 0;
    for (Request request : problem.requests()) {
      volumes.add(request.volume());
      // A path can cross one row once for each of its links.
      most +=
          request.volume()
              * (request.drawGraph().isDirect() ? 1 : request.drawGraph().graph().nodeCount());
    }
    for (Release release : problem.releases()) {
      volumes.add(release.volume());
      most += release.volume() * release.links().length;
    }
    BigDecimal divisor = divisorOf(volumes);
    exact = most / divisor.doubleValue() < ROOM;
    unit =
        exact
            ? divisor
            : BigDecimal.ONE.scaleByPowerOfTen((int) Math.ceil(StrictMath.log10(most / ROOM)));
    boolean fraction = unit.scale() > 0 && unit.scale() < 300;
    numerator = fraction ? unit.unscaledValue().doubleValue() : unit.doubleValue();
    denominator = fraction ? BigDecimal.ONE.scaleByPowerOfTen(unit.scale()).doubleValue() : 1;
    volumes.forEach(volume -> roundedUp.put(volume, divide(volume, RoundingMode.CEILING)));
  }

  /** Returns the greatest decimal that divides all of some values, or 1 if they are all 0. */
  public static BigDecimal divisorOf(Collection<Double> values) {
    List<BigDecimal> decimals =
        values.stream().map(value -> BigDecimal.valueOf(value).stripTrailingZeros()).toList();
    int scale = decimals.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    BigInteger gcd =
        decimals.stream()
            .map(d -> d.scaleByPowerOfTen(scale).toBigInteger())
            .reduce(BigInteger.ZERO, BigInteger::gcd);
    return gcd.signum() == 0 ? BigDecimal.ONE : new BigDecimal(gcd, scale);
  }

  private double divide(double volume, RoundingMode mode) {
    return BigDecimal.valueOf(volume).divide(unit, 0, mode).doubleValue();
  }

  /** Returns whether every volume is a whole number of units, so that nothing was rounded. */
  public boolean isExact() {
    return exact;
  }

  /** Returns the units that a request draws. */
  public double of(Request request) {
    return requireNonNull(roundedUp.get(request.volume()));
  }

  /** Returns the units that a release hands back. */
  public double of(Release release) {
    return exact
        ? requireNonNull(roundedUp.get(release.volume()))
        : divide(release.volume(), RoundingMode.FLOOR);
  }

  /** Returns some units in the user's measure. */
  public double toVolume(double units) {
    return units * numerator / denominator;
  }

  /** Returns a volume in units, unrounded. */
  public double fromVolume(double volume) {
    return volume * denominator / numerator;
  }
}
