package dev.sca.io.internal.table;

import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.InputNote;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A list whose kind and columns are settled. */
final class Table {
  private final Sheet sheet;
  private final TableKind kind;
  private final Map<Field, List<Integer>> columns;
  private final NetworkDraft draft;
  private final CellNumbers numbers;
  private final List<Header> headers;

  Table(
      Sheet sheet,
      TableKind kind,
      Map<Field, List<Integer>> columns,
      NetworkDraft draft,
      ReadOptions options) {
    this.sheet = sheet;
    this.kind = kind;
    this.columns = columns;
    this.draft = draft;
    Header caption = Header.ofCaption(sheet.title()).under(Header.ofCaption(sheet.source().stem()));
    headers = sheet.headers().stream().map(header -> header.under(caption)).toList();
    numbers =
        new CellNumbers(
            sheet,
            columns.keySet().stream()
                .filter(Field::isNumeric)
                .flatMap(f -> columns(f).stream())
                .toList(),
            options);
  }

  Sheet sheet() {
    return sheet;
  }

  List<Integer> columns(Field field) {
    return columns.getOrDefault(field, List.of());
  }

  boolean has(Field field) {
    return columns.containsKey(field);
  }

  /** Returns the row's own name. Further columns of names give only aliases. */
  Optional<String> name(Row row) {
    return columns(Field.ID).stream()
        .limit(1)
        .map(row::cell)
        .filter(id -> !id.isEmpty())
        .findFirst();
  }

  Entry entry(Row row) {
    return entry(row, this::columns);
  }

  /** Returns a row as if one column were its volume. */
  Entry entry(Row row, int volume) {
    return entry(row, field -> field == Field.VOLUME ? List.of(volume) : columns(field));
  }

  private Entry entry(Row row, Function<Field, List<Integer>> columnsOf) {
    return new Entry(
        draft,
        sheet.source().place(row.line()),
        field ->
            columnsOf.apply(field).stream()
                .map(i -> new Entry.Cell(headers.get(i), row.cell(i), numbers.parserOf(row, i)))
                .toList());
  }

  /** Returns the rows that have these fields, having reported the others. Totals are skipped. */
  List<Row> rowsWith(Field... needed) {
    List<Row> complete = new ArrayList<>();
    for (Row row : sheet.rows()) {
      Entry entry = entry(row);
      List<String> empty =
          Arrays.stream(needed)
              .filter(this::has)
              .filter(
                  field ->
                      field == Field.ID
                          ? name(row).isEmpty() || entry.text(field).isEmpty()
                          : entry.text(field).isEmpty())
              .map(Text::key)
              .toList();
      if (!empty.isEmpty() && Row.isTotal(row.cell(row.start())) && !hasBothEnds(entry)) {
        entry.warn("A row of totals is skipped.");
        continue;
      }
      if (!empty.isEmpty()) {
        entry.error(
            "The row has no "
                + String.join(" and no ", empty)
                + ". Fill it in, or remove the row if it is a total or a note.");
      }
      if (sheet.fits(row) && empty.isEmpty()) {
        complete.add(row);
      }
    }
    return complete;
  }

  private static boolean hasBothEnds(Entry entry) {
    return entry.text(Field.FROM).isPresent() && entry.text(Field.TO).isPresent();
  }

  InputNote note() {
    Map<String, String> read = new LinkedHashMap<>();
    columns.forEach(
        (field, all) ->
            read.put(
                Text.key(field),
                String.join(" | ", all.stream().map(i -> sheet.header(i).text()).toList())));
    return new InputNote(sheet.source().name(), Text.key(kind), read);
  }

  /** Warns of the columns that are not read, unless the caller said so. */
  void warnOfUnused() {
    if (sheet.rows().isEmpty()) {
      sheet
          .source()
          .warn(sheet.line(), "The table " + Text.quote(sheet.source().stem()) + " has no rows.");
      return;
    }
    List<String> known =
        Arrays.stream(Field.values()).filter(f -> !has(f)).map(f -> f.names().get(0)).toList();
    for (int i = 0; i < sheet.headers().size(); i++) {
      int column = i;
      Header header = sheet.header(i);
      if (columns.values().stream().noneMatch(all -> all.contains(column))
          && !(header.isDeclared() && header.declared() == null)
          && !(header.text().isEmpty() && sheet.values(i).isEmpty())) {
        sheet
            .source()
            .warn(
                sheet.line(),
                "Column "
                    + (header.text().isEmpty() ? i + 1 : Text.quote(header.text()))
                    + " of the "
                    + Text.key(kind)
                    + " table is ignored."
                    + advice(header, known));
      }
    }
  }

  private String advice(Header header, List<String> known) {
    boolean links = kind == TableKind.LINKS || kind == TableKind.TOP_LINKS;
    if (links && !has(Field.INSTALLED) && Field.INSTALLED.onRequest(header).isPresent()) {
      return " Head it \"installed\" or \"ceiling\" to apply it, or give --use installed.";
    }
    if (links && !has(Field.COST) && Field.COST.onRequest(header).isPresent()) {
      return " Give --use costs to apply it.";
    }
    if (kind == TableKind.LINKS && header.plain().equals("group")) {
      return " If it names links that fail together, give --column group=risk-groups.";
    }
    if (kind == TableKind.LINKS && header.plain().matches("route|path")) {
      return " Only top links have routes, and they need bottom links to ride.";
    }
    if (has(Field.VOLUME)
        && (Field.PERIOD.matches(header)
            || header.plain().matches("date|day|month|year|scenario"))) {
      return " If rows that differ in it never occur together, give --column "
          + Text.quote(header.text() + "=period")
          + ".";
    }
    return Field.of(header).isEmpty() ? Text.suggestion(header.plain(), known) : "";
  }
}
