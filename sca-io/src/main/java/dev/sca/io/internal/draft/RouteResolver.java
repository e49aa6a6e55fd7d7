package dev.sca.io.internal.draft;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/**
 * Turns routes as planners write them, by links or by the sites passed and from either end, into
 * links in order. One that fits no reading is passed on for the network's own check to explain.
 */
final class RouteResolver {
  private record Written(List<String> cells, String from, String to, String place) {}

  private final NetworkDraft draft;
  private final LayerDraft layer;
  private final Map<String, String> siteOfRouter;
  private final Map<String, Link> links = new HashMap<>();
  private final ListMultimap<List<String>, String> linksBetween = ArrayListMultimap.create();

  private boolean isRefused;

  private RouteResolver(NetworkDraft draft, Level level, Map<String, String> siteOfRouter) {
    this.draft = draft;
    this.layer = draft.layer(level);
    this.siteOfRouter = siteOfRouter;
    for (Link link : layer.links()) {
      links.put(link.id(), link);
      linksBetween.put(List.of(link.from(), link.to()), link.id());
      if (!draft.isDirected()) {
        linksBetween.put(List.of(link.to(), link.from()), link.id());
      }
    }
  }

  static void settleTopLinks(NetworkDraft draft) {
    Map<String, String> sites = new HashMap<>();
    draft.layer(Level.TOP).nodes().forEach(router -> sites.put(router.id(), router.site()));
    new RouteResolver(draft, Level.BOTTOM, sites)
        .settle(
            draft.layer(Level.TOP).links(),
            link ->
                link.route()
                    .map(
                        cells ->
                            new Written(
                                cells,
                                sites.getOrDefault(link.from(), link.from()),
                                sites.getOrDefault(link.to(), link.to()),
                                draft.placeOf(link))),
            Link::withRoute);
  }

  static void settleDemands(NetworkDraft draft, Level level) {
    RouteResolver routes = new RouteResolver(draft, level, Map.of());
    ListMultimap<String, String> routers = ArrayListMultimap.create();
    if (level == Level.TOP) {
      draft.layer(level).nodes().stream()
          .filter(router -> !draft.layer(level).nodeNames().hasId(router.site()))
          .forEach(router -> routers.put(router.site(), router.id()));
    }
    routes.settle(
        draft.layer(level).demands(),
        demand ->
            demand
                .route()
                .map(
                    cells ->
                        routes.betweenRouters(
                            new Written(cells, demand.from(), demand.to(), draft.placeOf(demand)),
                            routers)),
        Demand::withRoute);
  }

  /**
   * Where an end is a site, returns the route between those of its routers that the route means.
   */
  private Written betweenRouters(Written route, ListMultimap<String, String> routersBySite) {
    if (!routersBySite.containsKey(route.from) && !routersBySite.containsKey(route.to)) {
      return route;
    }
    Function<String, List<String>> routers =
        end -> routersBySite.containsKey(end) ? routersBySite.get(end) : List.of(end);
    List<Written> readings =
        Lists.cartesianProduct(routers.apply(route.from), routers.apply(route.to)).stream()
            .map(ends -> new Written(route.cells, ends.get(0), ends.get(1), route.place))
            .toList();
    Optional<Written> byLinks = readings.stream().filter(r -> asLinks(r).isPresent()).findFirst();
    ToIntFunction<Written> length = r -> stops(r).orElseThrow().size();
    List<Written> byRouters =
        readings.stream()
            .filter(r -> stops(r).filter(this::isJoined).isPresent())
            .sorted(Comparator.comparingInt(length))
            .toList();
    if (byLinks.isEmpty()
        && byRouters.size() > 1
        && length.applyAsInt(byRouters.get(0)) == length.applyAsInt(byRouters.get(1))) {
      refuse(
          route.place,
          "The route does not say which of a site's routers it ends at. List every router that it"
              + " passes, with the first and the last.");
    }
    return byLinks.or(() -> byRouters.stream().findFirst()).orElse(route);
  }

  private <T> void settle(
      List<T> elements,
      Function<T, Optional<Written>> routeOf,
      BiFunction<T, List<String>, T> withRoute) {
    Function<T, Optional<Written>> loose =
        element -> draft.isVerbatim(element) ? Optional.empty() : routeOf.apply(element);
    List<Written> all =
        elements.stream().flatMap(element -> loose.apply(element).stream()).toList();
    // Where links and sites are both numbered a route may read either way, and the rest decide.
    boolean bySites =
        !all.stream().allMatch(route -> asLinks(route).isPresent())
            && all.stream().allMatch(route -> stops(route).filter(this::isJoined).isPresent());
    draft.replaceAll(
        elements,
        element ->
            loose
                .apply(element)
                .map(route -> withRoute.apply(element, resolve(route, bySites)))
                .orElse(element));
    // The network's own check would only blame the same routes again, as lists of links.
    if (isRefused) {
      draft.diagnostics().throwIfErrors();
    }
  }

  private List<String> resolve(Written route, boolean bySites) {
    Optional<List<String>> direct = bySites ? Optional.empty() : asLinks(route);
    if (direct.isPresent()) {
      return direct.get();
    }
    List<String> names = split(route, layer.linkNames()::knows);
    if (names.stream().noneMatch(layer.linkNames()::knows)
        && names.stream().anyMatch(layer.nodeNames()::knows)
        && stops(route).isEmpty()) {
      String unknown =
          names.stream().filter(name -> !layer.nodeNames().knows(name)).findFirst().orElse("");
      refuse(
          route.place,
          "The route passes "
              + Text.quote(unknown)
              + ", which is no node. Correct the name."
              + Text.suggestion(unknown, layer.nodeNames().ids()));
    }
    boolean namesLinks = names.stream().allMatch(layer.linkNames()::knows);
    return stops(route)
        .filter(stops -> !namesLinks || isJoined(stops))
        .map(stops -> linksAlong(stops, route.place))
        .orElse(names);
  }

  private void refuse(String place, String problem) {
    isRefused = true;
    draft.diagnostics().error(place, problem);
  }

  private static List<String> split(Written route, Predicate<String> known) {
    return route.cells.stream().flatMap(cell -> NameLists.split(cell, known).stream()).toList();
  }

  private Optional<List<String>> asLinks(Written route) {
    List<String> names = split(route, layer.linkNames()::knows);
    if (!names.stream().allMatch(layer.linkNames()::knows)) {
      return Optional.empty();
    }
    List<String> ids =
        names.stream().map(name -> layer.linkNames().idOf(name, route.place)).toList();
    return walk(ids, route).or(() -> walk(Lists.reverse(ids), route));
  }

  /** Follows links in order, each by whichever of its two directions leads on. */
  private Optional<List<String>> walk(List<String> ids, Written route) {
    List<String> path = new ArrayList<>();
    String at = route.from;
    for (String id : ids) {
      Link link = links.get(id);
      if (link != null && draft.isDirected() && !link.from().equals(at)) {
        link = layer.twinOf(id).map(links::get).orElse(null);
      }
      if (link == null
          || !(link.from().equals(at) || (!draft.isDirected() && link.to().equals(at)))) {
        return Optional.empty();
      }
      at = link.from().equals(at) ? link.to() : link.from();
      path.add(link.id());
    }
    return at.equals(route.to) ? Optional.of(path) : Optional.empty();
  }

  /** Returns the nodes passed, with both ends, if the route names nothing but nodes. */
  private Optional<List<String>> stops(Written route) {
    Predicate<String> known =
        name -> layer.nodeNames().knows(name) || siteOfRouter.containsKey(name);
    List<String> names = split(route, known);
    if (names.isEmpty() || !names.stream().allMatch(known)) {
      return Optional.empty();
    }
    List<String> nodes =
        names.stream()
            .map(
                name ->
                    layer.nodeNames().knows(name)
                        ? layer.nodeNames().idOf(name, route.place)
                        : siteOfRouter.getOrDefault(name, name))
            .toList();
    List<String> forwards = withEnds(nodes, route);
    List<String> backwards = withEnds(Lists.reverse(nodes), route);
    return Optional.of(
        backwards.size() < forwards.size()
                || (backwards.size() == forwards.size()
                    && !isJoined(forwards)
                    && isJoined(backwards))
            ? backwards
            : forwards);
  }

  private static List<String> withEnds(List<String> nodes, Written route) {
    List<String> stops = new ArrayList<>(List.of(route.from));
    for (int i = 0; i <= nodes.size(); i++) {
      String next = i < nodes.size() ? nodes.get(i) : route.to;
      if (!next.equals(stops.get(stops.size() - 1))) {
        stops.add(next);
      }
    }
    return stops;
  }

  private boolean isJoined(List<String> stops) {
    for (int i = 1; i < stops.size(); i++) {
      if (!linksBetween.containsKey(stops.subList(i - 1, i + 1))) {
        return false;
      }
    }
    return true;
  }

  private List<String> linksAlong(List<String> stops, String place) {
    List<String> path = new ArrayList<>();
    for (int i = 1; i < stops.size(); i++) {
      List<String> choices = linksBetween.get(List.of(stops.get(i - 1), stops.get(i)));
      if (choices.size() != 1) {
        refuse(
            place,
            "The route goes from "
                + Text.quote(stops.get(i - 1))
                + " to "
                + Text.quote(stops.get(i))
                + (choices.isEmpty()
                    ? ", where no link runs. List every node that it passes, or its links."
                    : ", which could be by any of "
                        + Text.some(choices)
                        + ". List its links instead of its nodes."));
      }
      choices.stream().limit(1).forEach(path::add);
    }
    return path;
  }
}
