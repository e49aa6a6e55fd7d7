package dev.sca.multilayer.internal.network;

import dev.sca.core.Level;
import dev.sca.core.Link;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The length of every link under a layout. A top link without one is as long as its route. */
public final class Lengths {
  private final Overlay overlay;
  private final boolean anyGiven;
  private final @Nullable BigDecimal[] bottom;
  private final @Nullable BigDecimal[] top;

  public Lengths(Overlay overlay) {
    this.overlay = overlay;
    List<Link> fibres = overlay.topology().network().bottom().links();
    List<Link> links = overlay.topology().network().layer(Level.TOP).links();
    anyGiven = Stream.concat(fibres.stream(), links.stream()).anyMatch(l -> l.length().isPresent());
    bottom = new BigDecimal[fibres.size()];
    top = new BigDecimal[links.size()];
    for (int l = 0; l < bottom.length; l++) {
      OptionalDouble own = fibres.get(l).length();
      bottom[l] = own.isPresent() ? Decimals.of(own.getAsDouble()) : null;
    }
    for (int l = 0; l < top.length; l++) {
      OptionalDouble own = links.get(l).length();
      top[l] = own.isPresent() ? Decimals.of(own.getAsDouble()) : sum(bottom, overlay.layout()[l]);
    }
  }

  private static @Nullable BigDecimal sum(@Nullable BigDecimal[] lengths, int[] links) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int link : links) {
      BigDecimal length = lengths[link];
      if (length == null) {
        return null;
      }
      sum = sum.add(length);
    }
    return sum;
  }

  /**
   * Returns the lengths that break ties between paths of a layer: each link's as a multiple of the
   * mean, plus a little, so that hops come second. A missing length counts as the mean.
   */
  static double[] forTies(Topology topology, Level level, int[][] layout) {
    List<Link> fibres = topology.network().bottom().links();
    List<Link> links = topology.layer(level).layer().links();
    double mean =
        Stream.concat(fibres.stream(), links.stream())
            .flatMapToDouble(link -> link.length().stream())
            .filter(length -> length > 0)
            .average()
            .orElse(0);
    double[] lengths = new double[links.size()];
    for (int l = 0; l < lengths.length; l++) {
      double ridden = level == Level.TOP ? 0 : mean;
      for (int f : level == Level.TOP ? layout[l] : new int[0]) {
        ridden += fibres.get(f).length().orElse(mean);
      }
      lengths[l] = mean == 0 ? 1 : links.get(l).length().orElse(ridden) / mean + 1e-4;
    }
    return lengths;
  }

  /** Returns costs raised so slightly that, of two paths of one cost, the shorter wins. */
  static double[] breakingTies(double[] cost, double[] lengths) {
    double unit = 1e-8 * Arrays.stream(cost).filter(c -> c > 0).min().orElse(1);
    return IntStream.range(0, cost.length).mapToDouble(l -> cost[l] + unit * lengths[l]).toArray();
  }

  /** Returns the cost of each bottom link, with its ties broken by length. */
  public static double[] fibreWeights(Topology topology) {
    return breakingTies(topology.fibreCost(), forTies(topology, Level.BOTTOM, new int[0][]));
  }

  /** Returns whether the network gives any link a length. */
  public boolean anyGiven() {
    return anyGiven;
  }

  /** Returns the length of some links of a layer, if each has one. */
  public OptionalDouble of(Level level, int... links) {
    BigDecimal sum = anyGiven ? sum(level == Level.TOP ? top : bottom, links) : null;
    return sum == null ? OptionalDouble.empty() : OptionalDouble.of(sum.doubleValue());
  }

  /** Returns the bottom links for want of whose lengths some link of a layer has none. */
  public List<String> missing(Level level) {
    IntStream needed =
        level == Level.BOTTOM
            ? IntStream.range(0, bottom.length)
            : IntStream.range(0, top.length)
                .filter(l -> top[l] == null)
                .flatMap(l -> Arrays.stream(overlay.layout()[l]));
    return overlay
        .topology()
        .bottom()
        .names(needed.filter(f -> bottom[f] == null).distinct().toArray());
  }
}
