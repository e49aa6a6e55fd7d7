package dev.sca.core;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.LayerValidator.Subject;
import dev.sca.core.internal.graph.RouteValidator;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds every problem of a network in one pass. */
final class NetworkValidator {
  /** Keeps every product and sum of volumes and costs finite. */
  private static final double LARGEST = 1e30;

  private static final int MOST_SUGGESTIONS = 100;

  private final Network network;
  private final List<InvalidInputException.Fault> faults = new ArrayList<>();
  private final LayerValidator bottom;
  private final LayerValidator top;
  private final Map<String, String> sites = new HashMap<>();
  private final ListMultimap<String, String> routersBySite = ArrayListMultimap.create();
  private final Set<String> periods = new LinkedHashSet<>();
  private final Set<String> seen = new HashSet<>();

  NetworkValidator(Network network) {
    this.network = network;
    bottom =
        new LayerValidator(
            network.bottom(),
            network.top().isPresent() ? "bottom " : "",
            network.isDirected(),
            this::report);
    top = new LayerValidator(network.layer(Level.TOP), "top ", network.isDirected(), this::report);
  }

  void run() {
    checkSettings();
    checkLayer(Level.BOTTOM, bottom, network.top().isPresent() ? "Bottom " : "");
    checkLayer(Level.TOP, top, "Top ");
    for (RiskGroup group : network.riskGroups()) {
      Subject subject = named(group, "", "risk group", group.id());
      group.links().forEach(link -> bottom.knowsLink(subject, link));
      group.nodes().forEach(node -> bottom.knowsNode(subject, node));
      group.topLinks().forEach(link -> top.knowsLink(subject, link));
      group.routers().forEach(node -> top.knowsNode(subject, node));
      checkReliability(subject, group.reliability());
    }
    checkLimits(
        new Subject(network.workingLimits(), "The limit on every working path", ""),
        network.workingLimits());
    checkLimits(new Subject(network.limits(), "The limit on every backup", ""), network.limits());
    if (!faults.isEmpty()) {
      throw new InvalidInputException(faults.toArray(InvalidInputException.Fault[]::new));
    }
  }

  private void checkSettings() {
    if (network.isDirected() && network.isDuplex()) {
      report(
          "The network is both directed and duplex. A directed link runs one way and a duplex link"
              + " both: keep one of the two settings.");
    }
    for (String period : network.periods()) {
      if (period.isEmpty() || !periods.add(period)) {
        report(
            "Period "
                + Text.quote(period)
                + (period.isEmpty() ? " has an empty name." : " is listed twice.")
                + " Give each period its own name.");
      }
    }
  }

  private void checkLayer(Level level, LayerValidator layer, String prefix) {
    for (Node node : network.layer(level).nodes()) {
      checkNode(level, named(node, prefix, "node", node.id()), node);
    }
    for (Link link : network.layer(level).links()) {
      Subject subject = named(link, prefix, "link", link.id());
      boolean sound = layer.checkEnds(subject, link.from(), link.to());
      checkAmount(subject, "cost", link.cost());
      link.length().ifPresent(length -> checkAmount(subject, "length", length));
      link.metric().ifPresent(metric -> checkAmount(subject, "metric", metric));
      link.reverseMetric().ifPresent(metric -> checkAmount(subject, "reverse metric", metric));
      checkEquipment(subject, link.equipment());
      if (level == Level.BOTTOM
          && (link.equipment().installedChannels().isPresent()
              || link.equipment().modules().stream().anyMatch(module -> module.channels() != 1))) {
        report(
            subject,
            "states the channels that it takes, which only a top link does. Give a fibre's own"
                + " channels as its installed capacity and as the sizes of its modules.");
      }
      checkReliability(subject, link.reliability());
      if (level == Level.TOP && sound) {
        checkLightpath(subject, link);
      } else if (level == Level.BOTTOM && link.route().isPresent()) {
        report(
            subject,
            "has a route, which only a top link can have. Remove the route, or move the link to the"
                + " top layer.");
      }
    }
    for (Demand demand : network.layer(level).demands()) {
      checkDemand(level, layer, named(demand, prefix, "demand", demand.id()), demand);
    }
  }

  private void checkDemand(Level level, LayerValidator layer, Subject subject, Demand demand) {
    checkAmount(subject, "volume", demand.volume());
    demand.volumes().forEach((period, volume) -> checkVolume(subject, period, volume));
    checkLimits(subject, demand.limits());
    checkLimits(subject, demand.workingLimits());
    if (demand.diverseGroup().filter(String::isEmpty).isPresent()) {
      report(subject, "has a diverse group with an empty name. Name the group, or leave it out.");
    }
    if (level == Level.TOP && (isSite(demand.from()) || isSite(demand.to()))) {
      checkDualHomed(subject, demand);
    } else if (layer.checkEnds(subject, demand.from(), demand.to())) {
      checkPath(subject, layer, demand.route(), at(demand.from()), at(demand.to()));
    }
  }

  private void checkVolume(Subject subject, String period, double volume) {
    checkAmount(subject, "volume", volume);
    if (!periods.contains(period)) {
      report(
          subject,
          "has a volume in an unknown period, "
              + Text.quote(period)
              + ". Add it to the network's periods, or correct the name."
              + (faults.size() < MOST_SUGGESTIONS ? Text.suggestion(period, periods) : ""));
    }
  }

  private boolean isSite(String end) {
    return !top.hasNode(end) && bottom.hasNode(end);
  }

  private void checkDualHomed(Subject subject, Demand demand) {
    RouteValidator.End from = topEnd(subject, demand.from());
    RouteValidator.End to = topEnd(subject, demand.to());
    if (!Collections.disjoint(from.nodes(), to.nodes())) {
      report(
          subject,
          "runs from "
              + Text.quote(from.name())
              + " to "
              + Text.quote(to.name())
              + ", which share a router. Correct one end, or remove it.");
    } else if (!from.nodes().isEmpty() && !to.nodes().isEmpty()) {
      checkPath(subject, top, demand.route(), from, to);
    }
  }

  /** Returns the routers at which a top demand may end, or none after reporting a problem. */
  private RouteValidator.End topEnd(Subject subject, String name) {
    if (!isSite(name)) {
      return new RouteValidator.End(name, top.knowsNode(subject, name) ? List.of(name) : List.of());
    }
    if (!routersBySite.containsKey(name)) {
      report(
          subject,
          "ends at site "
              + Text.quote(name)
              + ", which has no router. Add a top node at that site, or move the demand to the"
              + " bottom layer.");
    }
    return new RouteValidator.End(name, routersBySite.get(name));
  }

  private static RouteValidator.End at(String node) {
    return new RouteValidator.End(node, List.of(node));
  }

  private void checkReliability(Subject subject, Reliability reliability) {
    reliability.mttr().ifPresent(hours -> checkAmount(subject, "mttr", hours));
    reliability.mtbf().ifPresent(hours -> checkAmount(subject, "mtbf", hours));
    if (reliability.mtbf().orElse(1) == 0) {
      report(
          subject,
          "has mtbf 0, so it would never be up. Give the hours between its failures, or leave mtbf"
              + " out.");
    }
  }

  private void checkNode(Level level, Subject subject, Node node) {
    checkReliability(subject, node.reliability());
    if (!Double.isFinite(node.x().orElse(0)) || !Double.isFinite(node.y().orElse(0))) {
      report(subject, "has a position that is not finite. Correct it, or leave it out.");
    }
    if (level == Level.BOTTOM) {
      if (!node.site().equals(node.id())) {
        report(subject, "has a site, which only a top node can have. Remove the site.");
      }
    } else if (bottom.hasNode(node.site())) {
      sites.put(node.id(), node.site());
      routersBySite.put(node.site(), node.id());
    } else {
      report(
          subject,
          "is housed at "
              + Text.quote(node.site())
              + ", which is not a bottom node. Set its site to the bottom node that houses it."
              + bottom.suggestNode(node.site()));
    }
  }

  private void checkLightpath(Subject subject, Link link) {
    String from = sites.get(link.from());
    String to = sites.get(link.to());
    if (from != null && to != null) {
      checkPath(subject, bottom, link.route(), at(from), at(to));
    }
  }

  private void checkPath(
      Subject subject,
      LayerValidator layer,
      Optional<List<String>> route,
      RouteValidator.End from,
      RouteValidator.End to) {
    if (route.isPresent()) {
      layer.checkRoute(subject, route.get(), from, to);
    } else if (!layer.joins(from.nodes(), to.nodes())) {
      report(
          subject,
          "has no path at all from "
              + Text.quote(from.name())
              + " to "
              + Text.quote(to.name())
              + ". "
              + layer.adviceToJoin());
    }
  }

  private void checkEquipment(Subject subject, Equipment equipment) {
    checkAmount(subject, "installed capacity", equipment.installed());
    checkAmount(subject, "fixed cost", equipment.fixedCost());
    equipment
        .installedChannels()
        .ifPresent(count -> checkAmount(subject, "installed channels", count));
    equipment.ceiling().ifPresent(ceiling -> checkAmount(subject, "ceiling", ceiling));
    if (!(equipment.maxUtilisation() >= 1e-6 && equipment.maxUtilisation() <= 1)) {
      report(
          subject,
          "has a utilisation limit of "
              + Text.number(equipment.maxUtilisation())
              + ". Give a share above 0 and at most 1, such as 0.8 for 80%.");
    }
    for (CapacityModule module : equipment.modules()) {
      checkAmount(subject, "module size", module.size());
      checkAmount(subject, "module price", module.price());
      checkAmount(subject, "module channels", module.channels());
      if (module.size() == 0) {
        report(subject, "has a module of size 0. Give it a size above 0, or remove it.");
      }
    }
    if (!equipment.modules().isEmpty() && equipment.costFunction().isPresent()) {
      report(subject, "has both modules and a cost function. Keep one of them.");
    }
  }

  private void checkLimits(Subject subject, BackupLimits limits) {
    if (limits.isNone()) {
      return;
    }
    limits.maxHops().ifPresent(most -> checkAmount(subject, "hop limit", most));
    limits.maxLength().ifPresent(most -> checkAmount(subject, "length limit", most));
    limits.maxStretch().ifPresent(most -> checkAmount(subject, "stretch limit", most));
    limits.avoidedLinks().forEach(link -> bottom.knowsLink(subject, link));
    limits.avoidedNodes().forEach(node -> bottom.knowsNode(subject, node));
    limits.avoidedTopLinks().forEach(link -> top.knowsLink(subject, link));
    limits.avoidedRouters().forEach(node -> top.knowsNode(subject, node));
  }

  private void checkAmount(Subject subject, String what, double value) {
    if (!(value >= 0 && value <= LARGEST)) {
      report(
          subject,
          "has "
              + what
              + " "
              + (value > LARGEST ? Double.toString(value) : Text.number(value))
              + ". Give a number from 0 to 1e30.");
    }
  }

  /** Checks that an element's name is unique, and returns how messages refer to it. */
  private Subject named(Object element, String prefix, String kind, String id) {
    String title =
        prefix.isEmpty()
            ? Character.toUpperCase(kind.charAt(0)) + kind.substring(1)
            : prefix + kind;
    Subject subject = new Subject(element, title, id);
    if (id.isEmpty()) {
      report(subject, "has an empty name. Give it one.");
    } else if (!seen.add(title + '\n' + id)) {
      report(subject, "is listed twice. Give each " + kind + " its own name.");
    }
    return subject;
  }

  private void report(String problem) {
    faults.add(new InvalidInputException.Fault(problem, null));
  }

  private void report(Subject subject, String problem) {
    faults.add(new InvalidInputException.Fault(subject + " " + problem, subject.element()));
  }
}
