package dev.sca.core;

import dev.sca.core.LayerValidator.Subject;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds every problem of a network in one pass. */
final class NetworkValidator {
  /** Keeps every product and sum of volumes and costs finite. */
  private static final double LARGEST = 1e30;

  private final Network network;
  private final List<InvalidInputException.Fault> faults = new ArrayList<>();
  private final LayerValidator bottom;
  private final LayerValidator top;
  private final Map<String, String> sites = new HashMap<>();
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
    checkLayer(Level.BOTTOM, bottom, network.top().isPresent() ? "Bottom " : "");
    checkLayer(Level.TOP, top, "Top ");
    for (RiskGroup group : network.riskGroups()) {
      Subject subject = named(group, "", "risk group", group.id());
      group.links().forEach(link -> bottom.knowsLink(subject, link));
      group.nodes().forEach(node -> bottom.knowsNode(subject, node));
    }
    checkLimits(new Subject(network.limits(), "The limit on every backup", ""), network.limits());
    if (!faults.isEmpty()) {
      throw new InvalidInputException(faults.toArray(InvalidInputException.Fault[]::new));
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
      checkEquipment(subject, link.equipment());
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
      Subject subject = named(demand, prefix, "demand", demand.id());
      checkAmount(subject, "volume", demand.volume());
      checkLimits(subject, demand.limits());
      if (layer.checkEnds(subject, demand.from(), demand.to())) {
        checkPath(subject, layer, demand.route(), demand.from(), demand.to());
      }
    }
  }

  private void checkNode(Level level, Subject subject, Node node) {
    if (!Double.isFinite(node.x().orElse(0)) || !Double.isFinite(node.y().orElse(0))) {
      report(subject, "has a position that is not finite. Correct it, or leave it out.");
    }
    if (level == Level.BOTTOM) {
      if (!node.site().equals(node.id())) {
        report(subject, "has a site, which only a top node can have. Remove the site.");
      }
    } else if (bottom.hasNode(node.site())) {
      sites.put(node.id(), node.site());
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
      checkPath(subject, bottom, link.route(), from, to);
    }
  }

  private void checkPath(
      Subject subject, LayerValidator layer, Optional<List<String>> route, String from, String to) {
    if (route.isPresent()) {
      layer.checkRoute(subject, route.get(), from, to);
    } else if (!layer.joins(from, to)) {
      report(
          subject,
          "has no path at all from "
              + Text.quote(from)
              + " to "
              + Text.quote(to)
              + ". Add "
              + layer.linkKind
              + "s that join them, or remove it.");
    }
  }

  private void checkEquipment(Subject subject, Equipment equipment) {
    checkAmount(subject, "installed capacity", equipment.installed());
    equipment.ceiling().ifPresent(ceiling -> checkAmount(subject, "ceiling", ceiling));
    for (CapacityModule module : equipment.modules()) {
      checkAmount(subject, "module size", module.size());
      checkAmount(subject, "module price", module.price());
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

  /** Returns the subject of an element's messages, having checked that its name is new. */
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

  private void report(Subject subject, String problem) {
    faults.add(new InvalidInputException.Fault(subject + " " + problem, subject.element()));
  }
}
