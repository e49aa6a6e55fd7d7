package dev.sca.multilayer.internal.replay;

import java.util.BitSet;

/**
 * A path that has been walked.
 *
 * @param backward the places at which it crosses a link from its second end
 */
record Route(int[] links, BitSet backward) {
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
