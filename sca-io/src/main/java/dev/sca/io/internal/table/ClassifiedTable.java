package dev.sca.io.internal.table;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import dev.sca.core.internal.text.Text;
import dev.sca.io.TableKind;
import dev.sca.io.internal.draft.Entry;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.InputNote;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.ReadOptions;
import dev.sca.io.internal.draft.UnreadColumns;
import dev.sca.io.internal.parse.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An {@link UnclassifiedSheet} once its {@link TableKind} is decided and its columns are matched to
 * fields. It gives each row as an {@link Entry}.
 */
final class ClassifiedTable {
  private final UnclassifiedSheet sheet;
  private final TableKind kind;
  private final Map<Field, List<Integer>> columns;
  private final NetworkDraft draft;
  private final CellNumbers numbers;
  private final Map<Integer, Header> headers = new HashMap<>();

  ClassifiedTable(
      UnclassifiedSheet sheet,
      TableKind kind,
      Map<Field, List<Integer>> columns,
      NetworkDraft draft,
      ReadOptions options) {
    this.sheet = sheet;
    this.kind = kind;
    this.columns = columns;
    this.draft = draft;
    Header title = Header.ofCaption(sheet.title());
    Header name = Header.ofCaption(sheet.source().stem());
    columns.forEach(
        (field, all) ->
            all.forEach(
                i -> headers.put(i, sheet.header(i).under(title, field).under(name, field))));
    numbers =
        new CellNumbers(
            sheet,
            columns.keySet().stream()
                .filter(Field::isNumeric)
                .flatMap(f -> columns(f).stream())
                .toList(),
            options);
  }

  UnclassifiedSheet sheet() {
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
            columnsOf.apply(field).isEmpty()
                ? List.of()
                : columnsOf.apply(field).stream()
                    .map(
                        i ->
                            new Entry.Cell(
                                requireNonNull(headers.get(i)),
                                textOf(row, i, field),
                                numbers.parserOf(row, i)))
                    .toList());
  }

  /** Returns what a cell means for a field, which for a workbook's number depends on its format. */
  private String textOf(Row row, int column, Field field) {
    CellFormat.StoredNumber number = row.numbers().get(column);
    String text = row.cell(column);
    if (number == null) {
      return text;
    }
    if (field.type() == Field.Type.LIST
        && number.isGrouped()
        && text.matches("([1-9]\\d\\d){2,}")) {
      // A spreadsheet takes the list 101,102 for a number with a thousands mark.
      String list = String.join(",", Splitter.fixedLength(3).split(text));
      sheet
          .source()
          .warn(
              row.line(),
              "The number "
                  + text
                  + " is shown as "
                  + list
                  + ", and is read as that list. If it is one name, clear the cell's format.");
      return list;
    }
    boolean isOnlyLabel =
        field.type() == Field.Type.NUMBER
            || (field.type() == Field.Type.PRICE
                && !CellNumbers.isFigure(text)
                && (!number.literal().contains("/") || sheet.header(column).units().isPerUnit()));
    return isOnlyLabel ? number.plain() : text;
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

  /** Passes on the columns that no field has taken, to be judged once the network is known. */
  void noteUnreadColumns() {
    Source source = sheet.source();
    if (sheet.rows().isEmpty()) {
      source.warn(sheet.line(), "The table " + Text.quote(source.stem()) + " has no rows.");
      return;
    }
    for (int i = 0; i < sheet.headers().size(); i++) {
      int column = i;
      Header header = sheet.header(i);
      if (columns.values().stream().anyMatch(all -> all.contains(column))
          || (header.text().isEmpty() && sheet.values(i).isEmpty())) {
        continue;
      }
      List<String> values =
          sheet.rows().stream()
              .filter(
                  row -> !Entry.isNothing(row.cell(column)) && !isOwnName(row, row.cell(column)))
              .map(row -> row.cell(column))
              .toList();
      draft
          .unreadColumns()
          .add(
              new UnreadColumns.Column(
                  source.name(),
                  source.place(sheet.line()),
                  kind,
                  columns.keySet(),
                  header,
                  values,
                  values.size() < sheet.rows().size()));
    }
  }

  private boolean isOwnName(Row row, String text) {
    List<String> ends =
        Stream.of(Field.FROM, Field.TO)
            .flatMap(end -> columns(end).stream())
            .map(row::cell)
            .toList();
    return text.equals(String.join("-", ends))
        || columns(Field.ID).stream().map(row::cell).anyMatch(text::equals);
  }

  /** Returns whether the rows are named after their risk groups, as by a column of ducts. */
  boolean isNamedByGroups() {
    return columns(Field.ID).stream().anyMatch(i -> Field.RISK_GROUPS.matches(sheet.header(i)));
  }
}
