package dev.sca.testkit;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Adds features to a random network, for {@link TestNetworks#randomWith}. */
final class RandomFeatures {
  private static final ImmutableList<String> PERIODS = ImmutableList.of("day", "evening", "night");

  private final Network network;
  private final Layer top;
  private final SplittableRandom random;

  private RandomFeatures(Network network, SplittableRandom random) {
    this.network = network;
    this.random = random;
    top = network.layer(Level.TOP);
  }

  /** Each feature has its own random numbers, so that asking for one does not change another. */
  static Network add(Network plain, long seed, Set<NetworkFeature> features) {
    SplittableRandom source = new SplittableRandom(seed);
    Network network = plain;
    for (NetworkFeature feature : NetworkFeature.values()) {
      RandomFeatures maker = new RandomFeatures(network, source.split());
      network = features.contains(feature) ? maker.with(feature).build() : network;
    }
    return network;
  }

  private Network.Builder with(NetworkFeature feature) {
    return switch (feature) {
      case DUPLEX -> network.toBuilder().duplex(!network.isDirected());
      case PERIODS -> withDemands(this::inPeriods).periods(PERIODS);
      case DUAL_HOMING -> network.toBuilder().topLayer(dualHomed());
      case ROUTER_GROUPS ->
          network.toBuilder()
              .riskGroup(RiskGroup.of("card", List.of()).withTopLinks(some(top.links(), 2)))
              .riskGroup(
                  RiskGroup.of("rack", some(network.bottom().links(), 1))
                      .withRouters(List.of("r" + random.nextInt(top.nodes().size()))));
      case WORKING_LIMITS ->
          withDemands(d -> d.id().equals("d1") ? d.withWorkingLimits(stretch(1)) : d)
              .workingLimits(stretch(1 + random.nextInt(1, 5) / 4.0));
    };
  }

  private static BackupLimits stretch(double most) {
    return BackupLimits.none().withMaxStretch(most);
  }

  private List<String> some(List<Link> links, int count) {
    return random
        .ints(0, links.size())
        .distinct()
        .limit(count)
        .mapToObj(l -> links.get(l).id())
        .toList();
  }

  private Network.Builder withDemands(UnaryOperator<Demand> change) {
    Layer bottom = network.bottom();
    return network.toBuilder()
        .bottomLayer(bottom.withDemands(bottom.demands().stream().map(change).toList()))
        .topLayer(top.withDemands(top.demands().stream().map(change).toList()));
  }

  private Demand inPeriods(Demand demand) {
    String busiest = PERIODS.get(random.nextInt(PERIODS.size()));
    Map<String, Double> volumes = new LinkedHashMap<>();
    for (String period : PERIODS) {
      if (!period.equals(busiest)) {
        volumes.put(period, Math.floor(demand.volume() * random.nextInt(4) * 2.5) / 10);
      }
    }
    return demand.withVolumes(volumes);
  }

  private Layer dualHomed() {
    Map<String, String> sites = new HashMap<>();
    top.nodes().forEach(router -> sites.put(router.id(), router.site()));
    List<String> paired = List.of("r0", "r2");
    Layer.Builder layer = top.toBuilder();
    int routers = top.nodes().size();
    int links = top.links().size();
    for (String router : paired) {
      String twin = "r" + routers++;
      layer.node(Node.of(twin).withSite(requireNonNull(sites.get(router))));
      for (String other : List.of(router, random.nextBoolean() ? "r1" : "r3")) {
        layer.link("t" + links++, twin, other);
        if (network.isDirected()) {
          layer.link("t" + links++, other, twin);
        }
      }
    }
    UnaryOperator<String> home = end -> paired.contains(end) ? requireNonNull(sites.get(end)) : end;
    return layer
        .build()
        .withDemands(
            top.demands().stream()
                .map(
                    d ->
                        Objects.equals(sites.get(d.from()), sites.get(d.to()))
                            ? d
                            : Demand.of(
                                    d.id(), home.apply(d.from()), home.apply(d.to()), d.volume())
                                .withVolumes(d.volumes())
                                .withServiceClass(d.serviceClass().orElseThrow()))
                .toList());
  }
}
