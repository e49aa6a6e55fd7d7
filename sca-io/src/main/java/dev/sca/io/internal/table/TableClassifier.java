package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Level;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.InputRole;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.Periods;
import dev.sca.io.internal.draft.ReadOverrides;
import dev.sca.io.internal.parse.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides the {@link TableKind} of each table. Tables whose own name and columns show their kind
 * are settled first, and the rest by what the network still lacks. A table with two plausible kinds
 * is refused.
 */
final class TableClassifier {
  /** A table, with its kind once that is known. */
  static final class Item {
    private UnclassifiedSheet sheet;
    private boolean hasRouteTable;
    private TableFeatures features;
    private final InputRole role;
    private final boolean isAlone;
    private @Nullable TableKind kind;
    private final boolean isDeclared;
    private final boolean isFileOfPeriod;
    private Optional<String> period;

    /** Takes a table, whether it is the only one of its file, and the period that it is. */
    Item(
        UnclassifiedSheet sheet,
        InputRole role,
        boolean isAlone,
        Optional<TableKind> declared,
        Optional<String> period) {
      this.sheet = sheet;
      this.role = role;
      this.isAlone = isAlone;
      features = new TableFeatures(sheet);
      boolean isPeriod = declared.equals(Optional.of(TableKind.PERIOD));
      this.period = period.or(() -> Optional.of(sheet.source().stem()).filter(any -> isPeriod));
      isFileOfPeriod = period.isPresent() || (isPeriod && !sheet.source().isSheet());
      kind = isPeriod ? TableKind.DEMANDS : declared.orElse(null);
      isDeclared = declared.isPresent();
    }

    UnclassifiedSheet sheet() {
      return sheet;
    }

    InputRole role() {
      return role;
    }

    Optional<String> period() {
      return period;
    }

    Periods.Origin origin() {
      Source source = sheet.source();
      return new Periods.Origin(
          isFileOfPeriod
              ? Periods.FILES
              : Text.quote(period.isPresent() ? source.fileStem() : source.name()),
          period);
    }

    void makePeriod(String name) {
      period = Optional.of(name);
    }

    /** Leaves the table out, unless the caller has said what it is. */
    void ignore() {
      kind = isDeclared ? kind : TableKind.IGNORED;
    }

    TableKind kind() {
      return requireNonNull(kind);
    }

    private boolean isLinks() {
      return kind == TableKind.LINKS || kind == TableKind.TOP_LINKS;
    }

    private boolean isMarkedTop() {
      return features.isNamed(NameKeyword.TOP)
          || (!sheet.isMatrix()
              && features.hasEnds()
              && features.isKeyedBy(NameKeyword.TOP)
              && !features.isNamed(NameKeyword.BOTTOM));
    }
  }

  private final List<Item> items;
  private final NetworkDraft draft;
  private final ReadOverrides overrides;
  private final boolean topIsGiven;
  private final boolean trafficIsGiven;

  /** Takes the tables, the draft of any whole network, and what other files will supply. */
  TableClassifier(
      List<Item> items,
      NetworkDraft draft,
      ReadOverrides overrides,
      boolean topIsGiven,
      boolean trafficIsGiven) {
    this.items = items;
    this.draft = draft;
    this.overrides = overrides;
    this.topIsGiven = topIsGiven || draft.hasTop();
    this.trafficIsGiven = trafficIsGiven || !draft.layer(draft.upper()).demands().isEmpty();
  }

  void classify() {
    items.forEach(this::findRoutes);
    List<Item> undeclared = items.stream().filter(item -> item.kind == null).toList();
    undeclared.forEach(item -> item.kind = kindFromOwnFeatures(item));
    List<Item> open = undeclared.stream().filter(item -> item.kind == null).toList();
    // Each is judged by the clear ones alone, so that the order of the files does not matter.
    List<TableKind> judged = open.stream().map(this::kindFromOtherTables).toList();
    for (int i = 0; i < open.size(); i++) {
      open.get(i).kind = judged.get(i);
    }
    moveLinksToTopLayer(
        undeclared.stream()
            .filter(item -> item.kind == TableKind.LINKS && item.role == InputRole.NETWORK)
            .toList());
    for (Item item : undeclared) {
      if (item.role != InputRole.NETWORK) {
        item.kind = kindForRole(item);
      }
    }
    for (Item item : undeclared) {
      if (item.kind == TableKind.NODES) {
        item.kind = layerOfNodes(item);
      } else if (item.kind == TableKind.DEMANDS
          && item.sheet.source().stem().matches("(?i).*bottom.*")) {
        item.kind = TableKind.BOTTOM_DEMANDS;
      }
    }
    undeclared.stream()
        .filter(item -> item.kind == TableKind.LINKS && !item.sheet.isMatrix())
        .forEach(this::refuseDoubtfulLinks);
  }

  /** Recognises a table with a row for each hop, by the names that it shares with the others. */
  private void findRoutes(Item item) {
    if (item.sheet.isMatrix()) {
      return;
    }
    // Tables that say that they are of fibres come last, as the least likely to have routes.
    List<Item> lists =
        items.stream()
            .filter(other -> other != item && other.features.hasEnds())
            .sorted(
                Comparator.comparing((Item other) -> other.features.isNamed(NameKeyword.BOTTOM))
                    .thenComparing(
                        other -> !other.isMarkedTop() && other.features.volume().isEmpty()))
            .toList();
    List<Set<String>> names =
        new ArrayList<>(Lists.transform(lists, other -> other.features.values(Field.ID)));
    Set<String> nodes = new HashSet<>(draft.layer(Level.BOTTOM).nodeNames().ids());
    lists.forEach(other -> nodes.addAll(other.features.ends()));
    names.add(draft.layer(Level.TOP).linkNames().ids());
    names.add(draft.layer(Level.BOTTOM).linkNames().ids());
    if (item.features.hasEnds()
        && item.kind != TableKind.RISK_GROUPS
        && !item.features.isNamed(NameKeyword.RISK_GROUPS)
        && !item.features.isKeyedBy(NameKeyword.RISK_GROUPS)) {
      item.sheet =
          RouteTable.withHopsJoined(
              item.sheet, names.stream().flatMap(Set::stream).collect(toImmutableSet()), nodes);
      item.features = new TableFeatures(item.sheet);
    }
    if (item.kind != null && item.kind != TableKind.ROUTES) {
      return;
    }
    RouteTable.recognise(item.sheet, names, nodes, item.kind != null)
        .ifPresent(
            found -> {
              item.kind = TableKind.ROUTES;
              item.sheet = found.sheet();
              if (found.owners() >= 0 && found.owners() < lists.size()) {
                lists.get(found.owners()).hasRouteTable = true;
              }
            });
  }

  /**
   * Refuses to add a table to other links unless it shows that it is of links too. Services and
   * amplifiers also have two ends, and as links they would protect the fibres that they ride.
   */
  private void refuseDoubtfulLinks(Item item) {
    TableFeatures table = item.features;
    Set<Set<String>> joined = new HashSet<>();
    draft
        .layer(Level.BOTTOM)
        .links()
        .forEach(link -> joined.add(ImmutableSet.of(link.from(), link.to())));
    others(item, other -> other.kind == TableKind.LINKS)
        .forEach(other -> joined.addAll(other.features.pairs()));
    if (joined.isEmpty() || table.has(Field.LAYER) || table.isNamed(NameKeyword.LINKS)) {
      return;
    }
    if (table.isNamed(NameKeyword.SERVICES) || table.isKeyedBy(NameKeyword.SERVICES)) {
      throw refusal(
          item,
          "it seems to list services, which as links would protect the others",
          TableKind.DEMANDS,
          TableKind.TOP_LINKS,
          TableKind.LINKS,
          TableKind.IGNORED);
    }
    if (!table.isNamed(NameKeyword.CIRCUITS)
        && !table.isKeyedBy(NameKeyword.LINKS)
        && !table.pairs().isEmpty()
        && joined.containsAll(table.pairs())) {
      throw refusal(
          item,
          "other links join all its pairs of nodes already, so it may only describe those links",
          TableKind.IGNORED,
          TableKind.LINKS,
          TableKind.TOP_LINKS);
    }
  }

  private Stream<Item> others(Item item, Predicate<Item> test) {
    return items.stream()
        .filter(
            other ->
                other != item
                    && (other.role != InputRole.TRAFFIC || item.role == InputRole.TRAFFIC))
        .filter(test);
  }

  private @Nullable TableKind kindFromOwnFeatures(Item item) {
    TableFeatures table = item.features;
    if (item.role == InputRole.TRAFFIC && item.isAlone) {
      if (item.sheet.isMatrix()
          && new MatrixContent(item.sheet, overrides).keyword() == NameKeyword.DISTANCES) {
        throw refusal(
            item,
            "it is given as traffic, and calls itself distances",
            TableKind.DEMANDS,
            TableKind.LINKS);
      }
      return TableKind.DEMANDS;
    }
    if (item.sheet.isMatrix()) {
      return new MatrixContent(item.sheet, overrides).keyword() == NameKeyword.DEMANDS
          ? TableKind.DEMANDS
          : item.role == InputRole.TOP_LAYER && item.isAlone ? TableKind.LINKS : null;
    }
    if (!table.hasEnds()) {
      return withoutEnds(table);
    }
    boolean links =
        table.isNamed(NameKeyword.LINKS) || (item.role == InputRole.TOP_LAYER && item.isAlone);
    if (table.isNamed(NameKeyword.DEMANDS) && (table.volume().isPresent() || !links)) {
      return TableKind.DEMANDS;
    }
    if (table.volume().isEmpty()
        && (table.isNamed(NameKeyword.RISK_GROUPS)
            || (!links
                && !item.isMarkedTop()
                && table.isKeyedBy(NameKeyword.RISK_GROUPS)
                && table.hasMembers()))) {
      return null;
    }
    if (links || (table.volume().isEmpty() && !table.isKeyedBy(NameKeyword.DEMANDS))) {
      return TableKind.LINKS;
    }
    if (table.isKeyedBy(NameKeyword.DEMANDS)) {
      return TableKind.DEMANDS;
    }
    if (table.hasSureVolume() || table.hasDemandSettings()) {
      return table.hasLinkFigures() || (item.isMarkedTop() && table.has(Field.ROUTE))
          ? null
          : TableKind.DEMANDS;
    }
    return table.isKeyedBy(NameKeyword.LINKS) ? TableKind.LINKS : null;
  }

  private static TableKind withoutEnds(TableFeatures table) {
    boolean nodes = table.isNamed(NameKeyword.NODES) || (table.has(Field.X) && table.has(Field.Y));
    if (table.isNamed(NameKeyword.DEMANDS)) {
      return TableKind.DEMANDS;
    }
    if (table.has(Field.FROM, Field.TO) && !nodes) {
      return table.volume().isPresent() ? TableKind.DEMANDS : TableKind.LINKS;
    }
    if (table.hasMembers()
        || table.isNamed(NameKeyword.RISK_GROUPS)
        || (!nodes
            && (table.isKeyedBy(NameKeyword.RISK_GROUPS)
                || table.isNamed(NameKeyword.CARDS)
                || (table.isKeyedBy(NameKeyword.CARDS) && !table.has(Field.SITE))
                || (table.has(Field.RISK_GROUPS) && table.has(Field.LINKS, Field.TOP_LINKS))))) {
      return TableKind.RISK_GROUPS;
    }
    return table.isNamed(NameKeyword.LINKS) && !nodes ? TableKind.LINKS : TableKind.NODES;
  }

  private boolean hasLinksBeside(Item item) {
    return !draft.layer(Level.BOTTOM).links().isEmpty()
        || others(item, Item::isLinks).findAny().isPresent();
  }

  private boolean hasTrafficBeside(Item item) {
    return trafficIsGiven
        || others(item, other -> other.kind == TableKind.DEMANDS).findAny().isPresent();
  }

  private boolean hasTopBeside(Item item) {
    return topIsGiven
        || others(
                item,
                other ->
                    other.kind == TableKind.TOP_LINKS
                        || (other.isLinks()
                            && (other.isMarkedTop()
                                || other.features.hasRoute(linksBeside(other)))))
            .findAny()
            .isPresent();
  }

  /** Returns the names of the links in the other tables and files. */
  private Set<String> linksBeside(Item item) {
    Set<String> names = new HashSet<>(draft.layer(Level.BOTTOM).linkNames().ids());
    others(item, Item::isLinks).forEach(other -> names.addAll(other.features.values(Field.ID)));
    return names;
  }

  private TableKind kindFromOtherTables(Item item) {
    TableFeatures table = item.features;
    if (item.sheet.isMatrix()) {
      return matrix(item);
    }
    boolean linksBeside = hasLinksBeside(item);
    if (table.volume().isEmpty()) {
      boolean ownLinks =
          table.isNamed(NameKeyword.LINKS)
              && Collections.disjoint(table.values(Field.LINKS), linksBeside(item))
              && !table.routesOver(linksBeside(item));
      return linksBeside && !ownLinks ? TableKind.RISK_GROUPS : TableKind.LINKS;
    }
    String volume = "column " + Text.quote(table.volume().orElseThrow().text());
    boolean sure = table.hasSureVolume();
    boolean trafficBeside = hasTrafficBeside(item);
    if (table.hasLinkFigures()) {
      if (!sure && !table.hasDemandSettings() && (trafficBeside || !linksBeside)) {
        return TableKind.LINKS;
      }
      throw refusal(
          item,
          volume + " is a volume, as demands have, beside figures that links have",
          TableKind.DEMANDS,
          TableKind.LINKS);
    }
    if (item.role == InputRole.TRAFFIC) {
      return TableKind.DEMANDS;
    }
    if (!linksBeside) {
      long candidates = others(item, other -> other.kind == null).count();
      if (candidates > 0 && !trafficBeside) {
        throw refusal(
            item,
            volume + " could be traffic or a capacity, and no table is plainly the links",
            TableKind.DEMANDS,
            TableKind.LINKS);
      }
      return TableKind.LINKS;
    }
    boolean routed = table.hasRoute(linksBeside(item));
    if (hasTopBeside(item) || !(item.isMarkedTop() || (routed && trafficBeside))) {
      return TableKind.DEMANDS;
    }
    if (item.isMarkedTop() && trafficBeside && !sure) {
      return TableKind.LINKS;
    }
    throw refusal(
        item,
        volume + " could be traffic, or the size of top links",
        TableKind.DEMANDS,
        TableKind.TOP_LINKS);
  }

  private TableKind matrix(Item item) {
    NameKeyword keyword = new MatrixContent(item.sheet, overrides).keyword();
    boolean linksBeside =
        hasLinksBeside(item)
            || others(
                    item,
                    other ->
                        other.kind == null
                            && (!other.sheet.isMatrix()
                                || (keyword == NameKeyword.NONE
                                    && new MatrixContent(other.sheet, overrides).keyword()
                                        != NameKeyword.NONE)))
                .findAny()
                .isPresent();
    if (keyword == NameKeyword.NONE) {
      if (linksBeside
          && item.role == InputRole.NETWORK
          && others(
                  item, other -> other.kind == TableKind.DEMANDS && other.role == InputRole.NETWORK)
              .findAny()
              .isPresent()
          && new MatrixContent(item.sheet, overrides).isSymmetric()) {
        throw refusal(
            item,
            "the matrix is symmetric, as one of distances is, and the traffic has a table already",
            TableKind.DEMANDS,
            TableKind.IGNORED);
      }
      if (linksBeside || item.role == InputRole.TRAFFIC) {
        return TableKind.DEMANDS;
      }
      if (!hasTrafficBeside(item)) {
        throw refusal(
            item,
            "the matrix does not say what it measures, and there are no other links",
            TableKind.DEMANDS,
            TableKind.LINKS);
      }
      return TableKind.LINKS;
    }
    boolean candidate =
        others(
                item,
                other ->
                    other.kind == null
                        && other.sheet.isMatrix()
                        && new MatrixContent(other.sheet, overrides).keyword() != NameKeyword.NONE)
            .findAny()
            .isPresent();
    if (item.role != InputRole.NETWORK
        || item.isMarkedTop()
        || keyword == NameKeyword.LINKS
        || (keyword != NameKeyword.OTHER_FIGURES && !linksBeside && !candidate)) {
      return TableKind.LINKS;
    }
    throw refusal(
        item,
        "the matrix seems to be of "
            + Text.key(keyword).replace('-', ' ')
            + ", not of traffic, and may or may not be meant to add links",
        TableKind.IGNORED,
        TableKind.LINKS,
        TableKind.DEMANDS);
  }

  /** Lifts to the top the tables of links that ride others. With none to ride, they stay. */
  private void moveLinksToTopLayer(List<Item> tables) {
    Set<String> routers = new HashSet<>();
    items.stream()
        .filter(
            item ->
                item.kind == TableKind.TOP_NODES
                    || (item.kind == TableKind.NODES && item.isMarkedTop()))
        .forEach(item -> routers.addAll(item.features.values(Field.ID)));
    List<Item> upper =
        tables.stream()
            .filter(item -> item.isMarkedTop() || isRoutedOverOthers(item, routers))
            .toList();
    boolean carried =
        !draft.layer(Level.BOTTOM).nodes().isEmpty()
            || items.stream()
                .anyMatch(
                    item ->
                        item.role == InputRole.NETWORK
                            && item.isLinks()
                            && (item.features.has(Field.LAYER)
                                || (item.kind == TableKind.LINKS && !upper.contains(item))));
    boolean someUnmarked = upper.stream().anyMatch(item -> !item.isMarkedTop());
    upper.stream()
        .filter(item -> carried || (someUnmarked && item.isMarkedTop()))
        .forEach(item -> item.kind = TableKind.TOP_LINKS);
  }

  private boolean isRoutedOverOthers(Item item, Set<String> routers) {
    TableFeatures table = item.features;
    Set<String> links = linksBeside(item);
    if (item.hasRouteTable) {
      return true;
    }
    if (table.isNamed(NameKeyword.BOTTOM)) {
      return table.routesOver(links);
    }
    boolean ownNodes =
        others(item, Item::isLinks)
            .allMatch(other -> Collections.disjoint(other.features.ends(), table.ends()));
    return (hasLinksBeside(item) && table.hasRoute(links))
        || (ownNodes
            && !routers.isEmpty()
            && routers.containsAll(table.ends())
            && Collections.disjoint(table.ends(), draft.layer(Level.BOTTOM).nodeNames().ids()));
  }

  /** Fits a table to what its file was given for. A workbook's other sheets are left out. */
  private TableKind kindForRole(Item item) {
    TableKind kind = item.kind();
    boolean fibres =
        !item.isAlone
            && !item.isMarkedTop()
            && (item.features.isNamed(NameKeyword.BOTTOM)
                || item.sheet.source().stem().matches("(?i)sites?"));
    if (kind == TableKind.DEMANDS) {
      return kind;
    }
    if (item.role == InputRole.TOP_LAYER && !fibres) {
      return kind == TableKind.LINKS
          ? TableKind.TOP_LINKS
          : kind == TableKind.NODES ? TableKind.TOP_NODES : kind;
    }
    return leftOut(item, "is not part of what the file was given for");
  }

  private TableKind layerOfNodes(Item item) {
    TableFeatures table = item.features;
    Set<String> names = table.values(Field.ID, Field.SITE);
    Set<String> sites = new HashSet<>(draft.layer(Level.BOTTOM).nodeNames().ids());
    Set<String> routers = new HashSet<>();
    others(item, Item::isLinks)
        .forEach(
            other ->
                (other.kind == TableKind.LINKS ? sites : routers).addAll(other.features.ends()));
    if (!table.isNamed(NameKeyword.NODES)
        && !(sites.isEmpty() && routers.isEmpty())
        && Collections.disjoint(names, sites)
        && Collections.disjoint(names, routers)) {
      boolean namesLinks =
          IntStream.range(0, item.sheet.headers().size())
              .anyMatch(
                  i ->
                      !item.sheet.hasFigures(i)
                          && !Collections.disjoint(item.sheet.values(i), linksBeside(item)));
      if (namesLinks) {
        throw refusal(
            item,
            "it has no ends, and names links but no node",
            TableKind.ROUTES,
            TableKind.RISK_GROUPS,
            TableKind.IGNORED);
      }
      if (item.sheet.source().isSheet()) {
        return leftOut(item, "names no node of any link");
      }
    }
    boolean layered =
        topIsGiven
            || !routers.isEmpty()
            || others(item, other -> other.isLinks() && other.features.has(Field.LAYER))
                .findAny()
                .isPresent();
    if (!layered || item.isMarkedTop()) {
      return layered ? TableKind.TOP_NODES : TableKind.NODES;
    }
    if (!table.has(Field.ID) || !table.has(Field.SITE) || table.has(Field.LAYER)) {
      return TableKind.NODES;
    }
    Set<String> ids = table.values(Field.ID);
    boolean atSites = !Collections.disjoint(table.values(Field.SITE), sites);
    boolean ownNames = Collections.disjoint(ids, sites) && !Collections.disjoint(ids, routers);
    boolean atSite =
        !table.has(Field.X)
            && !item.sheet.source().stem().matches("(?i)sites?")
            && item.sheet.header(item.sheet.columnsFor(Field.SITE).get(0)).plain().equals("site");
    return atSite || (atSites && ownNames) ? TableKind.TOP_NODES : TableKind.NODES;
  }

  private static TableKind leftOut(Item item, String why) {
    item.sheet
        .source()
        .warn(
            item.sheet.line(),
            "The sheet "
                + Text.quote(item.sheet.source().stem())
                + " "
                + why
                + ", and is left out. To read it, say what it is with --read-as.");
    return TableKind.IGNORED;
  }

  private static InvalidInputException refusal(Item item, String why, TableKind... readings) {
    String name = item.sheet.source().stem();
    return item.sheet
        .source()
        .fatal(
            item.sheet.line(),
            "The table is ambiguous: "
                + why
                + ". Say what it is with "
                + String.join(
                    " or ",
                    Stream.of(readings)
                        .map(kind -> "--read-as " + Text.quote(name + "=" + Text.key(kind)))
                        .toList())
                + ".");
  }
}
