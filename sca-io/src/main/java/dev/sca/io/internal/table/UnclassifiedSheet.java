package dev.sca.io.internal.table;

import static java.util.stream.Collectors.joining;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.HeaderUnits;
import dev.sca.io.internal.draft.ReadOverrides;
import dev.sca.io.internal.parse.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A {@link RawGrid} that has been divided into headers and rows of data. It is not yet known
 * whether it lists links, demands or something else.
 *
 * @param line the line of the header, or of the first row if there is none
 * @param labelColumn the column that names a matrix's rows, or -1 for a list
 * @param title the text above the header
 */
record UnclassifiedSheet(
    Source source,
    char delimiter,
    int line,
    List<Header> headers,
    List<Row> rows,
    int labelColumn,
    String title) {

  /** Returns the table under a grid's header, if it has one. */
  static Optional<UnclassifiedSheet> headed(RawGrid grid, ReadOverrides overrides) {
    Source source = grid.source();
    Optional<HeaderSearch.Found> found = new HeaderSearch(source, grid.rows(), overrides).find();
    if (found.filter(HeaderSearch.Found::isDoubtful).isPresent()) {
      Row row = grid.rows().get(found.get().index());
      throw source.fatal(
          row.line(),
          "The row could be a header or a link. Add a header such as from,to above it. Or settle"
              + " it: --column 1=from --column 2=to for a link, and --column "
              + Header.of(row.cell(row.start())).plain()
              + "=from for a header.");
    }
    return found.map(at -> under(grid, at.index(), at.labelColumn(), overrides, true));
  }

  static UnclassifiedSheet under(
      RawGrid grid, int index, int labelColumn, ReadOverrides overrides, boolean isRecognised) {
    Source source = grid.source();
    Row header = grid.rows().get(index);
    if (index > 0) {
      source.warn(
          grid.rows().get(0).line(),
          "The text above the header, which is on line " + header.line() + ", is skipped.");
    }
    List<Row> rows = new ArrayList<>();
    for (Row row : grid.rows().subList(index + 1, grid.rows().size())) {
      if (row.cells().equals(header.cells())) {
        source.warn(row.line(), "A repeat of the header is skipped.");
      } else if (row.isComment() && header.size() > 1) {
        source.warn(row.line(), "A comment is skipped.");
      } else {
        rows.add(row);
      }
    }
    Row second =
        !rows.isEmpty() && labelColumn < 0 && SecondHeader.continues(header, rows.get(0), source)
            ? rows.remove(0)
            : null;
    if (second != null && SecondHeader.addsWords(header, second)) {
      source.warn(second.line(), "This row is read as the lower half of the header.");
    }
    SecondHeader.refuseAnotherTable(header, rows, source);
    List<Header> headers = new ArrayList<>();
    for (int i = 0; i < Math.max(header.size(), second == null ? 0 : second.size()); i++) {
      headers.add(
          labelColumn >= 0
              ? Header.of(header.cell(i))
              : second == null
                  ? overrides.header(
                      source,
                      header.cell(i).isEmpty() && hasValues(rows, i)
                          ? "column " + (i + 1)
                          : header.cell(i),
                      i,
                      isRecognised)
                  : overrides
                      .header(source, SecondHeader.nameOf(header, second, i), i, isRecognised)
                      .above(SecondHeader.unitOf(second, i)));
    }
    String title =
        grid.rows().subList(0, index).stream()
            .flatMap(row -> row.cells().stream())
            .collect(joining(" "));
    HeaderUnits inTitle = Header.ofCaption(title).units();
    if (inTitle.scale() != 1 && !inTitle.isMeasured()) {
      source.warn(
          1,
          "The title "
              + Text.quote(title)
              + " is not applied to the figures. If it scales a column, say so in that header, as"
              + " in \"volume (x1000)\".");
    }
    return PeriodNames.marked(
        new UnclassifiedSheet(
            source, grid.delimiter(), header.line(), headers, rows, labelColumn, title));
  }

  private static boolean hasValues(List<Row> rows, int column) {
    return rows.stream().anyMatch(row -> !row.cell(column).isEmpty());
  }

  UnclassifiedSheet withHeaders(List<Header> others) {
    return new UnclassifiedSheet(source, delimiter, line, others, rows, labelColumn, title);
  }

  boolean isMatrix() {
    return labelColumn >= 0;
  }

  Header header(int column) {
    return headers.get(column);
  }

  /** Returns the columns whose headers name a field, best first. */
  List<Integer> columnsFor(Field field) {
    return IntStream.range(0, isMatrix() ? 0 : headers.size())
        .filter(i -> field.matches(header(i)))
        .boxed()
        .sorted(Comparator.comparing(i -> field.rank(header(i))))
        .toList();
  }

  boolean has(Field field) {
    return !columnsFor(field).isEmpty();
  }

  /** Returns the cells of a column that are not empty. */
  List<String> values(int column) {
    return rows.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty()).toList();
  }

  /** Returns whether at least half of what a column holds is figures, and it holds any. */
  boolean hasFigures(int column) {
    List<String> values = values(column);
    long figures = values.stream().filter(CellNumbers::isFigure).count();
    return figures > 0 && figures >= values.stream().filter(CellNumbers::isWord).count();
  }

  /** Returns whether a row has no cell past the header, having reported it if it has. */
  boolean fits(Row row) {
    boolean fits = row.size() <= Math.max(headers.size(), labelColumn + 1);
    if (!fits) {
      source.error(
          row.line(),
          "The row has more cells than the header. "
              + (source.isSheet()
                  ? "Clear them"
                  : "Quote any cell that holds " + Text.quote(String.valueOf(delimiter)))
              + ", or head the extra column.");
    }
    return fits;
  }
}
