package dev.sca.core.internal.problem;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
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
 * that, the unit is a power of ten, volumes are rounded up, and releases and slack down.
 */
public final class VolumeUnits {
  private static final double ROOM = 0x1p52;

  private final BigDecimal unit;
  private final double numerator;
  private final double denominator;
  private final boolean exact;
  private final Map<Double, Double> roundedUp = new HashMap<>();

  private VolumeUnits() {
    unit = BigDecimal.ONE;
    numerator = 1;
    denominator = 1;
    exact = false;
  }

  /**
   * Returns the user's own measure, for a search whose volumes are not known beforehand. It rounds
   * none.
   */
  public static VolumeUnits plain() {
    return new VolumeUnits();
  }

  /** Chooses the unit for a problem. */
  public VolumeUnits(Problem problem) {
    Set<Double> volumes = new HashSet<>();
    double most = 0;
    for (PathRequest request : problem.requests()) {
      volumes.addAll(Doubles.asList(request.volumes()));
      // A path can cross one row once for each of its links.
      most +=
          request.volume()
              * (request.routingGraph().isDirect()
                  ? 1
                  : request.routingGraph().graph().nodeCount());
    }
    for (StubRelease release : problem.releases()) {
      volumes.addAll(Doubles.asList(release.volumes()));
      most += Doubles.max(release.volumes()) * release.links().length;
    }
    for (double[] slack : problem.slack()) {
      volumes.addAll(Doubles.asList(slack));
    }
    most += Arrays.stream(problem.slack()).flatMapToDouble(Arrays::stream).max().orElse(0);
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

  /** Returns the units that a request draws in each period. */
  public double[] of(PathRequest request) {
    double[] sizes = request.volumes().clone();
    Arrays.setAll(sizes, h -> requireNonNull(roundedUp.get(sizes[h])));
    return sizes;
  }

  /** Returns the units that a release or a slack of the problem makes free. */
  public double ofCredit(double volume) {
    return exact || volume == 0
        ? requireNonNull(roundedUp.get(volume))
        : divide(volume, RoundingMode.FLOOR);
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
