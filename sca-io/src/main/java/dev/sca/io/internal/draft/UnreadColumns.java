package dev.sca.io.internal.draft;

import static com.google.common.collect.ImmutableSet.toImmutableSet;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multiset;
import com.google.common.collect.SetMultimap;
import dev.sca.core.Level;
import dev.sca.core.RiskGroup;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Looks at the columns and graph attributes that no field was read from. Their headers and values
 * decide what the user is told about them.
 *
 * <p>One that could hide a loss or a shortage is refused, with the flags that settle it. One that
 * could only change a cost or a preference gets a warning. The rest are listed in one line. They
 * are judged last, when the names of all links and groups are known.
 */
public final class UnreadColumns {
  /**
   * A column or attribute.
   *
   * @param table the name of its file or sheet
   * @param read the fields that its table does give
   * @param values its cells that hold something other than their own row's name
   */
  public record Column(
      String table,
      String place,
      TableKind kind,
      Set<Field> read,
      Header header,
      List<String> values,
      boolean hasGaps) {
    private boolean says(String words) {
      return header.plain().matches(".*(" + words + ").*");
    }

    private boolean isOfLinks() {
      return kind == TableKind.LINKS || kind == TableKind.TOP_LINKS;
    }

    private boolean isOfDemands() {
      return kind == TableKind.DEMANDS || kind == TableKind.BOTTOM_DEMANDS;
    }

    private boolean lacks(Field field) {
      return !read.contains(field);
    }

    private boolean isMostly(Predicate<String> test) {
      return 2L
              * HashMultiset.create(values).entrySet().stream()
                  .filter(value -> test.test(value.getElement()))
                  .mapToInt(Multiset.Entry::getCount)
                  .sum()
          > values.size();
    }

    private boolean hasFigures() {
      return isMostly(
          value -> Quantity.numberIn(value).matches("[-+]?[\\d.,'’\\h]+([eE][-+]?\\d+)?%?"));
    }

    private String flag(String field) {
      return "--column " + Text.quote(header.text() + "=" + field);
    }
  }

  private static final String RISKS =
      "(risk|srlg|srg|(?<!pro|con)duct|conduit|trench|cable|sheath|bridge|tunnel|crossing|corridor|rightofway"
          + "|manhole|shared|shares|fate|failure(domain|group|zone)|card)"
          + "(s|id|name|no|number|ref|code|group|list|with|section|segment|route|path|\\d)*$";
  private static final Pattern GRADE =
      Pattern.compile("(?i)(very )?(low|medium|moderate|high)|unknown");
  private static final Pattern GROUP_NAME =
      Pattern.compile("(?i)\\b(srlg|srg|duct|conduit|trench)\\W?(\\d+)\\b");
  private static final Pattern TELLING_NOTE =
      Pattern.compile(
          "(?i)\\b(shar\\w+|same) (\\w+ )?(duct|trench|conduit|cable|risk|srlg)|decommission|out of"
              + " service|under construction");

  private final NetworkDraft draft;
  private final List<Column> columns = new ArrayList<>();

  UnreadColumns(NetworkDraft draft) {
    this.draft = draft;
  }

  public void add(Column column) {
    if (!column.header.isDeclared() || column.header.declared() != null) {
      columns.add(column);
    }
  }

  void report(ReadOptions options) {
    SetMultimap<String, String> harmless = LinkedHashMultimap.create();
    String place = "";
    for (Column column : columns) {
      String name = Text.quote(column.header.text());
      Optional<String> danger =
          column.values.isEmpty() ? Optional.empty() : danger(column, options);
      Optional<String> advice = column.values.isEmpty() ? Optional.empty() : advice(column);
      if (danger.isPresent()) {
        draft
            .diagnostics()
            .error(
                column.place,
                name
                    + " is not read, and "
                    + danger.get()
                    + ". If it does not matter, give "
                    + column.flag("ignored")
                    + ".");
      } else if (advice.isPresent()) {
        draft
            .diagnostics()
            .warn(
                column.place,
                name
                    + " is left out of the "
                    + Text.key(column.kind)
                    + " in "
                    + Text.printable(column.table)
                    + ". "
                    + advice.get());
      } else {
        place = harmless.isEmpty() ? column.place : place;
        harmless.put(column.table, Text.quote(column.header.text()));
      }
    }
    if (!harmless.isEmpty()) {
      draft
          .diagnostics()
          .warn(
              place,
              "These columns and attributes are ignored: "
                  + harmless.keySet().stream()
                      .map(
                          table ->
                              String.join(", ", harmless.get(table))
                                  + " in "
                                  + Text.printable(table))
                      .collect(joining("; "))
                  + ".");
    }
  }

  /** Returns why a column cannot be ignored, and what reads it, if that is so. */
  private Optional<String> danger(Column column, ReadOptions options) {
    if (column.header.isDeclared()) {
      return Optional.empty();
    }
    boolean isGroups = column.kind == TableKind.RISK_GROUPS;
    if (!isGroups && givesState(column)) {
      return Optional.of(
          "may say what is in service. Write it as active, planned or decommissioned, and give "
              + column.flag("status"));
    }
    if (column.lacks(Field.ROUTE) && (listsLinks(column) || listsStops(column))) {
      return Optional.of(
          isGroups
              ? "names links. If they are members, give " + column.flag("links")
              : column.kind != TableKind.LINKS
                  ? "may be a route. If so, give " + column.flag("route")
                  : "names other links. If it gives those that share a risk, give "
                      + column.flag("risk-groups")
                      + ". If it is a route over them, give "
                      + column.flag("route")
                      + " and --read-as TABLE=top-links");
    }
    if (!isGroups && !column.isOfDemands() && sharesRisk(column)) {
      return Optional.of(
          "may name a shared risk. If rows with one value fail together, give "
              + column.flag("risk-groups"));
    }
    if (column.isOfDemands()
        && column.hasFigures()
        && column.says(
            "^(reverse|return|back|opposite|[bz]toa)(traffic|volume|demand|bandwidth|rate|.bps)?$")) {
      return Optional.of("may be traffic in the other direction. Give that rows of its own");
    }
    if (column.isOfDemands() && isMultiplier(column)) {
      return Optional.of(
          "may multiply the volume. If so, write it as a plain factor and give "
              + column.flag("count"));
    }
    if (!column.isOfDemands()
        && column.lacks(Field.MTBF)
        && column.lacks(Field.AVAILABILITY)
        && (Field.AVAILABILITY.matches(column.header)
            || (column.hasFigures()
                && column.says(
                    "availabil|uptime|downtime|reliab|mt[bt]f|(fail(ure)?|cut|outage)s?(rate|prob|freq|per)|^fit$|^sla$")))) {
      return Optional.of(
          "may say how often an element fails. Give that as a share of time up with "
              + column.flag("availability")
              + ", or in hours with "
              + column.flag("mtbf"));
    }
    if (column.isOfLinks()
        && options.directed().isEmpty()
        && !draft.isDirected()
        && (column.says("^(is)?(directed|oneway|unidirectional|simplex)$")
            ? column.values.stream().anyMatch(ServiceState::isYes)
            : column.values.stream()
                .distinct()
                .anyMatch(value -> value.matches("(?i)one.?way|unidirectional|simplex")))) {
      return Optional.of(
          "says that links run one way. Choose for all with --directed or --undirected");
    }
    return Optional.empty();
  }

  private static boolean givesState(Column column) {
    Set<String> distinct = Set.copyOf(column.values);
    Predicate<String> isOut =
        text ->
            ServiceState.named(text)
                .filter(
                    state ->
                        state == ServiceState.WITHDRAWN
                            || (state == ServiceState.PENDING && !column.isOfDemands()))
                .isPresent();
    boolean isTicked =
        ServiceState.named(column.header.text()).equals(Optional.of(ServiceState.IN_SERVICE))
            && column.hasGaps
            && distinct.stream().allMatch(ServiceState::isYes);
    boolean unclear =
        Field.STATUS.matches(column.header)
            && !column.header.plain().equals("state")
            && (distinct.size() > 1 || column.hasGaps);
    return unclear
        || isTicked
        || (!column.hasFigures()
            && (isOut.test(column.header.text())
                || Splitter.onPattern("[\\W_]")
                    .splitToStream(column.header.text())
                    .anyMatch(
                        word ->
                            ServiceState.named(word).equals(Optional.of(ServiceState.WITHDRAWN)))))
        || distinct.stream()
            .filter(isOut)
            .anyMatch(
                value ->
                    value.matches("(?i).*(ed|ing|tion|ive|ice)")
                        || column.isMostly(any -> ServiceState.named(any).isPresent()));
  }

  /** Single numbers are passed over, since a count may equal the name of a numbered link. */
  private boolean listsLinks(Column column) {
    Predicate<String> known =
        name ->
            Stream.of(Level.values())
                .anyMatch(
                    level ->
                        draft.layer(level).linkNames().knows(name)
                            && !draft.layer(level).nodeNames().knows(name));
    return column.kind != TableKind.NODES
        && column.kind != TableKind.TOP_NODES
        && !column.values.stream().allMatch(value -> value.matches("[\\d.]+|\\d+[-/:]\\d+.*"))
        && column.isMostly(value -> listed(value, known) > 0);
  }

  private boolean listsStops(Column column) {
    Predicate<String> known =
        name ->
            Stream.of(Level.values()).anyMatch(level -> draft.layer(level).nodeNames().knows(name));
    int least = column.says("via|transit|through|intermediate") ? 1 : 3;
    return (column.kind == TableKind.TOP_LINKS || column.isOfDemands())
        && column.isMostly(value -> listed(value, known) >= Math.min(least, 2))
        && column.values.stream()
            .anyMatch(value -> listed(value, known) >= least && !value.matches("[\\d/:-]+"));
  }

  /** Returns how many names a cell lists, or 0 if any is unknown. */
  private static int listed(String cell, Predicate<String> known) {
    List<String> names = NameLists.split(cell, known);
    return names.stream().allMatch(known) ? names.size() : 0;
  }

  private boolean sharesRisk(Column column) {
    Set<String> groups = draft.riskGroups().stream().map(RiskGroup::id).collect(toImmutableSet());
    Function<String, Stream<String>> names =
        column.says(RISKS)
            ? value ->
                NameLists.atPunctuation(value).stream()
                    .flatMap(
                        piece ->
                            RiskGroupMemberships.isList(piece)
                                ? Splitter.on(' ').omitEmptyStrings().splitToStream(piece)
                                : Stream.of(piece))
                    .filter(
                        name ->
                            !name.matches("(?i)true|false|yes|no|[yn0]")
                                && !GRADE.matcher(name).matches())
            : value ->
                GROUP_NAME
                    .matcher(value)
                    .results()
                    .map(match -> match.group(1) + " " + match.group(2));
    Set<String> seen = new HashSet<>();
    return column.values.stream()
        .flatMap(value -> names.apply(value).distinct())
        .anyMatch(name -> !seen.add(name.toLowerCase(Locale.ROOT)) || groups.contains(name));
  }

  private static boolean isMultiplier(Column column) {
    return column.says(
            "quantity|qty|(?<!ac|dis)count$|^n(umber|um|o|r)of|multipl|factor|growth|^(waves|wavelengths|lambdas|channels|circuits|ports|units)$")
        && !column.says("hop|link|span|customer|user|subscriber|sample")
        && column.hasFigures()
        && !column.values.stream().allMatch(value -> value.matches("1(\\.0*)?"));
  }

  /** Returns what to do about a column that could change the plan, if this is one. */
  private static Optional<String> advice(Column column) {
    Header header = column.header;
    Optional<String> note =
        column.values.stream()
            .distinct()
            .filter(value -> TELLING_NOTE.matcher(value).find())
            .findFirst();
    if (header.isDeclared()) {
      return Optional.of(
          "Such a table has no "
              + Text.key(requireNonNull(header.declared()))
              + ", or has it in another column.");
    }
    if (note.isPresent()) {
      return Optional.of(
          "It says "
              + Text.quote(note.get())
              + ". Give that in a column \"status\" or \"risk-groups\".");
    }
    if (column.isOfDemands()
        && column.lacks(Field.PERIOD)
        && Set.copyOf(column.values).size() > 1
        && (Field.PERIOD.matches(header)
            || header.plain().matches("date|day|month|year|scenario"))) {
      return Optional.of(
          "If rows that differ in it never occur together, give " + column.flag("period") + ".");
    }
    if (column.isOfLinks()
        && column.lacks(Field.INSTALLED)
        && Field.INSTALLED.onRequest(header).isPresent()) {
      return Optional.of(
          "Head it \"installed\" or \"ceiling\" to apply it, or give --use installed.");
    }
    if (column.isOfLinks()
        && column.lacks(Field.COST)
        && Field.COST.onRequest(header).isPresent()) {
      return Optional.of("Give --use costs to apply it.");
    }
    if (column.isOfLinks()
        && (header.plain().matches("group|bundle|lag")
            || (column.says("risk|shar|divers")
                && column.values.stream().anyMatch(ServiceState::isYes)))) {
      return Optional.of(
          "If links fail together, give them one name in it, and give "
              + column.flag("risk-groups")
              + ".");
    }
    if (column.isOfLinks()
        && header.plain().matches("(circuit|link|fibre|fiber|span)(id|ref)|cid")
        && Set.copyOf(column.values).size() < column.values.size()) {
      return Optional.of(
          "Rows that share a name in it are read as separate links. If they are one, keep one"
              + " row.");
    }
    if (column.kind == TableKind.RISK_GROUPS
        && Field.of(header).isEmpty()
        && column.says("site|node|member")) {
      return Optional.of(
          "If it names nodes that fail with the group, give " + column.flag("nodes") + ".");
    }
    if (column.kind == TableKind.LINKS && header.plain().matches("route|path")) {
      return Optional.of("Only top links have routes, and they need bottom links to ride.");
    }
    return likelyField(column)
        .map(
            field ->
                "To read it as "
                    + Text.quote(Text.key(field))
                    + ", give "
                    + column.flag(Text.key(field))
                    + "."
                    + (column.says(field.names().get(0))
                        ? ""
                        : Text.suggestion(header.stem(), field.names().subList(0, 1))))
        .or(
            () ->
                Optional.of("A plan does not take it into account.")
                    .filter(
                        any ->
                            column.isOfDemands()
                                ? column.says(
                                        "divers|disjoint|avoid|exclude|latency|delay|availab|^sla|protect|backup|bidirection|both|symmetric|^max|limit")
                                    || column.values.stream()
                                        .distinct()
                                        .anyMatch(
                                            value ->
                                                value.matches(
                                                    "(?i)bi-?directional|both( ways)?|two.way"))
                                : column.says(
                                    "metric|^transit$|protect|backup|utili[sz]|reserved|^used|^load|traffic|volume|demand")));
  }

  /** Returns the field that a column resembles, by its unit, its words or a near spelling. */
  private static Optional<Field> likelyField(Column column) {
    Map<Field, String> words = new EnumMap<>(Field.class);
    if (column.isOfLinks()) {
      words.putAll(
          Map.of(
              Field.COST,
              "cost|price",
              Field.LENGTH,
              "(?<!wave)length|distance",
              Field.INSTALLED,
              "capac|bandwidth|speed|rate$",
              Field.CEILING,
              "ceiling",
              Field.MODULES,
              "modules",
              Field.METRIC,
              "(?<!sym|geo)metric",
              Field.COUNT,
              "quantity|qty|^(ports|waves|members)$"));
    } else if (column.isOfDemands()) {
      words.putAll(
          Map.of(
              Field.VOLUME,
              "traffic|volume|bandwidth|peak",
              Field.ROUTE,
              "^(route|path)$",
              Field.POLICY,
              "policy"));
    }
    words.put(
        column.isOfDemands() ? Field.CLASS : Field.MTTR,
        column.isOfDemands() ? "^priority$" : "mttr|repair");
    return words.keySet().stream()
        .filter(field -> column.lacks(field) || field == Field.VOLUME)
        .filter(field -> !field.isNumeric() || column.hasFigures())
        .filter(field -> field != Field.COUNT || !column.lacks(Field.INSTALLED))
        .filter(
            field ->
                column.says(requireNonNull(words.get(field)))
                    || Text.nearest(column.header.stem(), field.names().subList(0, 1)).isPresent()
                    || field
                        .dimension()
                        .filter(
                            dimension ->
                                field != Field.CEILING
                                    && field != Field.MODULES
                                    && (column.header.unit(dimension).isPresent()
                                        || column.isMostly(
                                            value -> Quantity.hasUnit(value, dimension))))
                        .isPresent())
        .findFirst();
  }
}
