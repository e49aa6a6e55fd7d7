package dev.sca.ssr.internal.cuts;

import java.util.BitSet;
import java.util.List;
import java.util.Map;

/** Finds the least total load that the links across a cut must hold. Thread-safe. */
interface CutRequirements {

  /** Some resources, and the load that they hold between them beyond their settled working load. */
  record Need(BitSet resources, double spare) {
    /** Lists the entries of a map that need more than nothing. */
    static List<Need> positive(Map<BitSet, Double> needs) {
      return needs.entrySet().stream()
          .filter(need -> need.getValue() > 0)
          .map(need -> new Need(need.getKey(), need.getValue()))
          .toList();
    }
  }

  /** Returns how many shortest paths {@link #of} takes for some rows. */
  int work(int[] rows);

  /**
   * Returns the greatest need of each part of a cut that some failure leaves usable.
   *
   * @param rows one direction's row of every reserve of the cut's resources
   */
  List<Need> of(int[] rows);
}
