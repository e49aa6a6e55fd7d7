package dev.sca.multilayer.internal.replay;

import java.util.BitSet;

/**
 * A connected path, as link numbers.
 *
 * @param backward the hops that cross their link from {@code to} to {@code from}
 */
public record Route(int[] links, BitSet backward) {
  static Route empty() {
    return new Route(new int[0], new BitSet());
  }

  boolean crosses(BitSet some) {
    for (int link : links) {
      if (some.get(link)) {
        return true;
      }
    }
    return false;
  }
}
