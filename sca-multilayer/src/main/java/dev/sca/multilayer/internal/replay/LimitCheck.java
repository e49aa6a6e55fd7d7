package dev.sca.multilayer.internal.replay;

import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Link;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures paths, and checks them against limits on hops, length, stretch and avoided elements. */
final class LimitCheck {
  private final ReplayNetwork net;
  private final boolean hasLengths;

  /** NaN where a link has no length. */
  private final double[] fibreLength;

  private final double[] topLength;

  LimitCheck(ReplayNetwork net) {
    this.net = net;
    List<Link> top = net.links(Level.TOP);
    hasLengths =
        Stream.concat(net.links(Level.BOTTOM).stream(), top.stream())
            .anyMatch(link -> link.length().isPresent());
    fibreLength =
        net.links(Level.BOTTOM).stream().mapToDouble(l -> l.length().orElse(Double.NaN)).toArray();
    topLength =
        IntStream.range(0, top.size())
            .mapToDouble(l -> top.get(l).length().orElse(length(Level.BOTTOM, net.layout(l))))
            .toArray();
  }

  /** Returns the length of a route, or NaN if some link of it has none. */
  double length(Level level, Route route) {
    double sum = 0;
    for (int link : route.links()) {
      sum += level == Level.TOP ? topLength[link] : fibreLength[link];
    }
    return sum;
  }

  /** Returns whether a backup keeps to some limits. */
  boolean allowsBackup(ValidatedFlow flow, Route route, BackupLimits limits) {
    return limits.isNone() || allows(flow, route, limits, stretchOf(flow));
  }

  /** Returns whether a flow's working path keeps to some limits. */
  boolean allowsWorking(ValidatedFlow flow, BackupLimits limits) {
    if (limits.isNone()) {
      return true;
    }
    double shortest =
        limits.maxStretch().isEmpty()
            ? 0
            : least(flow, new BitSet(), Integer.MAX_VALUE, hasLengths);
    return allows(flow, flow.working(), limits, shortest);
  }

  /** Returns whether some backup over the links that are up keeps to some limits. */
  boolean hasBackup(ValidatedFlow flow, BitSet down, BackupLimits limits) {
    BitSet barred = barred(flow, limits);
    barred.or(down);
    double least = least(flow, barred, mostHops(limits, stretchOf(flow)), true);
    return least < Double.POSITIVE_INFINITY && !(least > mostLength(limits, stretchOf(flow)));
  }

  /** Returns what a backup's stretch is measured against. */
  private double stretchOf(ValidatedFlow flow) {
    return hasLengths ? length(flow.level(), flow.working()) : flow.working().links().length;
  }

  private boolean allows(ValidatedFlow flow, Route route, BackupLimits limits, double reference) {
    double most = mostLength(limits, reference);
    return !route.crosses(barred(flow, limits))
        && route.links().length <= mostHops(limits, reference)
        && (most == Double.POSITIVE_INFINITY || length(flow.level(), route) <= most * (1 + 1e-9));
  }

  private double least(ValidatedFlow flow, BitSet barred, int hops, boolean byLength) {
    double[] measure =
        Arrays.stream(flow.level() == Level.TOP ? topLength : fibreLength)
            .map(length -> !byLength ? 1 : Double.isNaN(length) ? 0 : length)
            .toArray();
    return net.layer(flow.level()).leastLength(flow.from(), flow.to(), barred, hops, measure);
  }

  private BitSet barred(ValidatedFlow flow, BackupLimits limits) {
    List<String> ends = List.of(flow.from().name(), flow.to().name());
    List<String> endSites = flow.level() == Level.TOP ? Lists.transform(ends, net::site) : ends;
    return net.damage(
            Failure.named("")
                .withLinks(List.copyOf(limits.avoidedLinks()))
                .withTopLinks(List.copyOf(limits.avoidedTopLinks()))
                .withNodes(
                    limits.avoidedNodes().stream()
                        .filter(node -> !endSites.contains(node))
                        .toList())
                .withRouters(
                    limits.avoidedRouters().stream()
                        .filter(router -> !ends.contains(router))
                        .toList()))
        .in(flow.level());
  }

  private int mostHops(BackupLimits limits, double reference) {
    int most = limits.maxHops().orElse(Integer.MAX_VALUE);
    return hasLengths || limits.maxStretch().isEmpty()
        ? most
        : (int) Math.min(most, limits.maxStretch().getAsDouble() * reference * (1 + 1e-12));
  }

  private double mostLength(BackupLimits limits, double reference) {
    double most = limits.maxLength().orElse(Double.POSITIVE_INFINITY);
    return hasLengths && limits.maxStretch().isPresent()
        ? Math.min(most, limits.maxStretch().getAsDouble() * reference)
        : most;
  }
}
