package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.ElementFields;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.HeaderUnits;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.MemberKind;
import dev.sca.io.internal.draft.NameLists;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.ServiceState;
import dev.sca.io.internal.draft.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the column for each field of a list, by its header and by whether its values fit. Two
 * that both fit, and would give different plans, are refused.
 */
final class ColumnChooser {
  private static final String PER_PERIOD =
      " If each period has a column, give --column HEADER=period-volume for each.";

  private final UnclassifiedSheet sheet;
  private final TableKind kind;
  private final ReadOptions options;
  private final Set<String> nodes;
  private final LayerDraft routedOver;
  private final Set<String> links;
  private final Map<Field, List<Integer>> chosen = new EnumMap<>(Field.class);
  private final Set<Integer> taken = new HashSet<>();

  /**
   * Takes the names that the other inputs use for its nodes, and the layer that its routes name.
   */
  ColumnChooser(
      UnclassifiedSheet sheet,
      TableKind kind,
      ReadOptions options,
      Set<String> nodes,
      LayerDraft routedOver) {
    this.sheet = sheet;
    this.kind = kind;
    this.options = options;
    this.nodes = nodes;
    this.routedOver = routedOver;
    links = routedOver.linkNames().ids();
  }

  /** Returns the columns of each field. Those of the id after the first are other names. */
  Map<Field, List<Integer>> choose() {
    switch (kind) {
      case NODES, TOP_NODES -> chooseForNodes();
      case LINKS, TOP_LINKS -> chooseForLinks();
      case RISK_GROUPS -> chooseForGroups();
      case ROUTES -> chooseForRoutes();
      default -> chooseForDemands();
    }
    return chosen;
  }

  private void chooseForNodes() {
    boolean atSite = kind == TableKind.TOP_NODES || sheet.has(Field.LAYER);
    List<Integer> names =
        new ArrayList<>(
            where(
                free(Field.ID),
                i ->
                    isDeclared(i)
                        || !(Field.RISK_GROUPS.matches(sheet.header(i))
                            || sheet.header(i).plain().equals("group")
                            || (atSite && Field.SITE.matches(sheet.header(i))))));
    if (!atSite || names.isEmpty()) {
      names.addAll(where(free(Field.SITE), i -> !names.contains(i)));
    }
    if (names.stream().noneMatch(this::isDeclared)) {
      names.sort(
          Comparator.comparing((Integer i) -> !isUnique(i) && names.size() > 1)
              .thenComparing(i -> -known(i)));
    }
    take(Field.ID, names);
    require(Field.ID);
    if (atSite) {
      first(Field.SITE);
    }
    Stream.of(Field.X, Field.Y, Field.LAYER).forEach(this::first);
    only(
        Field.TRANSIT,
        where(free(Field.TRANSIT), i -> ElementFields.isTransit(sheet.header(i), sheet.values(i))));
    groups();
    reliability();
    status();
    unit();
  }

  private void chooseForLinks() {
    ends();
    first(Field.LAYER);
    if (kind == TableKind.TOP_LINKS || sheet.has(Field.LAYER)) {
      route();
    }
    List<Integer> names = where(free(Field.ID), this::canName);
    List<Integer> own = where(names, i -> !Field.RISK_GROUPS.matches(sheet.header(i)));
    take(Field.ID, own.isEmpty() ? where(names, this::givesEachItsOwnDuct) : own);
    first(Field.TWIN);
    groups();
    reliability();
    Stream.of(
            Field.FIXED_COST,
            Field.INSTALLED_CHANNELS,
            Field.METRIC,
            Field.REVERSE_METRIC,
            Field.COST,
            Field.LENGTH,
            Field.INSTALLED,
            Field.CEILING,
            Field.MAX_UTILISATION)
        .forEach(this::figure);
    only(Field.MODULES, free(Field.MODULES));
    only(Field.COUNT, where(free(Field.COUNT), this::isDeclared));
    status();
    unit();
  }

  private void chooseForRoutes() {
    Stream.of(Field.ID, Field.ROUTE)
        .forEach(field -> take(field, where(free(field), this::isDeclared)));
    only(Field.HOP, where(free(Field.HOP), sheet::hasFigures));
    require(Field.ID);
    if (columns(Field.ROUTE).isEmpty()) {
      ends();
    }
  }

  private void status() {
    take(
        Field.STATUS,
        where(
            IntStream.range(0, sheet.headers().size()).boxed().toList(),
            i -> !taken.contains(i) && ServiceState.isColumn(sheet.header(i), sheet.values(i))));
  }

  /** Returns whether no two links share a duct, so that the ducts can serve as their names. */
  private boolean givesEachItsOwnDuct(int column) {
    return sheet.values(column).stream()
            .filter(cell -> !Entry.isNothing(cell) && cell.matches("[^\\s;|,/+&]+|\\p{L}+ \\d+"))
            .map(cell -> cell.toLowerCase(Locale.ROOT).replace(" ", ""))
            .distinct()
            .count()
        == sheet.rows().size();
  }

  private void chooseForGroups() {
    List<Integer> members =
        where(
            free(Field.LINKS),
            i ->
                isDeclared(i)
                    || TableFeatures.isRoute(sheet, i, links)
                    || !sheet.header(i).plain().endsWith("s"));
    members =
        preferring(
            members,
            i ->
                sheet.values(i).stream()
                    .anyMatch(cell -> !CellNumbers.isFigure(cell) || links.contains(cell)));
    // Further columns hold more members if they have the same header, or name known links.
    List<Integer> best = members.stream().limit(1).toList();
    take(
        Field.LINKS,
        where(
            members,
            i ->
                best.contains(i)
                    || isNumberedLike(best.get(0), i)
                    || (!sheet.values(i).isEmpty()
                        && !sheet.hasFigures(i)
                        && sheet.values(i).stream().allMatch(links::contains))));
    List<Integer> sites = free(Field.NODES);
    take(Field.NODES, where(sites, i -> isNumberedLike(sites.get(0), i)));
    topMembers();
    reliability();
    List<Integer> names =
        Stream.concat(free(Field.ID).stream(), free(Field.RISK_GROUPS).stream())
            .distinct()
            .toList();
    boolean oneToARow =
        columns(Field.LINKS).stream().noneMatch(i -> sheet.header(i).plain().endsWith("s"));
    if (oneToARow && names.stream().noneMatch(this::isDeclared)) {
      names = preferring(names, i -> Field.RISK_GROUPS.matches(sheet.header(i)));
    }
    take(Field.ID, names.stream().limit(1).toList());
    require(Field.ID);
    unit();
    if (columns(Field.LINKS).isEmpty() && columns(Field.TOP_LINKS).isEmpty()) {
      take(
          Field.LINKS,
          where(
                  free(Field.ID),
                  i -> !sheet.values(i).isEmpty() && links.containsAll(sheet.values(i)))
              .stream()
              .limit(1)
              .toList());
    }
  }

  /** One router beside a card's links is where the card sits, and does not fail with it. */
  private void topMembers() {
    Predicate<Integer> plural = i -> isDeclared(i) || sheet.header(i).plain().endsWith("s");
    for (Field field : List.of(Field.TOP_LINKS, Field.ROUTERS)) {
      boolean alone =
          Stream.of(MemberKind.values()).allMatch(member -> columns(member.field()).isEmpty());
      boolean named = free(Field.RISK_GROUPS).size() + free(Field.ID).size() > free(field).size();
      take(
          field,
          where(
              free(field), i -> plural.test(i) || (named && (alone || field == Field.TOP_LINKS))));
    }
  }

  private void reliability() {
    figure(Field.MTBF);
    figure(Field.MTTR);
    only(
        Field.AVAILABILITY,
        where(
            free(Field.AVAILABILITY),
            i ->
                isDeclared(i)
                    || sheet.hasFigures(i)
                    || sheet.values(i).stream().anyMatch(cell -> cell.endsWith("%"))));
  }

  /** Returns whether two headers are the same but for a number, as "hop 1" and "hop 2" are. */
  private boolean isNumberedLike(int a, int b) {
    return (isDeclared(a) && isDeclared(b))
        || Stream.of(a, b)
                .map(i -> sheet.header(i).plain().replaceFirst("\\d+$", ""))
                .distinct()
                .count()
            == 1;
  }

  private void volumes() {
    take(Field.PERIOD_VOLUME, sheet.columnsFor(Field.PERIOD_VOLUME));
    if (columns(Field.PERIOD_VOLUME).isEmpty()) {
      figure(Field.VOLUME);
      require(Field.VOLUME);
      period();
      return;
    }
    for (int column : columnsLeft()) {
      Header header = sheet.header(column);
      if (sheet.hasFigures(column)
          && Field.of(header)
              .filter(field -> field != Field.VOLUME && field != Field.PERIOD)
              .isEmpty()
          && !Row.isTotal(header.text())) {
        throw sheet
            .source()
            .fatal(
                sheet.line(),
                "The table has a column for each period, and "
                    + Text.quote(header.text())
                    + " could be one more. Say so with --column "
                    + Text.quote(header.text() + "=" + Text.key(Field.PERIOD_VOLUME))
                    + ", or leave it out with --column "
                    + Text.quote(header.text() + "=ignored")
                    + ".");
      }
    }
  }

  /** Takes the columns that the caller chose, which name a period together, or else the one. */
  private void period() {
    List<Integer> candidates =
        where(
            free(Field.PERIOD),
            i ->
                !sheet.values(i).isEmpty()
                    && (Field.PERIOD.isSurely(sheet.header(i)) || repeatsPairs(i)));
    if (!candidates.isEmpty() && isDeclared(candidates.get(0))) {
      take(Field.PERIOD, candidates);
      return;
    }
    only(
        Field.PERIOD,
        where(
            candidates,
            i -> i == candidates.get(0).intValue() || !correspond(candidates.get(0), i)));
    for (int column : columns(Field.PERIOD)) {
      if (pairs() == sheet.rows().size() && new HashSet<>(sheet.values(column)).size() > 1) {
        sheet
            .source()
            .warn(
                sheet.line(),
                "No pair of nodes has traffic in two periods, and traffic of different periods"
                    + " shares capacity. If it does occur together, give --column "
                    + Text.quote(sheet.header(column).text() + "=ignored")
                    + ".");
      }
    }
  }

  /**
   * Returns whether most pairs recur under each of a column's values, as in a series of matrices.
   */
  private boolean repeatsPairs(int column) {
    long times = new HashSet<>(sheet.values(column)).size();
    long cells =
        sheet.rows().stream()
            .map(row -> List.of(cell(row, Field.FROM), cell(row, Field.TO), row.cell(column)))
            .distinct()
            .count();
    return times > 1 && pairs() > 1 && 4 * cells > 3 * times * pairs();
  }

  private long pairs() {
    return sheet.rows().stream()
        .map(row -> List.of(cell(row, Field.FROM), cell(row, Field.TO)))
        .distinct()
        .count();
  }

  private void chooseForDemands() {
    ends();
    volumes();
    take(Field.ID, where(free(Field.ID), this::canName).stream().limit(1).toList());
    route();
    Stream.of(Field.LAYER, Field.CLASS, Field.DIVERSE_GROUP).forEach(this::first);
    List<Integer> policies =
        where(
            free(Field.POLICY),
            i ->
                Field.POLICY.isSurely(sheet.header(i))
                    || sheet.values(i).stream().allMatch(ElementFields::isPolicy));
    only(Field.POLICY, where(policies, i -> isNumberedLike(policies.get(0), i)));
    Field.LIMITS.forEach(this::figure);
    // Beside the rate of one circuit, a quantity multiplies it. Beside a volume it may not.
    boolean isRate =
        columns(Field.VOLUME).stream()
            .anyMatch(
                i -> sheet.header(i).stem().matches("(bit|line|service|unit)?(rate|bandwidth|bw)"));
    only(
        Field.COUNT,
        where(
            free(Field.COUNT),
            i -> isDeclared(i) || (isRate && !sheet.header(i).plain().equals("count"))));
    status();
    unit();
  }

  private void ends() {
    for (Field end : List.of(Field.FROM, Field.TO)) {
      List<Integer> candidates = free(end);
      if (candidates.size() > 1 && !isDeclared(candidates.get(0))) {
        Set<String> opposite =
            new TableFeatures(sheet).values(end == Field.FROM ? Field.TO : Field.FROM);
        candidates =
            preferring(
                candidates, i -> !sheet.values(i).isEmpty() && nodes.containsAll(sheet.values(i)));
        // In a list of cables, a termination is a port of the device beside it.
        candidates =
            preferring(
                candidates, i -> !sheet.header(i).plain().matches("termination.|.termination"));
        candidates =
            preferring(candidates, i -> sheet.values(i).stream().anyMatch(opposite::contains));
        candidates = preferring(candidates, i -> end.rank(sheet.header(i)) < Field.LOOSE);
        candidates = preferring(candidates, i -> isCanonical(end, i));
        int best = candidates.get(0);
        // An id and a name of the same nodes are one reading.
        candidates =
            where(
                candidates,
                i ->
                    i == best
                        || !correspond(best, i)
                        || sheet.header(i).plain().equals(sheet.header(best).plain()));
      }
      only(end, candidates);
      require(end);
    }
  }

  /** A column of yes and no says whether a link is in a duct, and not in which. */
  private void groups() {
    take(
        Field.RISK_GROUPS,
        where(
            free(Field.RISK_GROUPS),
            i ->
                isDeclared(i)
                    || sheet.values(i).isEmpty()
                    || !sheet.values(i).stream()
                        .allMatch(cell -> cell.matches("(?i)yes|no|true|false"))));
  }

  private void route() {
    List<Integer> candidates =
        where(free(Field.ROUTE), i -> TableFeatures.isRoute(sheet, i, links));
    if (candidates.isEmpty() && kind == TableKind.TOP_LINKS) {
      candidates =
          where(
              columnsLeft(),
              i ->
                  sheet.header(i).plain().matches("(fib(re|er)|span)(ids?)?|sites|nodes")
                      && !sheet.values(i).isEmpty()
                      && sheet.values(i).stream().allMatch(this::listsKnown));
    }
    candidates = preferring(candidates, i -> sheet.values(i).stream().anyMatch(this::listsKnown));
    if (!candidates.isEmpty()) {
      int best = candidates.get(0);
      // A route may have a column for each hop, in the order of their numbers.
      take(
          Field.ROUTE,
          IntStream.range(0, sheet.headers().size())
              .filter(
                  i ->
                      i == best
                          || (!taken.contains(i)
                              && Field.ROUTE.matches(sheet.header(i))
                              && isNumberedLike(best, i)))
              .boxed()
              .sorted(
                  Comparator.comparing(
                      i -> Strings.padStart(sheet.header(i).plain().replaceAll("\\D", ""), 3, '0')))
              .toList());
    }
  }

  private boolean listsKnown(String cell) {
    return NameLists.split(cell, this::isKnown).stream().allMatch(this::isKnown);
  }

  private List<Integer> columnsLeft() {
    return IntStream.range(0, sheet.headers().size())
        .filter(i -> !taken.contains(i) && !isDeclared(i))
        .boxed()
        .toList();
  }

  private boolean isKnown(String name) {
    return routedOver.linkNames().knows(name)
        || routedOver.nodeNames().knows(name)
        || nodes.contains(name);
  }

  private void figure(Field field) {
    List<Integer> candidates =
        where(free(field), i -> field.isSurely(sheet.header(i)) || sheet.hasFigures(i));
    if (candidates.isEmpty()) {
      candidates =
          where(
              columnsLeft(),
              i -> field.onRequest(sheet.header(i)).filter(options::uses).isPresent());
    }
    candidates = preferring(candidates, sheet::hasFigures);
    candidates = preferring(candidates, i -> !numbersRows(i));
    // A header with a unit is as plain a claim as the field's own name.
    candidates =
        preferring(candidates, i -> field.rank(sheet.header(i)) < Field.LOOSE || isMeasured(i));
    if (candidates.stream().anyMatch(i -> isCanonical(field, i))) {
      boolean measured = candidates.stream().anyMatch(i -> isCanonical(field, i) && isMeasured(i));
      candidates =
          where(
              candidates,
              i ->
                  isCanonical(field, i)
                      || (!measured && isMeasured(i) && field.rank(sheet.header(i)) < Field.LOOSE));
    }
    only(field, candidates);
  }

  /** Takes the columns of units, except those that are about a column that is not read. */
  private void unit() {
    Set<String> unread =
        columnsLeft().stream().map(i -> sheet.header(i).plain()).collect(toImmutableSet());
    take(
        Field.UNIT,
        where(
            sheet.columnsFor(Field.UNIT),
            i -> {
              String subject = sheet.header(i).withoutUnitWord().plain();
              boolean isAboutFigure =
                  !subject.isEmpty()
                      && chosen.keySet().stream()
                          .filter(Field::isNumeric)
                          .flatMap(field -> columns(field).stream())
                          .anyMatch(j -> sheet.header(j).plain().contains(subject));
              return !taken.contains(i)
                  && (isDeclared(i)
                      || isAboutFigure
                      || ((subject.isEmpty() || !unread.contains(subject))
                          && sheet.values(i).stream().anyMatch(Unit::isUnit)));
            }));
    // A column of nothing but units is one, whatever its header.
    List<Integer> unnamed =
        where(
            columnsLeft(),
            i ->
                !Field.UNIT.matches(sheet.header(i))
                    && !sheet.values(i).isEmpty()
                    && sheet.values(i).stream()
                        .allMatch(cell -> cell.matches("(?i)km|mi|miles|[kmgt](bps|b(it)?/s)")));
    take(Field.UNIT, Stream.concat(columns(Field.UNIT).stream(), unnamed.stream()).toList());
  }

  /** Returns a field's columns that are not yet taken: those that the caller chose, if any. */
  private List<Integer> free(Field field) {
    List<Integer> free = where(sheet.columnsFor(field), i -> !taken.contains(i));
    return field == Field.RISK_GROUPS ? free : preferring(free, this::isDeclared);
  }

  private List<Integer> columns(Field field) {
    return chosen.getOrDefault(field, List.of());
  }

  private void take(Field field, List<Integer> columns) {
    if (!columns.isEmpty()) {
      chosen.put(field, List.copyOf(columns));
      taken.addAll(columns);
    }
  }

  /** Takes the best column, unless another has the very same header. */
  private void first(Field field) {
    List<Integer> candidates = free(field);
    only(
        field,
        where(
            candidates,
            i -> sheet.header(i).plain().equals(sheet.header(candidates.get(0)).plain())));
  }

  /** Takes a field's one column, and refuses two that say different things. */
  private void only(Field field, List<Integer> candidates) {
    for (int candidate : candidates) {
      if (!agree(candidates.get(0), candidate)) {
        String best = sheet.header(candidates.get(0)).text();
        boolean alike = best.equalsIgnoreCase(sheet.header(candidate).text());
        throw sheet
            .source()
            .fatal(
                sheet.line(),
                "Two columns could be "
                    + Text.quote(Text.key(field))
                    + ": "
                    + Text.quote(best)
                    + " and "
                    + Text.quote(sheet.header(candidate).text())
                    + ". Remove one, or choose, as with --column "
                    + Text.quote(
                        (alike
                                ? sheet.source().stem() + ":" + (candidate + 1)
                                : sheet.header(candidate).text())
                            + "="
                            + Text.key(field))
                    + "."
                    + (field == Field.VOLUME ? PER_PERIOD : ""));
      }
    }
    take(field, candidates.stream().limit(1).toList());
  }

  private void require(Field field) {
    if (columns(field).isEmpty()) {
      throw sheet
          .source()
          .fatal(
              sheet.line(),
              "The table is taken as "
                  + Text.key(kind)
                  + ", and has no column "
                  + Text.quote(Text.key(field))
                  + ". Head one of its columns "
                  + Text.some(field.names())
                  + ", or say which it is with --column HEADER="
                  + Text.key(field)
                  + ". If it is another kind of table, say so with --read-as."
                  + (field == Field.VOLUME ? PER_PERIOD : ""));
    }
  }

  private static List<Integer> where(List<Integer> columns, Predicate<Integer> test) {
    return columns.stream().filter(test).toList();
  }

  /** Returns those that pass a test, or all if none does. */
  private static List<Integer> preferring(List<Integer> columns, Predicate<Integer> test) {
    List<Integer> passed = columns.size() < 2 ? columns : where(columns, test);
    return passed.isEmpty() ? columns : passed;
  }

  private boolean isDeclared(int column) {
    return sheet.header(column).isDeclared();
  }

  private boolean isCanonical(Field field, int column) {
    return field.rank(sheet.header(column)) <= 1;
  }

  private boolean isMeasured(int column) {
    return sheet.header(column).units().isMeasured()
        || sheet.header(column).plain().contains("unit");
  }

  private long known(int column) {
    return sheet.values(column).stream().distinct().filter(nodes::contains).count();
  }

  private boolean isUnique(int column) {
    List<String> values = sheet.values(column);
    return new HashSet<>(values).size() == values.size();
  }

  /**
   * Returns whether a column can name the rows: each once, or once in each direction, layer or risk
   * group.
   */
  private boolean canName(int column) {
    if (Field.ID.rank(sheet.header(column)) <= 2) {
      return true;
    }
    Map<List<String>, List<String>> seen = new HashMap<>();
    boolean isLinks = kind == TableKind.LINKS || kind == TableKind.TOP_LINKS;
    List<Integer> groups = sheet.columnsFor(Field.RISK_GROUPS);
    Set<List<String>> links = new HashSet<>();
    for (Row row : sheet.rows()) {
      if (isLinks
          && !groups.isEmpty()
          && !groups.contains(column)
          && !links.add(row.cellsOtherThan(groups))) {
        continue;
      }
      String from = cell(row, Field.FROM);
      String to = cell(row, Field.TO);
      List<String> earlier =
          seen.put(
              List.of(
                  row.cell(column),
                  columns(Field.PERIOD).stream().map(row::cell).collect(joining(" ")),
                  sheet.columnsFor(Field.LAYER).stream().map(row::cell).findFirst().orElse("")),
              List.of(from, to));
      if (!row.cell(column).isEmpty()
          && earlier != null
          && !(earlier.equals(List.of(to, from)) && isLinks)) {
        return false;
      }
    }
    return true;
  }

  private String cell(Row row, Field field) {
    return row.cell(columns(field).get(0));
  }

  private boolean numbersRows(int column) {
    List<String> values = sheet.values(column);
    int start = values.isEmpty() || !values.get(0).equals("0") ? 1 : 0;
    return values.size() > 1
        && !isMeasured(column)
        && sheet.header(column).plain().equals("demand")
        && IntStream.range(0, values.size())
            .allMatch(i -> values.get(i).equals(Integer.toString(start + i)));
  }

  private boolean correspond(int a, int b) {
    long pairs =
        sheet.rows().stream().map(row -> List.of(row.cell(a), row.cell(b))).distinct().count();
    return Stream.of(a, b)
        .allMatch(i -> sheet.rows().stream().map(row -> row.cell(i)).distinct().count() == pairs);
  }

  /** Returns whether two columns say the same, each in its own unit and to within its rounding. */
  private boolean agree(int a, int b) {
    double ratio = size(b) / size(a);
    return a == b
        || sheet.rows().stream()
            .allMatch(
                row -> {
                  if (ratio == 1 || row.cell(a).isEmpty()) {
                    return row.cell(a).equals(row.cell(b));
                  }
                  Optional<Double> first = CellNumbers.roughly(row.cell(a));
                  Optional<Double> second = CellNumbers.roughly(row.cell(b));
                  return first.isPresent()
                      && second.isPresent()
                      && Math.abs(first.get() - ratio * second.get()) <= 0.02 * first.get();
                });
  }

  private double size(int column) {
    HeaderUnits units = sheet.header(column).units();
    return units.scale()
        * units.known().values().stream()
            .mapToDouble(unit -> unit.size().doubleValue())
            .findFirst()
            .orElse(1);
  }
}
