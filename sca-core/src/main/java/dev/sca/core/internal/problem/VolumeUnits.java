package dev.sca.core.internal.problem;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.cost.Divisors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Converts a problem's volumes to whole numbers of one unit, held in doubles.
 *
 * <p>Sums of whole numbers below 2<sup>53</sup> are exact, so a load matrix cannot drift however
 * often a path is added and removed. The unit is the greatest common divisor of the volumes, so a
 * search gives the same plan whatever unit the user chose. Where the volumes span too many digits
 * for that, or are not all known beforehand, the unit is a small power of ten. Loads are then
 * rounded up, and releases and slack down.
 */
public final class VolumeUnits {
  /** The most units in a cell. Below this, {@link #TOLERANCE} is less than one unit. */
  private static final double ROOM = 0x1p49;

  /** The relative error that a conversion may have, which must not count as one more unit. */
  private static final double TOLERANCE = 0x1p-50;

  private final double numerator;
  private final double denominator;
  private final boolean exact;

  /** Chooses the unit for a problem. */
  public VolumeUnits(Problem problem) {
    Set<Double> volumes = new HashSet<>();
    double most = 0;
    for (PathRequest request : problem.requests()) {
      volumes.addAll(Doubles.asList(request.volumes()));
      most += request.volume() * crossings(request.routingGraph());
    }
    for (Commodity commodity : problem.commodities()) {
      volumes.addAll(Doubles.asList(commodity.volumes()));
      int nodes = commodity.start().option().workingGraph().graph().nodeCount();
      most += Doubles.max(commodity.volumes()) * nodes;
    }
    for (StubRelease release : problem.releases()) {
      volumes.addAll(Doubles.asList(release.volumes()));
      most += Doubles.max(release.volumes()) * release.links().length;
    }
    for (double[] slack : problem.slack()) {
      volumes.addAll(Doubles.asList(slack));
    }
    most += Arrays.stream(problem.slack()).flatMapToDouble(Arrays::stream).max().orElse(0);
    BigDecimal divisor = Divisors.greatestCommon(volumes);
    RouteChoices choices = problem.choices();
    exact =
        most == 0
            || (most / divisor.doubleValue() < ROOM
                && (choices == null || choices.hasWholeVolumes()));
    BigDecimal unit =
        exact
            ? divisor
            : BigDecimal.ONE.scaleByPowerOfTen((int) Math.ceil(StrictMath.log10(most / ROOM)));
    boolean fraction = unit.scale() > 0 && unit.scale() < 300;
    numerator = fraction ? unit.unscaledValue().doubleValue() : unit.doubleValue();
    denominator = fraction ? BigDecimal.ONE.scaleByPowerOfTen(unit.scale()).doubleValue() : 1;
  }

  /** Returns how often a path can load one row: once for each of its links, at worst. */
  private static int crossings(RoutingGraph graph) {
    return graph.isDirect() ? 1 : graph.graph().nodeCount();
  }

  /** Returns whether every volume is a whole number of units, so that nothing is rounded. */
  public boolean isExact() {
    return exact;
  }

  /** Returns the units that a load takes. */
  public double ofLoad(double volume) {
    return Math.ceil(fromVolume(volume) * (1 - TOLERANCE));
  }

  /** Fills an array with the units that a load takes in each period, and returns it. */
  public double[] ofLoad(double[] volumes, double[] units) {
    for (int h = 0; h < units.length; h++) {
      units[h] = ofLoad(volumes[h]);
    }
    return units;
  }

  /** Returns the units that a release or a slack makes free. */
  public double ofCredit(double volume) {
    return Math.floor(fromVolume(volume) * (1 + TOLERANCE));
  }

  /** Returns some units in the user's measure. */
  public double toVolume(double units) {
    return units * numerator / denominator;
  }

  /** Returns a volume in units, not rounded. */
  public double fromVolume(double volume) {
    return volume * denominator / numerator;
  }
}
