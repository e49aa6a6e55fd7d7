package dev.sca.io.internal.table;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.ReadOverrides;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds the columns of a table that has no known header, from the numbers given with --column or
 * else from its values.
 */
final class HeaderlessTable {
  private final RawGrid grid;
  private final ReadOverrides overrides;
  private final List<Row> rows;
  private final int first;
  private final int width;

  HeaderlessTable(RawGrid grid, ReadOverrides overrides) {
    this.grid = grid;
    this.overrides = overrides;
    rows = grid.rows().stream().filter(row -> !row.isComment()).toList();
    first = rows.stream().mapToInt(Row::start).min().orElse(0);
    width = rows.stream().mapToInt(Row::size).max().orElse(0);
  }

  /** Returns the table, unless its values leave its columns open. */
  Optional<UnclassifiedSheet> sheet(NameKeyword keyword) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    if (overrides.numbersColumnsOf(grid.source())) {
      return Optional.of(
          startsWithHeader()
              ? UnclassifiedSheet.under(
                  grid, grid.rows().indexOf(rows.get(0)), -1, overrides, false)
              : headless(i -> overrides.header(grid.source(), "column " + (i + 1), i, false)));
    }
    List<Field> fields = fields(keyword);
    return fields.isEmpty()
        ? Optional.empty()
        : Optional.of(
            headless(
                i -> Header.of("column " + (i + 1)).as(i < first ? null : fields.get(i - first))));
  }

  private UnclassifiedSheet headless(IntFunction<Header> header) {
    grid.source()
        .warn(
            rows.get(0).line(),
            "The table "
                + Text.quote(grid.source().stem())
                + " has no header, so its first row is read as data.");
    return new UnclassifiedSheet(
        grid.source(),
        grid.delimiter(),
        rows.get(0).line(),
        IntStream.range(0, width).mapToObj(header).toList(),
        rows,
        -1,
        "");
  }

  /** Returns whether the first row has words above figures, or no word that comes again. */
  private boolean startsWithHeader() {
    Row top = rows.get(0);
    List<Row> rest = rows.subList(1, rows.size());
    if (rest.isEmpty()) {
      return false;
    }
    boolean aboveFigures =
        IntStream.range(first, width)
            .anyMatch(
                i ->
                    CellNumbers.isWord(top.cell(i))
                        && rest.stream().allMatch(row -> CellNumbers.isFigure(row.cell(i))));
    return aboveFigures
        || (top.cells().stream().noneMatch(CellNumbers::isFigure)
            && rest.stream()
                .allMatch(
                    row ->
                        Collections.disjoint(row.cells().subList(first, row.size()), top.cells())));
  }

  private List<Field> fields(NameKeyword keyword) {
    boolean traffic = keyword == NameKeyword.DEMANDS;
    int names = width - first - (traffic ? 1 : 0);
    if (keyword == NameKeyword.NODES
        || keyword == NameKeyword.RISK_GROUPS
        || names < 2
        || names > 3
        || rows.stream().anyMatch(row -> row.size() < width)
        || startsWithHeader()) {
      return List.of();
    }
    int from = first + names - 2;
    boolean meet = !Collections.disjoint(column(from), column(from + 1));
    boolean named =
        names == 2
            || (meet
                && column(first).size() == rows.size()
                && Collections.disjoint(column(first), column(from))
                && Collections.disjoint(column(first), column(from + 1)));
    if (!named
        || !(meet || traffic || keyword == NameKeyword.LINKS)
        || (traffic && !column(width - 1).stream().allMatch(CellNumbers::isFigure))) {
      return List.of();
    }
    List<Field> fields = List.of(Field.ID, Field.FROM, Field.TO, Field.VOLUME);
    return fields.subList(3 - names, traffic ? 4 : 3);
  }

  private Set<String> column(int index) {
    Set<String> values = new HashSet<>();
    rows.forEach(row -> values.add(row.cell(index)));
    return values;
  }
}
