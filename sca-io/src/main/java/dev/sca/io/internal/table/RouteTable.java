package dev.sca.io.internal.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NetworkDraft;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads tables that give routes with a row for each hop, and gives them to top links or demands.
 */
final class RouteTable {
  /**
   * A table of routes, with its columns of owners and of hops marked.
   *
   * @param owners the index of the set of names that the routes belong to, or -1 if none fits
   */
  record Recognised(UnclassifiedSheet sheet, int owners) {}

  private record Route(String place, NavigableMap<Double, List<String>> hops) {
    List<String> names() {
      return hops.values().stream().flatMap(List::stream).toList();
    }
  }

  private final NetworkDraft draft;
  private final Map<String, Route> routes = new LinkedHashMap<>();

  RouteTable(NetworkDraft draft) {
    this.draft = draft;
  }

  /**
   * Finds one column that names the rows of one table, and another that names links of a second
   * table or, beside a sequence number, nodes.
   *
   * @param tables the names in each other table of links or demands, the likeliest owners first
   * @param isDeclared whether the caller has said that the table is of routes
   */
  static Optional<Recognised> recognise(
      UnclassifiedSheet sheet, List<Set<String>> tables, Set<String> nodes, boolean isDeclared) {
    TableFeatures features = new TableFeatures(sheet);
    List<Integer> order =
        sheet.columnsFor(Field.HOP).stream().filter(sheet::hasFigures).limit(1).toList();
    List<Integer> columns =
        IntStream.range(0, sheet.headers().size())
            .filter(
                i ->
                    !order.contains(i)
                        && !Field.FROM.matches(sheet.header(i))
                        && !Field.TO.matches(sheet.header(i)))
            .boxed()
            .toList();
    boolean isNamed = isDeclared || features.isNamed(NameKeyword.ROUTES);
    boolean isLikely = isNamed || !order.isEmpty();
    if (!isDeclared
        && (features.has(Field.RISK_GROUPS)
            || Stream.of(NameKeyword.RISK_GROUPS, NameKeyword.CARDS).anyMatch(features::isNamed)
            || features.has(Field.X)
            || (!isNamed
                && (features.isNamed(NameKeyword.NODES)
                    || (features.hasEnds() && features.isNamed(NameKeyword.LINKS))))
            || (features.hasEnds() && (order.isEmpty() || features.volume().isPresent())))) {
      return Optional.empty();
    }
    // Numbers fit any numbered table, so they count only where something else speaks of routes.
    BiPredicate<Integer, Set<String>> fits =
        (i, names) ->
            (isLikely || !sheet.hasFigures(i))
                && 2 * sheet.values(i).stream().filter(names::contains).count()
                    > sheet.rows().size();
    for (int t = 0; t < tables.size(); t++) {
      for (int owner : columns) {
        boolean repeats = Set.copyOf(sheet.values(owner)).size() < sheet.rows().size();
        boolean isPlausible =
            features.hasEnds()
                ? isDeclared || (repeats && (isNamed || !sheet.hasFigures(owner)))
                : repeats || isNamed || !sheet.hasFigures(owner);
        if (!isPlausible || !fits.test(owner, tables.get(t))) {
          continue;
        }
        List<Set<String>> stops = new ArrayList<>(tables);
        stops.set(t, isLikely ? nodes : Set.of());
        Optional<Integer> hops =
            columns.stream()
                .filter(i -> i != owner && stops.stream().anyMatch(names -> fits.test(i, names)))
                .max(Comparator.comparing(i -> Field.LINKS.matches(sheet.header(i))));
        if (hops.isPresent() || features.hasEnds()) {
          return Optional.of(new Recognised(marked(sheet, owner, hops.orElse(-1)), t));
        }
      }
    }
    return Optional.of(
            new Recognised(
                marked(
                    sheet,
                    columns.isEmpty() ? -1 : columns.get(0),
                    features.hasEnds() || columns.size() < 2 ? -1 : columns.get(1)),
                -1))
        .filter(any -> isDeclared);
  }

  /**
   * Joins the rows of a list that repeats each top link or demand once for each of its hops.
   *
   * @param links the names of the links in other tables
   */
  static UnclassifiedSheet withHopsJoined(
      UnclassifiedSheet sheet, Set<String> links, Set<String> nodes) {
    List<Integer> order =
        sheet.columnsFor(Field.HOP).stream().filter(sheet::hasFigures).limit(1).toList();
    for (int id : sheet.columnsFor(Field.ID)) {
      Collection<Collection<Row>> groups =
          Multimaps.index(sheet.rows(), row -> row.cell(id)).asMap().values();
      List<Integer> varying =
          IntStream.range(0, sheet.headers().size())
              .filter(
                  i ->
                      !order.contains(i)
                          && groups.stream()
                              .anyMatch(
                                  rows ->
                                      rows.stream().map(row -> row.cell(i)).distinct().count() > 1))
              .boxed()
              .toList();
      Optional<Integer> hops =
          varying.stream()
              .filter(
                  i ->
                      !Field.FROM.matches(sheet.header(i))
                          && !Field.TO.matches(sheet.header(i))
                          && !Field.RISK_GROUPS.matches(sheet.header(i)))
              .filter(
                  i ->
                      (!sheet.hasFigures(i) || Field.LINKS.matches(sheet.header(i)))
                          && (links.containsAll(sheet.values(i))
                              || (!order.isEmpty() && nodes.containsAll(sheet.values(i)))))
              .findFirst();
      if (hops.isPresent()
          && sheet.values(id).size() == sheet.rows().size()
          && varying.stream()
              .allMatch(i -> i.equals(hops.get()) || Field.of(sheet.header(i)).isEmpty())) {
        List<Header> headers = new ArrayList<>(marked(sheet, id, hops.get()).headers());
        order.forEach(i -> headers.set(i, headers.get(i).as((Field) null)));
        List<Row> rows = groups.stream().map(group -> joined(group, order, varying)).toList();
        return new UnclassifiedSheet(
            sheet.source(), sheet.delimiter(), sheet.line(), headers, rows, -1, sheet.title());
      }
    }
    return sheet;
  }

  private static Row joined(Collection<Row> group, List<Integer> order, List<Integer> varying) {
    List<Row> hops = new ArrayList<>(group);
    order.forEach(
        i -> hops.sort(Comparator.comparing(row -> CellNumbers.roughly(row.cell(i)).orElse(0.0))));
    Row first = hops.get(0);
    List<String> cells =
        IntStream.range(0, hops.stream().mapToInt(Row::size).max().orElse(0))
            .mapToObj(
                i ->
                    varying.contains(i)
                        ? hops.stream().map(row -> row.cell(i)).collect(joining(";"))
                        : first.cell(i))
            .toList();
    return new Row(
        first.line(), cells, Maps.filterKeys(first.numbers(), i -> !varying.contains(i)));
  }

  private static UnclassifiedSheet marked(UnclassifiedSheet sheet, int owner, int hops) {
    List<Header> headers = new ArrayList<>(sheet.headers());
    Map.of(Field.ID, owner, Field.ROUTE, hops)
        .forEach(
            (field, column) -> {
              if (column >= 0
                  && !sheet.header(column).isDeclared()
                  && sheet.headers().stream().noneMatch(header -> header.declared() == field)) {
                headers.set(column, sheet.header(column).as(field));
              }
            });
    return sheet.withHeaders(headers);
  }

  /** Takes a table's hops, in the order of their numbers or else of their rows. */
  void read(ClassifiedTable table) {
    for (Row row : table.rowsWith(Field.ID, Field.ROUTE, Field.HOP, Field.FROM, Field.TO)) {
      Entry entry = table.entry(row);
      String owner = table.name(row).orElseThrow();
      Route route =
          routes.computeIfAbsent(owner, first -> new Route(entry.place(), new TreeMap<>()));
      double position = entry.number(Field.HOP).orElse((double) route.hops.size());
      List<String> names =
          Stream.of(Field.ROUTE, Field.FROM, Field.TO)
              .flatMap(field -> entry.texts(field).stream())
              .toList();
      if (route.hops.put(position, names) != null) {
        entry.error(
            Text.quote(owner)
                + " has two hops numbered "
                + Text.number(position)
                + ". List only its working route, and number each hop once.");
      }
    }
  }

  void applyToTopLinks() {
    LayerDraft top = draft.layer(Level.TOP);
    for (String name : List.copyOf(routes.keySet())) {
      Route route = requireNonNull(routes.remove(name));
      if (!top.linkNames().isLeftOut(name)) {
        routes.put(top.linkNames().idOf(name, route.place), route);
      }
    }
    draft.replaceAll(
        top.links(), link -> take(link.id(), link.route()).map(link::withRoute).orElse(link));
  }

  /** Gives demands their routes, and reports those that are left with no owner. */
  void applyToDemands() {
    for (Level level : List.of(Level.TOP, Level.BOTTOM)) {
      draft.replaceAll(
          draft.layer(level).demands(),
          demand -> take(demand.id(), demand.route()).map(demand::withRoute).orElse(demand));
      routes.keySet().removeIf(draft.layer(level).demandNames()::isLeftOut);
    }
    routes.forEach(
        (name, route) ->
            draft
                .diagnostics()
                .error(
                    route.place,
                    "The table is read as routes, and "
                        + Text.quote(name)
                        + " is no top link and no demand. Correct the name, or say what each table"
                        + " is with --read-as."));
  }

  private Optional<List<String>> take(String id, Optional<List<String>> own) {
    Route route = routes.remove(id);
    if (route != null && own.isPresent()) {
      draft
          .diagnostics()
          .error(route.place, Text.quote(id) + " has a route here and in its own row. Keep one.");
    }
    return Optional.ofNullable(route).map(Route::names);
  }
}
