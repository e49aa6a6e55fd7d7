package dev.sca.io.internal.report;

import static java.util.stream.Collectors.joining;

import dev.sca.core.internal.text.Text;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One table of results, whose rows are made as they are written. */
public record ResultTable(String name, List<String> header, Supplier<Stream<List<?>>> rows) {
  record Column<T>(String name, Function<T, Object> value) {}

  static <T> ResultTable of(String name, List<Column<T>> columns, Supplier<Stream<T>> rows) {
    return new ResultTable(
        name,
        columns.stream().map(Column::name).toList(),
        () ->
            rows.get()
                .map(row -> columns.stream().map(column -> column.value.apply(row)).toList()));
  }

  /** Returns the header and then the rows, with each cell a Double or a String. */
  Iterator<List<Object>> cells() {
    return Stream.concat(Stream.of(header), rows.get())
        .map(row -> row.stream().map(ResultTable::cell).toList())
        .iterator();
  }

  private static Object cell(Object value) {
    // A spreadsheet may be set to split at semicolons, so the names of a list are joined by bars.
    return value instanceof Double
        ? value
        : value instanceof Enum<?> constant
            ? Text.key(constant)
            : value instanceof List<?> names
                ? names.stream().map(String::valueOf).collect(joining(" | "))
                : value.toString();
  }
}
