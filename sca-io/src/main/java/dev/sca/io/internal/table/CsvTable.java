package dev.sca.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.parse.Source;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sheet with its columns recognised, and what it is a table of. */
public final class CsvTable {
  /** In the order in which tables are read, so that each finds the names that it uses. */
  enum Kind {
    NODES,
    LINKS,
    TOP_NODES,
    TOP_LINKS,
    RISK_GROUPS,
    DEMANDS
  }

  /** What the caller says that a table holds. */
  public enum Role {
    ANY,
    TOP,
    DEMANDS
  }

  private static final ImmutableSet<Column> NUMERIC =
      Sets.immutableEnumSet(
          Column.VOLUME,
          Column.COST,
          Column.LENGTH,
          Column.X,
          Column.Y,
          Column.INSTALLED,
          Column.CEILING,
          Column.MAX_LENGTH,
          Column.MAX_STRETCH);

  private final CsvSheet sheet;
  private final Source source;
  private final Kind kind;
  private final CsvNumbers numbers;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
  private final Set<Integer> used = new HashSet<>();
  private final String fileName;

  public CsvTable(Source source, Role role, ReadOptions options) {
    this.source = source;
    sheet = new CsvSheet(source);
    fileName =
        source.stem().replaceAll("(?<=[a-z])(?=[A-Z])|[^A-Za-z]+", " ").toLowerCase(Locale.ROOT);
    if (!sheet.isMatrix()) {
      findColumns();
    }
    kind = sheet.isMatrix() ? Kind.DEMANDS : kind(role);
    if (kind == Kind.RISK_GROUPS && !has(Column.ROUTE)) {
      adopt(Column.ROUTE, "link", "linkid", "fibre", "fiber", "fibreid", "fiberid", "span");
    }
    if (kind == Kind.RISK_GROUPS && !has(Column.NODES)) {
      adopt(Column.NODES, "node", "nodeid", "site");
    }
    if (kind != Kind.DEMANDS) {
      columns.remove(Column.VOLUME);
    }
    if (kind == Kind.NODES && !has(Column.ID)) {
      columns.put(Column.ID, requireNonNull(columns.remove(Column.SITE)));
    }
    Stream<String> cells =
        sheet.rows().stream()
            .flatMap(
                row ->
                    sheet.isMatrix()
                        ? IntStream.range(0, row.cells().size())
                            .filter(i -> i != sheet.labelColumn())
                            .mapToObj(row::cell)
                        : NUMERIC.stream()
                            .map(column -> row.cell(columns.getOrDefault(column, -1))));
    numbers = new CsvNumbers(sheet, cells, options.decimalMark());
  }

  CsvSheet sheet() {
    return sheet;
  }

  Source source() {
    return source;
  }

  Kind kind() {
    return kind;
  }

  CsvNumbers numbers() {
    return numbers;
  }

  private void findColumns() {
    List<String> headers = sheet.header().cells().stream().map(Column::plain).toList();
    for (Column column : Column.values()) {
      List<String> present = column.headers().stream().filter(headers::contains).toList();
      if (present.isEmpty()) {
        continue;
      }
      String best = present.get(0);
      columns.put(column, headers.indexOf(best));
      if (headers.indexOf(best) != headers.lastIndexOf(best)) {
        throw source.fatal(
            sheet.header().line(),
            "Two columns are headed "
                + Text.quote(sheet.header().cell(headers.indexOf(best)))
                + ", so it is ambiguous which to read. Rename or remove one.");
      }
    }
  }

  private void adopt(Column column, String... headers) {
    IntStream.range(0, sheet.header().cells().size())
        .filter(i -> !columns.containsValue(i) || i == columns.getOrDefault(Column.SITE, -1))
        .filter(i -> Arrays.asList(headers).contains(Column.plain(sheet.header().cell(i))))
        .findFirst()
        .ifPresent(i -> columns.put(column, i));
  }

  /** Returns whether a word of the file's name matches a pattern. */
  boolean isNamed(String words) {
    return Pattern.compile("\\b(" + words + ")").matcher(fileName).find();
  }

  private Kind kind(Role role) {
    boolean top =
        role == Role.TOP || isNamed("top\\b|toplink|topnode|ip\\b|iplink|lightpath|logical|router");
    if (has(Column.FROM) && has(Column.TO)) {
      boolean links =
          role == Role.TOP || isNamed("link|toplink|iplink|fib|edge|span|lightpath|topolog");
      if (role == Role.DEMANDS || (isNamed("demand|traffic") && (has(Column.VOLUME) || !links))) {
        return requiring(Column.VOLUME, Kind.DEMANDS);
      }
      if (has(Column.VOLUME) && !links) {
        if (has(Column.COST) || has(Column.LENGTH)) {
          throw source.fatal(
              sheet.header().line(),
              "The table is ambiguous: it has a volume, as demands do, and a cost or length, as"
                  + " links do. Put \"links\" or \"demands\" in the file's name, or remove a"
                  + " column.");
        }
        return Kind.DEMANDS;
      }
      return top || has(Column.ROUTE) ? Kind.TOP_LINKS : Kind.LINKS;
    }
    if (role == Role.DEMANDS || has(Column.FROM) || has(Column.TO) || isNamed("demand|traffic")) {
      return requiring(has(Column.FROM) ? Column.TO : Column.FROM, Kind.DEMANDS);
    }
    String idHeader = Column.plain(sheet.header().cell(columns.getOrDefault(Column.ID, -1)));
    if (has(Column.ROUTE)
        || has(Column.NODES)
        || isNamed("risk|srlg|srg|group|duct")
        || idHeader.matches("risk.*|sr.*|group.*|duct")) {
      return requiring(Column.ID, Kind.RISK_GROUPS);
    }
    if (isNamed("link|fib|edge|span")) {
      return requiring(Column.FROM, Kind.LINKS);
    }
    boolean housed =
        has(Column.ID)
            && has(Column.SITE)
            && !has(Column.X)
            && Column.plain(sheet.header().cell(requireNonNull(columns.get(Column.SITE))))
                .equals("site");
    return top || housed ? requiring(Column.ID, Kind.TOP_NODES) : Kind.NODES;
  }

  private Kind requiring(Column column, Kind result) {
    if (!has(column)) {
      throw source.fatal(
          sheet.header().line(),
          "The table has no column "
              + Text.quote(Text.key(column))
              + ". Head one of its columns "
              + Text.some(column.headers())
              + ".");
    }
    return result;
  }

  boolean has(Column column) {
    return columns.containsKey(column);
  }

  /** Returns a cell, unless it is empty or the table lacks the column. */
  Optional<String> text(CsvSheet.Row row, Column column) {
    int index = columns.getOrDefault(column, -1);
    used.add(index);
    return Optional.of(row.cell(index)).filter(cell -> !cell.isEmpty());
  }

  Optional<Double> number(CsvSheet.Row row, Column column) {
    return text(row, column).map(cell -> numbers.parse(cell, Text.key(column), row.line()));
  }

  /** Returns whether a row has these cells and none past the header, having reported it if not. */
  boolean isComplete(CsvSheet.Row row, Column... needed) {
    List<String> empty =
        Arrays.stream(needed).filter(column -> text(row, column).isEmpty()).map(Text::key).toList();
    if (!empty.isEmpty()) {
      source.error(
          row.line(),
          "The row has no "
              + String.join(" and no ", empty)
              + ". Fill it in, or remove the row if it is a total or a note.");
    }
    boolean fits =
        row.cells().size() <= Math.max(sheet.header().cells().size(), sheet.labelColumn() + 1);
    if (!fits) {
      source.error(
          row.line(),
          "The row has more cells than the header. Quote any cell that holds "
              + Text.quote(String.valueOf(sheet.delimiter()))
              + ", or head the extra column.");
    }
    return empty.isEmpty() && fits;
  }

  /** Warns of the columns that were never read. */
  void warnOfUnused() {
    if (sheet.rows().isEmpty()) {
      source.warn(
          sheet.header().line(), "The table " + Text.quote(source.stem()) + " has no rows.");
    }
    List<String> known =
        Arrays.stream(Column.values())
            .filter(column -> !has(column))
            .map(column -> column.headers().get(0))
            .toList();
    for (int i = 0;
        i < sheet.header().cells().size() && !sheet.isMatrix() && !sheet.rows().isEmpty();
        i++) {
      String header = sheet.header().cell(i);
      if (!used.contains(i)) {
        source.warn(
            sheet.header().line(),
            "Column "
                + (header.isEmpty() ? i + 1 : Text.quote(header))
                + " of the "
                + Text.key(kind)
                + " table is ignored."
                + (Column.plain(header).equals("capacity")
                    ? " Head it \"installed\" or \"ceiling\" to apply it."
                    : "")
                + (Column.of(header).isEmpty()
                    ? Text.suggestion(Column.plain(header), known)
                    : ""));
      }
    }
  }
}
