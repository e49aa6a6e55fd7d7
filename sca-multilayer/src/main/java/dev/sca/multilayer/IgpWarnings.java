package dev.sca.multilayer;

import dev.sca.core.Demand;
import dev.sca.core.Failures;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of what a simulation has to assume, and of the inputs that an IGP does not follow. */
final class IgpWarnings {
  private final Network network;
  private final Level level;
  private final List<Link> links;
  private final Warnings warnings;

  IgpWarnings(Network network, Warnings warnings) {
    this.network = network;
    this.warnings = warnings;
    level = LinkMetrics.routedLevel(network);
    links = network.layer(level).links();
  }

  /** Adds the warnings. Failures are null if the user chose none. */
  void addAll(IgpMetrics asked, @Nullable Failures chosen) {
    aboutMetrics(asked);
    aboutLayout();
    aboutDemands();
    if (chosen != null) {
      aboutFailures(chosen);
    }
  }

  private void aboutMetrics(IgpMetrics asked) {
    if (asked != IgpMetrics.GIVEN) {
      warnings.addIf(
          LinkMetrics.anyGiven(network),
          "The network's own metrics are ignored, since "
              + (asked == IgpMetrics.LENGTH ? "lengths" : "hops")
              + " are asked for.");
    } else if (LinkMetrics.anyGiven(network)) {
      warnings.about(
          "The metric is taken to be 1, since none is given, on link ",
          links.stream().filter(link -> link.metric().isEmpty()).map(Link::id),
          ".");
      warnings.about(
          "A directed link runs one way, so its reverse metric is ignored, on ",
          links.stream()
              .filter(link -> network.isDirected() && link.reverseMetric().isPresent())
              .map(Link::id),
          ".");
    } else {
      warnings.add(
          "No "
              + (level == Level.TOP ? "IP link" : "link")
              + " has a metric, so every hop counts 1. Give the metrics that the routers use, or"
              + " take them from lengths (--metrics length).");
    }
    warnings.about(
        "The IGP runs on the IP links, so the metric is ignored on fibre ",
        network.bottom().links().stream()
            .filter(link -> level == Level.TOP && LinkMetrics.isGiven(link))
            .map(Link::id),
        ".");
  }

  private void aboutLayout() {
    Map<String, String> sites =
        network.layer(level).nodes().stream().collect(Collectors.toMap(Node::id, Node::site));
    warnings.about(
        "No route is given, so the fibres were chosen, for IP link ",
        network.layer(Level.TOP).links().stream()
            .filter(link -> link.route().isEmpty())
            .filter(link -> !Objects.equals(sites.get(link.from()), sites.get(link.to())))
            .map(Link::id),
        ". The choice keeps the links apart where it can, so a real cut may do more harm. Give the"
            + " routes as they are built.");
  }

  private void aboutDemands() {
    List<Demand> demands = network.layer(level).demands();
    warnings.about(
        "An IGP follows only its metrics, so the given route is ignored for demand ",
        demands.stream().filter(demand -> demand.route().isPresent()).map(Demand::id),
        ".");
    boolean allLimited = !network.limits().isNone() || !network.workingLimits().isNone();
    warnings.about(
        "An IGP routes all traffic alike, so policies, limits on paths and diverse groups are"
            + " ignored for demand ",
        demands.stream()
            .filter(
                demand ->
                    allLimited
                        || demand.policy().isPresent()
                        || demand
                            .serviceClass()
                            .filter(network.classPolicies()::containsKey)
                            .isPresent()
                        || !demand.limits().isNone()
                        || !demand.workingLimits().isNone()
                        || demand.diverseGroup().isPresent())
            .map(Demand::id),
        ".");
    warnings.about(
        "The IGP does not route the fibres' own demands. The order holds their working paths and no"
            + " spare, and their losses are not counted. That concerns ",
        level == Level.TOP ? network.bottom().demands().stream().map(Demand::id) : Stream.empty(),
        ".");
  }

  private void aboutFailures(Failures chosen) {
    warnings.about(
        "This network has no failure of kind ",
        chosen.kinds().stream()
            .filter(
                kind -> !kind.equals("link-pairs") && Failures.named(kind).in(network).isEmpty()),
        ".");
  }
}
