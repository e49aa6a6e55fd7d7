package dev.sca.multilayer.internal.design;

import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.BitMatrix;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.multilayer.internal.network.Lengths;
import dev.sca.multilayer.internal.network.Overlay;
import dev.sca.multilayer.internal.network.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * Picks another fibre route for a top link at random, without changing which routers can reach each
 * other in any failure.
 *
 * <p>A link often keeps a detour only because of where another link lies. So a route that would
 * disconnect the top layer in some failure is not given up at once. Another of the links that this
 * failure takes down is moved off its fibres, and so on for a few steps. Thread-safe.
 */
final class LightpathRerouter {
  private static final int MOST_REPAIRS = 6;

  private final Topology topology;
  private final Graph top;
  private final BitSet movable = new BitSet();
  private final double[] cost;

  LightpathRerouter(Topology topology, int[] movable) {
    this.topology = topology;
    Arrays.stream(movable).forEach(this.movable::set);
    top = topology.top().graph();
    cost = Lengths.fibreWeights(topology);
  }

  /**
   * Returns a layout in which a link is on a route that is shortest under fibre costs times 1 to 2
   * at random, half the time without one of its fibres; or none if it finds no such layout.
   */
  Optional<Overlay> draw(Overlay before, int first, SplittableRandom random) {
    ShortestPaths search = new ShortestPaths(topology.bottom().graph());
    Map<Integer, BitSet> shunned = new HashMap<>();
    int[] old = before.layout()[first];
    if (random.nextBoolean()) {
      shunned.computeIfAbsent(first, key -> new BitSet()).set(old[random.nextInt(old.length)]);
    }
    Overlay now = before;
    BitSet touched = new BitSet();
    for (int link = first, step = 0; step <= MOST_REPAIRS; step++) {
      Arrays.setAll(search.weights(), fibre -> cost[fibre] * (1 + random.nextDouble()));
      search.bar(BitMatrix.indices(shunned.getOrDefault(link, new BitSet())));
      int source = topology.site()[top.from(link)];
      int target = topology.site()[top.to(link)];
      search.bar(topology.bottom().graph().barredLinks(source, target));
      if (search.route(source, target, ShortestPaths.NONE) == ShortestPaths.NONE
          || search.found(now.layout()[link])) {
        break;
      }
      touched.or(topology.failuresOfFibres(Ints.concat(search.path(), now.layout()[link])));
      now = now.with(link, search.path());
      Overlay after = now;
      OptionalInt splitting =
          touched.stream().filter(k -> !after.partedUnlike(before, k).isEmpty()).findFirst();
      if (splitting.isEmpty()) {
        return touched.stream().allMatch(k -> before.partedUnlike(after, k).isEmpty())
                && !Arrays.deepEquals(before.layout(), now.layout())
            ? Optional.of(now)
            : Optional.empty();
      }
      int k = splitting.getAsInt();
      int[] across =
          now.parted(k).stream()
              .filter(l -> movable.get(l) && !topology.cuts().get(k).topLinks().get(l))
              .toArray();
      link = across[random.nextInt(across.length)];
      shunned.computeIfAbsent(link, key -> new BitSet()).or(topology.cuts().get(k).fibres());
    }
    return Optional.empty();
  }
}
