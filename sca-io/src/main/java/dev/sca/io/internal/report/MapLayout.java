package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.Layer;
import dev.sca.core.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Places the sites on a map. Given positions stay; the rest are laid out by stress minimisation,
 * which pulls pairs of nodes towards their distance in hops.
 */
final class MapLayout {
  private static final int PIVOTS = 60;
  private static final int ROUNDS = 60;

  private record Spring(int a, int b, int hops) {}

  private MapLayout() {}

  /** Returns x and y for each node, with y up. */
  static double[][] of(Layer layer) {
    List<Node> nodes = layer.nodes();
    double[][] at =
        nodes.stream()
            .map(node -> new double[] {node.x().orElse(Double.NaN), node.y().orElse(Double.NaN)})
            .toArray(double[][]::new);
    List<double[]> given = Arrays.stream(at).filter(p -> !Double.isNaN(p[0])).toList();
    boolean usable = given.stream().anyMatch(p -> !Arrays.equals(p, given.get(0)));
    BitSet free = new BitSet();
    for (int v = 0; v < at.length; v++) {
      free.set(v, !usable || Double.isNaN(at[v][0]));
    }
    if (usable && given.stream().allMatch(p -> Math.abs(p[0]) <= 180 && Math.abs(p[1]) <= 90)) {
      // Degrees of longitude shrink towards the poles.
      double shrink =
          StrictMath.cos(
              Math.toRadians(
                  Math.min(
                      70, Math.abs(given.stream().mapToDouble(p -> p[1]).average().orElse(0)))));
      given.forEach(p -> p[0] *= shrink);
    }
    if (!free.isEmpty()) {
      relax(layer, at, free);
    }
    return at;
  }

  private static void relax(Layer layer, double[][] at, BitSet free) {
    Map<String, Integer> index = new HashMap<>();
    layer.nodes().forEach(node -> index.put(node.id(), index.size()));
    List<Spring> links =
        layer.links().stream()
            .map(
                link ->
                    new Spring(
                        requireNonNull(index.get(link.from())),
                        requireNonNull(index.get(link.to())),
                        1))
            .toList();
    double[] lengths =
        links.stream()
            .filter(s -> !free.get(s.a) && !free.get(s.b))
            .mapToDouble(s -> distance(at[s.a], at[s.b]))
            .filter(d -> d > 0)
            .sorted()
            .toArray();
    double hop = lengths.length == 0 ? 1 : lengths[lengths.length / 2];
    int anchor = free.nextClearBit(0);
    double[] centre = anchor < at.length ? at[anchor] : new double[2];
    Random random = new Random(0);
    free.stream()
        .forEach(
            v ->
                at[v] =
                    new double[] {
                      centre[0] + hop * random.nextDouble(), centre[1] + hop * random.nextDouble()
                    });
    // With given positions, hop counts say little about distance, so only links are springs.
    List<Spring> springs = new ArrayList<>(links);
    if (anchor >= at.length) {
      springs.addAll(pivotSprings(at.length, links));
    }
    double widest = springs.stream().mapToInt(Spring::hops).max().orElse(1);
    for (int round = 0; round < ROUNDS; round++) {
      double pace =
          widest * widest * StrictMath.pow(0.05 / (widest * widest), round / (ROUNDS - 1.0));
      Collections.shuffle(springs, random);
      for (Spring s : springs) {
        double now = Math.max(1e-9 * hop, distance(at[s.a], at[s.b]));
        double pull =
            Math.min(1, pace / ((double) s.hops * s.hops))
                * (now - s.hops * hop)
                / (free.get(s.a) && free.get(s.b) ? 2 * now : now);
        for (int axis = 0; axis < 2; axis++) {
          double step = pull * (at[s.a][axis] - at[s.b][axis]);
          at[s.a][axis] -= free.get(s.a) ? step : 0;
          at[s.b][axis] += free.get(s.b) ? step : 0;
        }
      }
    }
  }

  /**
   * Ties every node to a few others at its distance in hops. Disconnected nodes are placed a little
   * beyond the farthest connected one.
   */
  private static List<Spring> pivotSprings(int count, List<Spring> links) {
    ListMultimap<Integer, Integer> neighbours = ArrayListMultimap.create();
    links.forEach(
        link -> {
          neighbours.put(link.a, link.b);
          neighbours.put(link.b, link.a);
        });
    List<Spring> springs = new ArrayList<>();
    for (int pivot = 0; pivot < count; pivot += Math.max(1, count / PIVOTS)) {
      Map<Integer, Integer> hops = new HashMap<>(Map.of(pivot, 0));
      for (Deque<Integer> open = new ArrayDeque<>(List.of(pivot)); !open.isEmpty(); open.remove()) {
        for (int next : neighbours.get(open.element())) {
          if (hops.putIfAbsent(next, requireNonNull(hops.get(open.element())) + 1) == null) {
            open.add(next);
          }
        }
      }
      int apart = Math.max(Collections.max(hops.values()) + 1, (int) Math.sqrt(count));
      for (int v = 0; v < count; v++) {
        if (v != pivot) {
          springs.add(new Spring(pivot, v, hops.getOrDefault(v, apart)));
        }
      }
    }
    return springs;
  }

  private static double distance(double[] a, double[] b) {
    return Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]));
  }
}
