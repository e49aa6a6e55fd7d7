package dev.sca.multilayer;

import dev.sca.core.Equipment;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Checks a network whose fibres are counted in channels. It reports an error where channels cannot
 * be counted, and warns where they have to be assumed.
 */
final class ChannelRules {
  private ChannelRules() {}

  private static boolean apply(Network network) {
    return network.fibreCapacity() == FibreCapacity.CHANNELS && network.top().isPresent();
  }

  /** Returns the top links between two sites whose equipment passes a test. */
  private static List<String> topLinks(Network network, Predicate<Equipment> test) {
    Layer top = network.layer(Level.TOP);
    Map<String, String> sites =
        top.nodes().stream().collect(Collectors.toMap(Node::id, Node::site));
    return top.links().stream()
        .filter(link -> !Objects.equals(sites.get(link.from()), sites.get(link.to())))
        .filter(link -> test.test(link.equipment()))
        .map(Link::id)
        .toList();
  }

  /** Returns the reasons why channels cannot be counted. */
  static List<String> problems(Network network, Scheme scheme, boolean restoreLightpaths) {
    if (!apply(network)) {
      return List.of();
    }
    SchemeRules rules = SchemeRules.of(scheme);
    if (!rules.topLinksHoldSpare() || restoreLightpaths) {
      return List.of(
          "Fibres are counted in channels, and "
              + (rules.poolsTopSpare()
                  ? "scheme " + Text.key(scheme) + " pools traffic on them"
                  : "the spare for restored lightpaths is sized in traffic units")
              + ". Use scheme top without restored lightpaths, or give the fibres' capacity in"
              + " traffic units and leave out --channels.");
    }
    List<String> problems = new ArrayList<>();
    List<String> unbounded =
        topLinks(
            network,
            e ->
                e.modules().isEmpty()
                    && e.ceiling().orElse(Double.POSITIVE_INFINITY) > e.installed());
    if (!unbounded.isEmpty()) {
      problems.add(
          "Fibres are counted in channels, and nothing says how many new capacity takes on top link"
              + " "
              + Text.some(unbounded)
              + ". Give it modules, or a ceiling at its installed capacity.");
    }
    List<String> unknown = topLinks(network, e -> e.modules().isEmpty() && lacksChannels(e));
    if (!unknown.isEmpty()) {
      problems.add(
          "Fibres are counted in channels, and nothing says how many the installed capacity takes"
              + " on top link "
              + Text.some(unknown)
              + ". Give its installedChannels (in a table, installed-channels).");
    }
    return problems;
  }

  private static boolean lacksChannels(Equipment equipment) {
    return equipment.installed() > 0 && equipment.installedChannels().isEmpty();
  }

  /** Warns of channels that are assumed, and of those that are stated and not used. */
  static void warn(Network network, Warnings warnings) {
    if (apply(network)) {
      warnings.about(
          "The channels of the installed capacity are not stated, so it is taken to be built of the"
              + " module that needs the most, on top link ",
          topLinks(network, ChannelRules::lacksChannels).stream(),
          ". Give installedChannels (in a table, installed-channels) to free the rest.");
    } else {
      warnings.about(
          "Fibres are counted in traffic units, so the channels are ignored that are stated for top"
              + " link ",
          topLinks(
              network,
              e ->
                  e.installedChannels().isPresent()
                      || e.modules().stream().anyMatch(m -> m.channels() != 1))
              .stream(),
          ". To count channels, give --channels or set fibreCapacity.");
    }
  }
}
