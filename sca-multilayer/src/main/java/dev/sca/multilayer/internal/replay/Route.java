package dev.sca.multilayer.internal.replay;

import java.util.Arrays;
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

  /** Returns the hops from {@code first} to before {@code end}. */
  Route part(int first, int end) {
    return new Route(Arrays.copyOfRange(links, first, end), backward.get(first, end));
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
