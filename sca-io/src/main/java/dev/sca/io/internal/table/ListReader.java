package dev.sca.io.internal.table;

import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Elements;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.Memberships;
import dev.sca.io.internal.draft.NameIndex;
import dev.sca.io.internal.draft.NameLists;
import dev.sca.io.internal.draft.NetworkDraft;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Adds the rows of a list to a network. */
final class ListReader {
  private final Table table;
  private final NetworkDraft draft;

  ListReader(Table table, NetworkDraft draft) {
    this.table = table;
    this.draft = draft;
  }

  private Level levelOf(Entry entry, Level usual) {
    Level level =
        entry
            .text(Field.LAYER)
            .map(
                text -> {
                  String name = text.toLowerCase(Locale.ROOT);
                  if (!name.matches("top|ip|logical|bottom|fibre|fiber|optical|physical|wdm")) {
                    entry.error("The layer is " + Text.quote(text) + ". Write top or bottom.");
                  }
                  return name.matches("top|ip|logical") ? Level.TOP : Level.BOTTOM;
                })
            .orElse(usual);
    if (level == Level.TOP) {
      draft.addTopLayer();
    }
    return level;
  }

  private String end(Entry entry, Field field, Level level) {
    return draft.nodeNamed(level, entry.text(field).orElseThrow(), entry.place());
  }

  void readNodes(Level usual) {
    for (Row row : table.rowsWith(Field.ID)) {
      Entry entry = table.entry(row);
      Level level = levelOf(entry, usual);
      Node node = Node.of(table.name(row).orElseThrow());
      if (level == Level.TOP) {
        node =
            node.withSite(
                draft.nodeNamed(
                    Level.BOTTOM, entry.text(Field.SITE).orElse(node.id()), entry.place()));
      }
      Optional<Double> x = entry.number(Field.X);
      Optional<Double> y = entry.number(Field.Y);
      if (x.isPresent() != y.isPresent()) {
        entry.warn("Node " + Text.quote(node.id()) + " has only one coordinate, which is ignored.");
      }
      draft.node(
          level,
          x.isPresent() && y.isPresent() ? node.withPosition(x.get(), y.get()) : node,
          entry.place());
      String id = node.id();
      entry.texts(Field.ID).forEach(name -> draft.layer(level).nodeNames().alias(name, id));
      groupsOf(entry, level).forEach(cell -> draft.memberships().addNode(id, cell, entry.place()));
    }
  }

  private static List<String> groupsOf(Entry entry, Level level) {
    List<String> cells = entry.texts(Field.RISK_GROUPS);
    if (level == Level.TOP && !cells.isEmpty()) {
      entry.warn("The risk groups of the top layer's rows are ignored. Give them to the bottom's.");
      return List.of();
    }
    return cells;
  }

  void readLinks(Level usual) {
    for (Row row : table.rowsWith(Field.FROM, Field.TO)) {
      Entry entry = table.entry(row);
      Level level = levelOf(entry, usual);
      LayerDraft layer = draft.layer(level);
      String from = end(entry, Field.FROM, level);
      String to = end(entry, Field.TO, level);
      List<String> names = new ArrayList<>(entry.texts(Field.ID));
      names.addAll(entry.texts(Field.TWIN));
      // A row that runs back under the same name, or names that row, is its other direction.
      Optional<String> twin = layer.twinUnder(names, from, to);
      Optional<String> own = table.name(row);
      String id =
          own.isPresent() && !own.equals(twin)
              ? own.get()
              : layer.linkNames().unused(own.orElse(from + "-" + to));
      draft.link(
          level,
          Elements.link(
              Link.of(id, from, to), entry, table.has(Field.COST) && level == Level.BOTTOM),
          entry.place());
      if (from.equals(to)) {
        continue;
      }
      if (twin.isPresent()) {
        layer.pair(twin.get(), id);
      } else {
        layer.awaitTwin(id, names, from, to);
      }
      entry
          .texts(Field.ID)
          .forEach(
              name ->
                  layer
                      .linkNames()
                      .alias(name, twin.filter(first -> layer.linkNames().knows(name)).orElse(id)));
      groupsOf(entry, level).forEach(cell -> draft.memberships().addLink(id, cell, entry.place()));
    }
  }

  /** Reads groups with their members in one cell, or one member to a row. */
  void readGroups() {
    LayerDraft bottom = draft.layer(Level.BOTTOM);
    Map<String, List<Entry>> groups = new LinkedHashMap<>();
    for (Row row : table.rowsWith(Field.ID)) {
      Entry entry = table.entry(row);
      String id = table.name(row).orElseThrow();
      Optional<String> link = entry.text(Field.LINKS).filter(bottom.linkNames()::knows);
      boolean listsGroups =
          Field.RISK_GROUPS.matches(table.sheet().header(table.columns(Field.ID).get(0)))
              && Memberships.isList(id);
      if (link.isPresent() && listsGroups && !table.has(Field.NODES)) {
        draft.memberships().addLink(link.get(), id, entry.place());
      } else {
        groups.computeIfAbsent(id, first -> new ArrayList<>()).add(entry);
      }
    }
    groups.forEach(
        (id, entries) -> {
          RiskGroup group =
              RiskGroup.of(id, members(entries, Field.LINKS, bottom.linkNames()))
                  .withNodes(members(entries, Field.NODES, bottom.nodeNames()));
          draft.riskGroup(group, entries.get(0).place());
          draft.memberships().expectMembers(id, entries.get(0).place());
        });
  }

  private static List<String> members(List<Entry> entries, Field field, NameIndex known) {
    return entries.stream()
        .flatMap(
            entry ->
                entry.texts(field).stream()
                    .flatMap(cell -> NameLists.split(cell, known::knows).stream())
                    .map(name -> known.idOf(name, entry.place())))
        .toList();
  }

  void readDemands(Level usual) {
    Map<Level, Set<String>> earlier = new EnumMap<>(Level.class);
    Set<List<String>> seen = new HashSet<>();
    for (Row row : table.rowsWith(Field.FROM, Field.TO, Field.VOLUME)) {
      Entry entry = table.entry(row);
      if (!seen.add(row.cells())) {
        entry.warn("A row repeats an earlier one. Both are read, and their volumes add up.");
      }
      Level level = levelOf(entry, usual);
      NameIndex names = draft.layer(level).demandNames();
      Set<String> ofOtherFiles = earlier.computeIfAbsent(level, first -> Set.copyOf(names.ids()));
      String from = end(entry, Field.FROM, level);
      String to = end(entry, Field.TO, level);
      Optional<String> own = table.name(row);
      String id =
          own.filter(name -> !ofOtherFiles.contains(name))
              .orElseGet(() -> names.unused(own.orElse(from + "-" + to)));
      draft.demand(
          level,
          Elements.demand(Demand.of(id, from, to, entry.number(Field.VOLUME).orElseThrow()), entry),
          entry.place());
    }
  }
}
