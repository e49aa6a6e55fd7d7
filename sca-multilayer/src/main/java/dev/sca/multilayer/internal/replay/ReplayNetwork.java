package dev.sca.multilayer.internal.replay;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import dev.sca.core.BackupLimits;
import dev.sca.core.Failure;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.SavedPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The replay's own view of a network under a plan's layout: what a failure or a limit takes away.
 */
final class ReplayNetwork {
  /**
   * The links that are down.
   *
   * @param direct the top links that are down whatever the bottom layer does
   * @param top all the top links that are down
   */
  record Damage(BitSet fibres, BitSet direct, BitSet top) {
    BitSet in(Level level) {
      return level == Level.TOP ? top : fibres;
    }
  }

  private final Network network;
  private final ReplayLayer bottom;
  private final ReplayLayer top;
  private final int[][] layout;
  private final Map<String, String> sites = new LinkedHashMap<>();
  private final BitSet[] riders;
  private final double[] fibreLength;
  private final double[] topLength;
  private final boolean hasLengths;

  ReplayNetwork(Network network, SavedPlan plan, List<String> faults) {
    this.network = network;
    bottom = new ReplayLayer(network.bottom(), network.isDirected());
    top = new ReplayLayer(network.layer(Level.TOP), network.isDirected());
    network.layer(Level.TOP).nodes().forEach(node -> sites.put(node.id(), node.site()));
    riders = Stream.generate(BitSet::new).limit(bottom.links().size()).toArray(BitSet[]::new);
    layout = top.links().stream().map(link -> routeOf(link, plan, faults)).toArray(int[][]::new);
    for (int l = 0; l < layout.length; l++) {
      for (int fibre : layout[l]) {
        riders[fibre].set(l);
      }
    }
    for (String link : plan.layout().keySet()) {
      if (top.link(link) < 0) {
        faults.add(
            "The layout names top link " + Text.quote(link) + ", which is not in the network.");
      }
    }
    hasLengths =
        Stream.concat(bottom.links().stream(), top.links().stream())
            .anyMatch(link -> link.length().isPresent());
    fibreLength = bottom.links().stream().mapToDouble(link -> link.length().orElse(0)).toArray();
    topLength =
        IntStream.range(0, layout.length)
            .mapToDouble(
                l ->
                    top.links()
                        .get(l)
                        .length()
                        .orElse(Arrays.stream(layout[l]).mapToDouble(f -> fibreLength[f]).sum()))
            .toArray();
  }

  Network network() {
    return network;
  }

  ReplayLayer bottom() {
    return bottom;
  }

  ReplayLayer top() {
    return top;
  }

  int[][] layout() {
    return layout;
  }

  private int[] routeOf(Link link, SavedPlan plan, List<String> faults) {
    String subject = "The layout of top link " + Text.quote(link.id());
    List<String> route = plan.layout().get(link.id());
    if (route == null || !link.route().orElse(route).equals(route)) {
      faults.add(
          subject + (route == null ? " is missing." : " is not the route that the network gives."));
      return new int[0];
    }
    int[] path =
        bottom.walk(
            route,
            site(link.from()),
            site(link.to()),
            flaw -> faults.add(subject + " is broken: " + flaw + "."));
    return path == null ? new int[0] : path;
  }

  String site(String router) {
    return requireNonNull(sites.get(router));
  }

  ReplayLayer layer(Level level) {
    return level == Level.TOP ? top : bottom;
  }

  /** Cuts what a failure names. Names that this network lacks cut nothing. */
  Damage damage(Failure failure) {
    Damage damage = new Damage(new BitSet(), new BitSet(), new BitSet());
    failure.links().stream().mapToInt(bottom::link).filter(l -> l >= 0).forEach(damage.fibres::set);
    failure.topLinks().stream().mapToInt(top::link).filter(l -> l >= 0).forEach(damage.direct::set);
    failure.nodes().stream()
        .filter(bottom::hasNode)
        .forEach(node -> bottom.markLinksAt(node, damage.fibres));
    if (!failure.nodes().isEmpty() || !failure.routers().isEmpty()) {
      sites.forEach(
          (router, site) -> {
            if (failure.nodes().contains(site) || failure.routers().contains(router)) {
              top.markLinksAt(router, damage.direct);
            }
          });
    }
    damage.top().or(damage.direct);
    damage.fibres.stream().forEach(fibre -> damage.top().or(riders[fibre]));
    return damage;
  }

  /** Returns whether a path keeps to some limits. */
  boolean isWithin(ReplayFlow flow, int[] path, BackupLimits limits) {
    BitSet barred = barred(flow, limits);
    return Arrays.stream(path).noneMatch(barred::get)
        && path.length <= mostHops(flow, limits)
        && length(flow, path) <= mostLength(flow, limits) * (1 + 1e-9);
  }

  /** Returns whether some path that is up keeps to some limits. */
  boolean hasPathWithin(ReplayFlow flow, BitSet down, BackupLimits limits) {
    BitSet barred = barred(flow, limits);
    barred.or(down);
    double least =
        layer(flow.level())
            .leastLength(
                flow.from(),
                flow.to(),
                barred,
                mostHops(flow, limits),
                flow.level() == Level.TOP ? topLength : fibreLength);
    return least < Double.POSITIVE_INFINITY && least <= mostLength(flow, limits);
  }

  private BitSet barred(ReplayFlow flow, BackupLimits limits) {
    List<String> ends = List.of(flow.from(), flow.to());
    List<String> endSites = flow.level() == Level.TOP ? Lists.transform(ends, this::site) : ends;
    return damage(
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

  private int mostHops(ReplayFlow flow, BackupLimits limits) {
    double stretch =
        hasLengths
            ? Double.POSITIVE_INFINITY
            : limits.maxStretch().orElse(Double.POSITIVE_INFINITY);
    return (int)
        Math.min(
            limits.maxHops().orElse(Integer.MAX_VALUE),
            stretch * flow.working().length * (1 + 1e-12));
  }

  private double mostLength(ReplayFlow flow, BackupLimits limits) {
    double most = limits.maxLength().orElse(Double.POSITIVE_INFINITY);
    return hasLengths && limits.maxStretch().isPresent()
        ? Math.min(most, limits.maxStretch().getAsDouble() * length(flow, flow.working()))
        : most;
  }

  private double length(ReplayFlow flow, int[] path) {
    return Arrays.stream(path)
        .mapToDouble(l -> flow.level() == Level.TOP ? topLength[l] : fibreLength[l])
        .sum();
  }
}
