package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.UniqueNames;
import dev.sca.io.internal.parse.Tree;
import dev.sca.io.internal.table.CsvSheet.Row;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Adds CSV tables to a network. */
public final class CsvReader {
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(";|,>\n");

  private final NetworkDraft draft;
  private final Map<Level, UniqueNames> linkNames = new EnumMap<>(Level.class);
  private final Map<Level, UniqueNames> demandNames = new EnumMap<>(Level.class);

  public CsvReader(NetworkDraft draft) {
    this.draft = draft;
  }

  public void read(List<CsvTable> tables) {
    Map<List<Object>, CsvTable> firstOfKind = new HashMap<>();
    for (CsvTable table :
        tables.stream().sorted(Comparator.comparing(table -> table.kind())).toList()) {
      CsvTable first =
          firstOfKind.putIfAbsent(
              List.of(
                  table.kind(), table.kind() == CsvTable.Kind.DEMANDS && table.isNamed("bottom")),
              table);
      if (first != null && !table.has(Column.LAYER)) {
        table
            .source()
            .warn(
                table.sheet().header().line(),
                "This table and "
                    + Text.quote(first.source().stem())
                    + " are both read as "
                    + Text.key(table.kind())
                    + ", and are added together."
                    + (table.kind() == CsvTable.Kind.LINKS
                        ? " If one holds top links, put \"top\" in its name or give it with --top."
                        : ""));
      }
      switch (table.kind()) {
        case NODES -> readNodes(table, Level.BOTTOM);
        case TOP_NODES -> readNodes(table, Level.TOP);
        case LINKS -> readLinks(table, Level.BOTTOM);
        case TOP_LINKS -> readLinks(table, Level.TOP);
        case RISK_GROUPS -> readGroups(table);
        case DEMANDS -> {
          Level level = table.isNamed("bottom") ? Level.BOTTOM : draft.upper();
          if (table.sheet().isMatrix()) {
            new CsvMatrix(table, draft, level)
                .read(demandNames.computeIfAbsent(level, l -> new UniqueNames(List.of())));
          } else {
            readDemands(table, level);
          }
        }
      }
      table.warnOfUnused();
    }
    if (tables.stream().anyMatch(table -> table.kind() != CsvTable.Kind.DEMANDS)) {
      for (Level level : Level.values()) {
        reconcileNodes(level);
      }
    }
  }

  /**
   * Gives a layer with no table of nodes those that its links join, and warns of nodes that look
   * like slips.
   */
  private void reconcileNodes(Level level) {
    LayerDraft layer = draft.layer(level);
    boolean implied = layer.nodes().isEmpty();
    Set<String> linked = new HashSet<>();
    Map<String, String> spellings = new HashMap<>();
    for (Link link : layer.links()) {
      for (String end : List.of(link.from(), link.to())) {
        if (linked.add(end) && implied) {
          draft.node(level, Node.of(end), draft.placeOf(link));
          String other =
              spellings.putIfAbsent(
                  Normalizer.normalize(end, Normalizer.Form.NFKC)
                      .toLowerCase(Locale.ROOT)
                      .replaceAll("[\\s\\p{Punct}]", ""),
                  end);
          if (other != null) {
            draft
                .findings()
                .warn(
                    draft.placeOf(link),
                    Text.quote(end)
                        + " and "
                        + Text.quote(other)
                        + " are read as two nodes. If they are one, spell them alike.");
          }
        }
      }
    }
    for (Node node : layer.nodes()) {
      if (!linked.contains(node.id())) {
        draft
            .findings()
            .warn(draft.placeOf(node), "Node " + Text.quote(node.id()) + " has no link.");
      }
    }
  }

  private Level levelOf(CsvTable table, Row row, Level usual) {
    Level level =
        table
            .text(row, Column.LAYER)
            .map(
                text -> {
                  String name = text.toLowerCase(Locale.ROOT);
                  if (!name.matches("top|ip|logical|bottom|fibre|fiber|optical|physical|wdm")) {
                    table
                        .source()
                        .error(
                            row.line(),
                            "The layer is " + Text.quote(text) + ". Write top or bottom.");
                  }
                  return name.matches("top|ip|logical") ? Level.TOP : Level.BOTTOM;
                })
            .orElse(usual);
    if (level == Level.TOP) {
      draft.addTopLayer();
    }
    return level;
  }

  private void readNodes(CsvTable table, Level usual) {
    for (Row row : table.sheet().rows()) {
      if (table.isComplete(row, Column.ID)) {
        Level level = levelOf(table, row, usual);
        Node node = Node.of(table.text(row, Column.ID).orElseThrow());
        node =
            level == Level.TOP
                ? table.text(row, Column.SITE).map(node::withSite).orElse(node)
                : node;
        Optional<Double> x = table.number(row, Column.X);
        Optional<Double> y = table.number(row, Column.Y);
        if (x.isPresent() != y.isPresent()) {
          table
              .source()
              .warn(
                  row.line(),
                  "Node " + Text.quote(node.id()) + " has only one coordinate, which is ignored.");
        }
        draft.node(
            level,
            x.isPresent() && y.isPresent() ? node.withPosition(x.get(), y.get()) : node,
            table.source().place(row.line()));
      }
    }
  }

  /** Returns a row's own name, or one made of its ends. */
  private static String nameOf(
      CsvTable table, Row row, Map<Level, UniqueNames> names, Level level, String from, String to) {
    return table
        .text(row, Column.ID)
        .orElseGet(
            () ->
                names
                    .computeIfAbsent(level, l -> new UniqueNames(List.of()))
                    .unique(from + "-" + to));
  }

  private void readLinks(CsvTable table, Level usual) {
    Set<String> fibres = linksOf(Level.BOTTOM);
    for (Row row : table.sheet().rows()) {
      if (table.isComplete(row, Column.FROM, Column.TO)) {
        Level level = levelOf(table, row, usual);
        String from = table.text(row, Column.FROM).orElseThrow();
        String to = table.text(row, Column.TO).orElseThrow();
        Link link =
            Link.of(nameOf(table, row, linkNames, level, from, to), from, to)
                .withEquipment(equipment(table, row));
        if (table.has(Column.COST)
            && level == Level.BOTTOM
            && table.text(row, Column.COST).isEmpty()) {
          table
              .source()
              .warn(
                  row.line(),
                  "Link " + Text.quote(link.id()) + " has an empty cost, so it costs 1.");
        }
        link = table.number(row, Column.COST).map(link::withCost).orElse(link);
        link = table.number(row, Column.LENGTH).map(link::withLength).orElse(link);
        draft.link(
            level,
            table
                .text(row, Column.ROUTE)
                .map(cell -> split(cell, fibres))
                .map(link::withRoute)
                .orElse(link),
            table.source().place(row.line()));
      }
    }
  }

  private static Equipment equipment(CsvTable table, Row row) {
    Equipment equipment =
        Equipment.none().withInstalled(table.number(row, Column.INSTALLED).orElse(0.0));
    equipment = table.number(row, Column.CEILING).map(equipment::withCeiling).orElse(equipment);
    for (String module :
        Splitter.onPattern("[\\s;|]")
            .omitEmptyStrings()
            .split(table.text(row, Column.MODULES).orElse(""))) {
      List<String> parts = Splitter.on(':').splitToList(module);
      if (parts.size() == 2) {
        equipment =
            equipment.withModule(
                table.numbers().parse(parts.get(0), "module size", row.line()),
                table.numbers().parse(parts.get(1), "module price", row.line()));
      } else {
        table
            .source()
            .error(
                row.line(),
                "The module "
                    + Text.quote(module)
                    + " is not SIZE:PRICE. Write modules as in 10:3 100:20.");
      }
    }
    return equipment;
  }

  /** Reads groups with their members in one cell, or one member to a row. */
  private void readGroups(CsvTable table) {
    Set<String> fibres = linksOf(Level.BOTTOM);
    Set<String> sites =
        draft.layer(Level.BOTTOM).nodes().stream().map(Node::id).collect(toImmutableSet());
    Map<String, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : table.sheet().rows()) {
      if (table.isComplete(row, Column.ID)) {
        groups
            .computeIfAbsent(table.text(row, Column.ID).orElseThrow(), id -> new ArrayList<>())
            .add(row);
      }
    }
    groups.forEach(
        (id, rows) -> {
          BiFunction<Column, Set<String>, List<String>> members =
              (column, known) ->
                  rows.stream()
                      .flatMap(row -> table.text(row, column).stream())
                      .flatMap(cell -> split(cell, known).stream())
                      .toList();
          RiskGroup group =
              RiskGroup.of(id, members.apply(Column.ROUTE, fibres))
                  .withNodes(members.apply(Column.NODES, sites));
          if (group.links().isEmpty() && group.nodes().isEmpty()) {
            table
                .source()
                .error(
                    rows.get(0).line(),
                    "Risk group "
                        + Text.quote(id)
                        + " has no members. List them in a column \"links\" or \"nodes\".");
          }
          draft.riskGroup(group, table.source().place(rows.get(0).line()));
        });
  }

  private void readDemands(CsvTable table, Level usual) {
    Map<Level, Set<String>> links = Maps.toMap(EnumSet.allOf(Level.class), this::linksOf);
    Set<List<String>> seen = new HashSet<>();
    for (Row row : table.sheet().rows()) {
      if (!seen.add(row.cells())) {
        table
            .source()
            .warn(
                row.line(),
                "A row repeats an earlier one. Both are read, and their volumes add up.");
      }
      if (table.isComplete(row, Column.FROM, Column.TO, Column.VOLUME)) {
        Level level = levelOf(table, row, usual);
        String from = table.text(row, Column.FROM).orElseThrow();
        String to = table.text(row, Column.TO).orElseThrow();
        Function<Column, Optional<Tree>> cell =
            column ->
                table
                    .text(row, column)
                    .map(
                        text ->
                            Tree.value(
                                table.source(),
                                row.line(),
                                Text.key(column),
                                text.toLowerCase(Locale.ROOT)));
        BackupLimits limits =
            cell.apply(Column.MAX_HOPS)
                .map(Tree::integer)
                .map(BackupLimits.none()::withMaxHops)
                .orElse(BackupLimits.none());
        limits = table.number(row, Column.MAX_LENGTH).map(limits::withMaxLength).orElse(limits);
        limits = table.number(row, Column.MAX_STRETCH).map(limits::withMaxStretch).orElse(limits);
        Demand demand =
            Demand.of(
                    nameOf(table, row, demandNames, level, from, to),
                    from,
                    to,
                    table.number(row, Column.VOLUME).orElseThrow())
                .withLimits(limits);
        demand =
            table
                .text(row, Column.ROUTE)
                .map(text -> split(text, requireNonNull(links.get(level))))
                .map(demand::withRoute)
                .orElse(demand);
        demand = table.text(row, Column.CLASS).map(demand::withServiceClass).orElse(demand);
        draft.demand(
            level,
            cell.apply(Column.POLICY)
                .flatMap(policy -> policy.parsed(RestorationPolicy::named))
                .map(demand::withPolicy)
                .orElse(demand),
            table.source().place(row.line()));
      }
    }
  }

  private Set<String> linksOf(Level level) {
    return draft.layer(level).links().stream().map(Link::id).collect(toImmutableSet());
  }

  /**
   * Splits a list of names at its punctuation, or else at its spaces, unless the whole is one name.
   */
  private static List<String> split(String cell, Set<String> known) {
    if (known.contains(cell)) {
      return List.of(cell);
    }
    String text = cell.replace("->", ">");
    return Splitter.on(SEPARATORS.matchesAnyOf(text) ? SEPARATORS : CharMatcher.whitespace())
        .trimResults()
        .omitEmptyStrings()
        .splitToList(text);
  }
}
