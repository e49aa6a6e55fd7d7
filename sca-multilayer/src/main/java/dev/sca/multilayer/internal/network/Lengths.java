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
