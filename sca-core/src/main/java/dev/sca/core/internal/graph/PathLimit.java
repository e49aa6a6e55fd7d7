package dev.sca.core.internal.graph;

/**
 * The most hops and length that a path may have.
 *
 * @param lengths the length of each link; empty where the length is not limited
 */
public record PathLimit(int maxHops, double maxLength, double[] lengths) {
  /** No limit. */
  public static final PathLimit ANY =
      new PathLimit(Integer.MAX_VALUE, Double.POSITIVE_INFINITY, new double[0]);

  /** Forgives the rounding in a sum of lengths. */
  private static final double ROUNDING = 1 + 1e-12;

  public boolean limitsHops() {
    return maxHops < Integer.MAX_VALUE;
  }

  public boolean limitsLength() {
    return maxLength < Double.POSITIVE_INFINITY;
  }

  /** Returns whether the first {@code hops} links of an array form a path within the limit. */
  public boolean allows(int[] path, int hops) {
    double length = 0;
    for (int i = 0; i < hops && limitsLength(); i++) {
      length += lengths[path[i]];
    }
    return hops <= maxHops && allowsLength(length);
  }

  boolean allowsLength(double length) {
    return length <= maxLength * ROUNDING;
  }
}
