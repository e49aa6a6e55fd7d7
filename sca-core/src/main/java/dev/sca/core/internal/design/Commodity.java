package dev.sca.core.internal.design;

import com.google.common.primitives.Doubles;
import java.util.Arrays;

/**
 * A flow of a {@link Design}.
 *
 * @param volumes what it carries in each period
 * @param fatal the failures that leave it no path, ascending; they hit all its paths alike
 */
public record Commodity(int source, int target, double[] volumes, int[] fatal, boolean isFixed) {
  public double volume() {
    return Doubles.max(volumes);
  }

  public boolean isFatal(int failure) {
    return fatal.length > 0 && Arrays.binarySearch(fatal, failure) >= 0;
  }
}
