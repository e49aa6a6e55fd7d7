package dev.sca.core.internal.graph;

import java.util.Arrays;
import java.util.BitSet;

/**
 * What a path may not cross or exceed.
 *
 * @param barred links, ascending
 */
public record PathRule(int[] barred, PathLimit limit) {
  public static final PathRule ANY = new PathRule(new int[0], PathLimit.ANY);

  /** Returns this rule with further links barred. */
  public PathRule barring(BitSet links) {
    BitSet all = (BitSet) links.clone();
    Arrays.stream(barred).forEach(all::set);
    return new PathRule(BitMatrix.indices(all), limit);
  }

  public boolean allows(int[] path) {
    return Arrays.stream(path).allMatch(arc -> Arrays.binarySearch(barred, arc) < 0)
        && limit.allows(path, path.length);
  }
}
