package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.NameLists;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The features of a table's name, headers and values by which {@link TableClassifier} tells its
 * kind.
 */
record TableFeatures(UnclassifiedSheet sheet) {
  boolean isNamed(NameKeyword keyword) {
    return keyword.isIn(sheet.source().stem());
  }

  boolean has(Field... anyOf) {
    return Arrays.stream(anyOf).anyMatch(sheet::has);
  }

  boolean hasEnds() {
    return has(Field.FROM) && has(Field.TO);
  }

  private Stream<Header> headers(Field field) {
    return sheet.columnsFor(field).stream().map(sheet::header);
  }

  /** Returns whether the header of the rows' names speaks of a topic, as "Link ID" does. */
  boolean isKeyedBy(NameKeyword keyword) {
    return Stream.concat(headers(Field.ID), headers(Field.RISK_GROUPS))
        .limit(1)
        .anyMatch(header -> keyword.isIn(header.plain()));
  }

  /** Returns the best column that could be a volume. */
  Optional<Header> volume() {
    return Stream.concat(
            sheet.columnsFor(Field.PERIOD_VOLUME).stream(), sheet.columnsFor(Field.VOLUME).stream())
        .filter(
            i ->
                Field.VOLUME.rank(sheet.header(i)) < Field.LOOSE
                    || (sheet.hasFigures(i) && saysTraffic(sheet.header(i))))
        .map(sheet::header)
        .findFirst();
  }

  /** Returns whether a column is traffic by its name, as a bandwidth or a rate need not be. */
  boolean hasSureVolume() {
    return volume().filter(TableFeatures::saysTraffic).isPresent();
  }

  private static boolean saysTraffic(Header header) {
    return header.isDeclared() || header.plain().matches(".*(traffic|demand|volume|amount).*");
  }

  boolean hasLinkFigures() {
    return Stream.of(Field.COST, Field.LENGTH, Field.INSTALLED, Field.CEILING, Field.MODULES)
        .anyMatch(field -> headers(field).anyMatch(header -> field.rank(header) < Field.LOOSE));
  }

  boolean hasDemandSettings() {
    return has(Field.CLASS, Field.POLICY, Field.PERIOD_VOLUME)
        || Field.LIMITS.stream().anyMatch(sheet::has);
  }

  boolean hasMembers() {
    return headers(Field.ROUTE).anyMatch(Field.LINKS::matches)
        || Stream.of(Field.LINKS, Field.TOP_LINKS, Field.ROUTERS)
            .flatMap(this::headers)
            .anyMatch(Header::isDeclared)
        || headers(Field.NODES)
            .anyMatch(header -> header.isDeclared() || header.plain().endsWith("s"));
  }

  Set<String> values(Field... fields) {
    return Arrays.stream(fields)
        .flatMap(field -> sheet.columnsFor(field).stream())
        .flatMap(column -> sheet.values(column).stream())
        .collect(toImmutableSet());
  }

  Set<String> ends() {
    return sheet.isMatrix()
        ? Stream.concat(
                sheet.headers().stream().map(Header::text),
                sheet.values(sheet.labelColumn()).stream())
            .collect(toImmutableSet())
        : values(Field.FROM, Field.TO);
  }

  /** Returns the pairs of nodes that the rows join, in either direction. */
  Set<Set<String>> pairs() {
    return !hasEnds()
        ? Set.of()
        : sheet.rows().stream()
            .map(
                row ->
                    Stream.of(Field.FROM, Field.TO)
                        .map(end -> row.cell(sheet.columnsFor(end).get(0)))
                        .collect(toImmutableSet()))
            .collect(toImmutableSet());
  }

  /** Returns whether a column holds routes, which a count of fibres or of hops does not. */
  boolean hasRoute(Set<String> links) {
    return sheet.columnsFor(Field.ROUTE).stream().anyMatch(i -> isRoute(sheet, i, links));
  }

  static boolean isRoute(UnclassifiedSheet sheet, int column, Set<String> links) {
    Header header = sheet.header(column);
    List<String> values = sheet.values(column).stream().filter(v -> !Entry.isNothing(v)).toList();
    boolean counts =
        header.plain().endsWith("s")
            && values.stream().allMatch(value -> value.matches("\\d+[Ff]?"))
            && (values.isEmpty() ? links.isEmpty() : !links.containsAll(values));
    boolean plainlyRoute =
        Field.ROUTE.rank(header) < Field.LOOSE
            || (header.plain().matches("(hop|via)\\d+")
                && values.stream().anyMatch(CellNumbers::isWord))
            || values.stream()
                .anyMatch(v -> links.contains(v) || NameLists.split(v, links::contains).size() > 1);
    return header.isDeclared() || (!counts && plainlyRoute);
  }

  /** Returns whether some route is written in the names of these links. */
  boolean routesOver(Set<String> links) {
    return values(Field.ROUTE).stream()
        .anyMatch(
            cell ->
                !CellNumbers.isFigure(cell)
                    && NameLists.split(cell, links::contains).stream().anyMatch(links::contains));
  }
}
