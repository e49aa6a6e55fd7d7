package dev.sca.io.internal.table;

import com.google.common.base.Strings;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Node;
import dev.sca.core.Reliability;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.ElementFields;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.MemberKind;
import dev.sca.io.internal.draft.NameIndex;
import dev.sca.io.internal.draft.NameLists;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ParallelLinkCheck;
import dev.sca.io.internal.draft.Periods;
import dev.sca.io.internal.draft.RiskGroupMemberships;
import dev.sca.io.internal.draft.ServiceState;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Adds the rows of a list to a network. */
final class ListReader {
  private static final Pattern RANGE =
      Pattern.compile("(?<![\\w-])(\\p{L}*+)(\\d{1,9}) ?[-–] ?\\1(\\d{1,9})(?![\\w-])");

  private final ClassifiedTable table;
  private final NetworkDraft draft;

  ListReader(ClassifiedTable table, NetworkDraft draft) {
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
      if (isLeftOut(entry, level, table.name(row).orElseThrow())) {
        entry.texts(Field.ID).forEach(draft.layer(level).nodeNames()::leaveOut);
        continue;
      }
      Node node = ElementFields.node(Node.of(table.name(row).orElseThrow()), entry);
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
      addToGroups(MemberKind.node(level), id, entry);
    }
  }

  private boolean isLeftOut(Entry node, Level level, String id) {
    if (level == Level.TOP
        && draft.layer(Level.BOTTOM).nodeNames().isLeftOut(node.text(Field.SITE).orElse(id))) {
      node.omit(
          "Routers at sites that are left out are left out too", id, "Check the sites' status.");
      return true;
    }
    return ServiceState.leavesOut(node, level == Level.TOP ? "Router" : "Node", id);
  }

  private void addToGroups(MemberKind kind, String id, Entry entry) {
    entry
        .texts(Field.RISK_GROUPS)
        .forEach(cell -> draft.memberships().add(kind, id, cell, entry.place()));
  }

  void readLinks(Level usual) {
    ParallelLinkCheck parallels = new ParallelLinkCheck(draft);
    Map<List<String>, String> named = new HashMap<>();
    for (Row row : table.rowsWith(Field.FROM, Field.TO)) {
      Entry entry = table.entry(row);
      Level level = levelOf(entry, usual);
      List<String> withoutGroups = row.cellsOtherThan(table.columns(Field.RISK_GROUPS));
      String repeated = named.get(withoutGroups);
      if (repeated != null) {
        entry.warn(
            "Rows that have one name and differ at most in their risk groups are read as one"
                + " link.");
        addToGroups(MemberKind.link(level), repeated, entry);
        continue;
      }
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
      if (draft.leavesOut(level, Link.of(id, from, to), entry)) {
        continue;
      }
      Link link =
          ElementFields.link(
              Link.of(id, from, to), entry, table.has(Field.COST) && level == Level.BOTTOM);
      draft.link(level, link, entry.place());
      if (level == Level.BOTTOM
          && draft.settings().countsChannels()
          && ElementFields.hasTrafficUnit(entry)) {
        draft
            .diagnostics()
            .errorOnce(
                entry.place(),
                "Fibres are counted in channels, and this capacity has a unit of traffic. Give it"
                    + " in channels with no unit, or leave out --channels.");
      }
      if (from.equals(to)) {
        continue;
      }
      // A row number does not tell two links of one length apart.
      boolean isRowNumber = id.matches("\\d+") && link.length().isPresent();
      parallels.add(level, link, own.isPresent() && !table.isNamedByGroups() && !isRowNumber);
      if (table.isNamedByGroups()) {
        entry
            .texts(Field.ID)
            .forEach(
                name ->
                    draft
                        .memberships()
                        .addOwnName(MemberKind.link(level), id, name, entry.place()));
      } else if (own.isPresent()) {
        named.put(withoutGroups, id);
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
      addToGroups(MemberKind.link(level), id, entry);
    }
    parallels.warn();
  }

  /** Reads groups with their members in one cell, or one member to a row. */
  void readGroups() {
    Map<String, List<Entry>> groups = new LinkedHashMap<>();
    for (Row row : table.rowsWith(Field.ID)) {
      Entry entry = table.entry(row);
      String id = NameLists.withoutZeroDecimals(table.name(row).orElseThrow());
      boolean listsGroups =
          Field.RISK_GROUPS.matches(table.sheet().header(table.columns(Field.ID).get(0)))
              && RiskGroupMemberships.isList(id);
      ListMultimap<MemberKind, String> members = members(List.of(entry));
      if (listsGroups
          && members.size() == 1
          && ElementFields.reliability(entry).equals(Reliability.unknown())) {
        members.entries().removeIf(member -> isLeftOut(member.getKey(), member.getValue()));
        members.forEach((kind, member) -> draft.memberships().add(kind, member, id, entry.place()));
      } else {
        groups.computeIfAbsent(id, first -> new ArrayList<>()).add(entry);
      }
    }
    groups.forEach(
        (id, entries) -> {
          ListMultimap<MemberKind, String> members = members(entries);
          boolean listsAny = !members.isEmpty();
          members.entries().removeIf(member -> isLeftOut(member.getKey(), member.getValue()));
          if (!members.isEmpty() || !listsAny) {
            draft.riskGroup(
                MemberKind.group(id, reliability(id, entries), members::get),
                entries.get(0).place());
            draft.memberships().expectMembers(id, entries.get(0).place());
          }
        });
  }

  private boolean isLeftOut(MemberKind kind, String name) {
    return !kind.namesIn(draft).knows(name)
        && Stream.of(kind, kind.inTopLayer())
            .anyMatch(layer -> layer.namesIn(draft).isLeftOut(name));
  }

  /** Refuses f1-f4 where f2 is a link too, since it could list two members or four. */
  private static void refuseRange(Entry entry, String cell, NameIndex names) {
    for (MatchResult range : RANGE.matcher(cell).results().toList()) {
      int next = Integer.parseInt(range.group(2)) + 1;
      if (!names.knows(range.group())
          && next < Integer.parseInt(range.group(3))
          && names.knows(
              range.group(1)
                  + Strings.padStart(Integer.toString(next), range.group(2).length(), '0'))) {
        entry.error(
            Text.quote(range.group())
                + " could be a range of members. List each one, separated by \";\".");
      }
    }
  }

  /** Returns the members that rows list. A link or node that only the top layer has is of it. */
  private ListMultimap<MemberKind, String> members(List<Entry> entries) {
    ListMultimap<MemberKind, String> members = ArrayListMultimap.create();
    for (MemberKind listed : MemberKind.values()) {
      NameIndex own = listed.namesIn(draft);
      NameIndex above = listed.inTopLayer().namesIn(draft);
      for (Entry entry : entries) {
        for (String cell : entry.texts(listed.field())) {
          refuseRange(entry, cell, own);
          for (String name :
              NameLists.split(
                  cell, word -> own.knows(word) || above.knows(word) || isLeftOut(listed, word))) {
            MemberKind kind = !own.knows(name) && above.knows(name) ? listed.inTopLayer() : listed;
            members.put(kind, kind.namesIn(draft).idOf(name, entry.place()));
          }
        }
      }
    }
    return members;
  }

  private static Reliability reliability(String group, List<Entry> entries) {
    Reliability stated = Reliability.unknown();
    for (Entry entry : entries) {
      Reliability own = ElementFields.reliability(entry);
      if (stated.equals(Reliability.unknown())) {
        stated = own;
      } else if (!own.equals(Reliability.unknown()) && !own.equals(stated)) {
        entry.error(
            "Risk group "
                + Text.quote(group)
                + " has another mtbf or mttr in an earlier row. Make them alike, or give them"
                + " once.");
      }
    }
    return stated;
  }

  void readDemands(Level usual, Periods.Origin origin) {
    Map<Level, Set<String>> earlier = new EnumMap<>(Level.class);
    Set<List<String>> seen = new HashSet<>();
    for (Row row : table.rowsWith(Field.FROM, Field.TO, Field.VOLUME, Field.PERIOD)) {
      Entry entry = table.entry(row);
      if (!seen.add(row.cells())) {
        entry.warn("A row repeats an earlier one. Both are read, and their volumes add up.");
      }
      Level level = levelOf(entry, usual);
      String from = end(entry, Field.FROM, level);
      String to = end(entry, Field.TO, level);
      Optional<String> own = table.name(row);
      if (ServiceState.leavesOut(entry, "Demand", own.orElse(from + "-" + to))) {
        own.ifPresent(draft.layer(level).demandNames()::leaveOut);
        continue;
      }
      double volume = entry.number(Field.VOLUME).orElse(0.0);
      Demand demand =
          ElementFields.demand(Demand.of(own.orElse(from + "-" + to), from, to, volume), entry);
      Optional<String> period = entry.texts(Field.PERIOD).stream().reduce((a, b) -> a + " " + b);
      if (table.has(Field.PERIOD_VOLUME)) {
        readVolumes(row, level, origin, demand);
      } else if (period.isPresent() || origin.period().isPresent()) {
        draft.periods().add(level, origin, period, demand, entry.place());
      } else {
        NameIndex names = draft.layer(level).demandNames();
        Set<String> ofOtherFiles = earlier.computeIfAbsent(level, first -> Set.copyOf(names.ids()));
        String id =
            own.filter(name -> !ofOtherFiles.contains(name))
                .orElseGet(() -> names.unused(demand.id()));
        draft.demand(level, ElementFields.renamed(demand, id), entry.place());
      }
    }
  }

  /** Reads a row with a column for each period. */
  private void readVolumes(Row row, Level level, Periods.Origin origin, Demand demand) {
    for (int column : table.columns(Field.PERIOD_VOLUME)) {
      Entry entry = table.entry(row, column);
      String period = PeriodNames.of(table.sheet().header(column));
      Optional<Double> volume = entry.number(Field.VOLUME);
      if (volume.isEmpty()) {
        entry.warn("An empty cell under a period is read as no traffic.");
      }
      draft
          .periods()
          .add(
              level,
              origin,
              Optional.of(period),
              demand.withVolume(volume.orElse(0.0)),
              entry.place());
    }
  }
}
