package dev.sca.core.internal.graph;

import dev.sca.core.internal.text.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds what is wrong with a route that a user gave by the names of its links. */
public final class RouteValidator {
  /** A link by its own name and those of its ends. */
  public record Hop(String link, String from, String to) {}

  /**
   * One end of a route.
   *
   * @param nodes those that may stand for it: one, or all the routers of a site
   */
  public record End(String name, Collection<String> nodes) {}

  private RouteValidator() {}

  /**
   * Returns why some links are not a path without loops from one end to the other, if they are not.
   */
  public static Optional<String> flawOf(
      List<Hop> route,
      End from,
      End to,
      boolean directed,
      String linkKind,
      Predicate<String> isTransit) {
    String at = from.nodes.iterator().next();
    if (!route.isEmpty()) {
      Hop first = route.get(0);
      if (from.nodes.contains(first.from) && from.nodes.contains(first.to)) {
        return Optional.of(
            "it starts with "
                + Text.quote(first.link)
                + ", between two routers of "
                + Text.quote(from.name)
                + ", either of which it may start at");
      }
      at =
          from.nodes.contains(first.from)
              ? first.from
              : from.nodes.contains(first.to) && !directed ? first.to : at;
    }
    Set<String> seen = new HashSet<>(List.of(at));
    String previous = null;
    for (Hop hop : route) {
      if (!hop.from.equals(at) && (directed || !hop.to.equals(at))) {
        return Optional.of(
            linkKind
                + " "
                + Text.quote(hop.link)
                + " ("
                + hop.from
                + "–"
                + hop.to
                + ") does not "
                + (directed ? "leave " : "touch ")
                + (previous == null
                    ? Text.quote(from.name) + ", where the route starts"
                    : Text.quote(at) + ", where " + Text.quote(previous) + " ends"));
      }
      if (previous != null && !isTransit.test(at)) {
        return Optional.of("it passes through " + Text.quote(at) + ", whose transit is false");
      }
      at = hop.from.equals(at) ? hop.to : hop.from;
      previous = hop.link;
      if (!seen.add(at)) {
        return Optional.of("it visits " + Text.quote(at) + " twice");
      }
    }
    return to.nodes.contains(at)
        ? Optional.empty()
        : Optional.of("it ends at " + Text.quote(at) + ", not at " + Text.quote(to.name));
  }
}
