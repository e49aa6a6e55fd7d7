package dev.sca.ssr.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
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

  /**
   * Some resources that hold a number of flows of at least one size, none of which can be split.
   *
   * @param credit the most that slack and releases give back on any of the resources
   */
  record LargeFlows(BitSet resources, double size, double count, double credit) {
    /** The largest flows whose sizes are tried. Smaller ones fill the gaps between others. */
    private static final int SIZES = 4;

    /** A wider cut has room for its large flows wherever it has room for all. */
    private static final int WIDEST = 5;

    /** Counts how often each of the largest of some flows fits into all of them. */
    static List<LargeFlows> of(BitSet resources, DoubleList flows, double credit) {
      if (resources.cardinality() > WIDEST) {
        return List.of();
      }
      double[] sizes = flows.doubleStream().filter(size -> size > 0).sorted().toArray();
      List<LargeFlows> counted = new ArrayList<>();
      for (int i = sizes.length - 1; i >= 0 && counted.size() < SIZES; i--) {
        if (i == 0 || sizes[i - 1] < sizes[i]) {
          double count = 0;
          for (int larger = i; larger < sizes.length; larger++) {
            count += Math.floor(sizes[larger] / sizes[i]);
          }
          counted.add(new LargeFlows(resources, sizes[i], count, credit));
        }
      }
      return counted;
    }
  }

  /** What is known about one cut. */
  record Found(List<Need> needs, List<LargeFlows> largeFlows) {}

  /** Returns how many shortest paths {@link #of} takes for some rows. */
  int work(int[] rows);

  /**
   * Returns the greatest need of each part of a cut that some failure leaves usable.
   *
   * @param rows one direction's row of every reserve of the cut's resources
   */
  Found of(int[] rows);
}
