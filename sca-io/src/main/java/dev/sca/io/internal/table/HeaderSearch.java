package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.ReadOverrides;
import dev.sca.io.internal.parse.Source;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the row that heads a list or a matrix, below any titles. */
final class HeaderSearch {
  static final int ROWS_SEARCHED = 30;
  private static final int MATRIX = 1 << 20;

  /**
   * A header, with the number of fields that it names.
   *
   * @param labelColumn the column that names a matrix's rows, or -1 for a list
   * @param isDoubtful whether it could as well be a row of data
   */
  record Found(int index, int score, int labelColumn, boolean isDoubtful) {}

  private enum Verdict {
    HEADER,
    DOUBTFUL,
    DATA
  }

  private final Source source;
  private final List<Row> all;
  private final List<Row> rows;
  private final ReadOverrides overrides;

  HeaderSearch(Source source, List<Row> rows, ReadOverrides overrides) {
    this.source = source;
    this.all = rows;
    this.rows = rows.subList(0, Math.min(rows.size(), ROWS_SEARCHED));
    this.overrides = overrides;
  }

  Optional<Found> find() {
    Found best = null;
    // A row that will do as a header ends the search, so that no data row can outscore it.
    for (int i = 0; i < rows.size() && (best == null || best.score < 2); i++) {
      int labels = labelColumn(i);
      if (labels >= 0) {
        return Optional.of(new Found(i, MATRIX, labels, false));
      }
      int score = score(rows.get(i));
      Verdict verdict = score == 0 ? Verdict.DATA : verdict(i);
      if (verdict != Verdict.DATA && (best == null || score > best.score)) {
        best = new Found(i, score, -1, verdict == Verdict.DOUBTFUL);
      }
    }
    return Optional.ofNullable(best);
  }

  private List<Header> headers(Row row) {
    return row.cells().stream().map(cell -> overrides.tentativeHeader(source, cell)).toList();
  }

  private int score(Row row) {
    Set<Field> found = EnumSet.noneOf(Field.class);
    headers(row).forEach(header -> Field.of(header).ifPresent(found::add));
    boolean names =
        found.contains(Field.ID)
            || found.contains(Field.SITE)
            || found.contains(Field.RISK_GROUPS)
            || (found.contains(Field.FROM) && found.contains(Field.TO));
    return names ? found.size() : 0;
  }

  /** Nodes named A and B, or Site 1 and Site 2, make a row of data look like a header. */
  private Verdict verdict(int index) {
    Row row = rows.get(index);
    List<Header> known =
        headers(row).stream().filter(header -> Field.of(header).isPresent()).toList();
    if (known.stream().anyMatch(Header::isDeclared)) {
      return Verdict.HEADER;
    }
    boolean letters = known.stream().allMatch(header -> header.text().length() == 1);
    if (!letters && !known.stream().allMatch(h -> Field.FROM.matches(h) || Field.TO.matches(h))) {
      return Verdict.HEADER;
    }
    List<Row> others = all.stream().filter(other -> !other.cells().equals(row.cells())).toList();
    long recurring =
        known.stream()
            .filter(h -> others.stream().anyMatch(other -> other.cells().contains(h.text())))
            .count();
    if (!letters && recurring == 0) {
      return Verdict.HEADER;
    }
    if (row.cells().stream().anyMatch(CellNumbers::isFigure)
        || overrides.numbersColumnsOf(source)
        || (recurring > 0 && index > 0 && rows.get(index - 1).size() == row.size())) {
      return Verdict.DATA;
    }
    boolean headsFigures =
        IntStream.range(0, row.size())
            .anyMatch(
                i ->
                    !others.isEmpty()
                        && others.stream().allMatch(other -> CellNumbers.isFigure(other.cell(i))));
    if (headsFigures) {
      return Verdict.HEADER;
    }
    if (recurring > 0) {
      boolean repeated = others.size() + 1 < all.size();
      boolean inAlphabet = known.stream().noneMatch(h -> h.plain().endsWith("z"));
      return !repeated
              && (recurring == known.size() || (inAlphabet && known.get(0).text().length() > 1))
          ? Verdict.DATA
          : Verdict.DOUBTFUL;
    }
    boolean amongLetters =
        String.join("", row.cells()).equalsIgnoreCase("ab")
            && others.stream().allMatch(other -> other.cell(0).length() == 1);
    return amongLetters ? Verdict.DOUBTFUL : Verdict.HEADER;
  }

  /**
   * Returns the column that names the rows, if a row heads a matrix: its other cells name the rows
   * below, or its corner is blank. Otherwise -1.
   */
  private int labelColumn(int index) {
    Row header = rows.get(index);
    List<Row> below =
        rows.subList(index + 1, rows.size()).stream()
            .filter(row -> !Row.isTotal(row.cell(row.start())) && !row.isComment())
            .toList();
    int first = Math.min(header.start(), below.stream().mapToInt(Row::start).min().orElse(0));
    int blank =
        IntStream.range(first, header.size())
            .filter(i -> header.cell(i).isEmpty())
            .findFirst()
            .orElse(header.size());
    // A short row that starts with a number is an edge between numbered nodes.
    if (below.isEmpty()
        || (header.size() <= first + 4
            && CellNumbers.isFigure(header.cell(first))
            && blank == header.size()
            && below.get(0).size() == header.size())) {
      return -1;
    }
    int worded =
        IntStream.range(first, header.size())
            .filter(i -> CellNumbers.isWord(below.get(0).cell(i)))
            .findFirst()
            .orElse(first);
    for (int column : IntStream.of(first, blank, worded).distinct().toArray()) {
      List<Integer> others =
          IntStream.range(first, header.size()).filter(i -> i != column).boxed().toList();
      Set<String> labels =
          others.stream()
              .map(i -> header.cell(i).toLowerCase(Locale.ROOT))
              .collect(toImmutableSet());
      long numeric =
          others.stream()
              .filter(
                  i ->
                      2 * below.stream().filter(row -> CellNumbers.isWord(row.cell(i))).count()
                          <= below.size())
              .count();
      if (labels.size() < 2
          || labels.size() < others.size()
          || labels.contains("")
          || 2 * numeric <= others.size()) {
        continue;
      }
      long named =
          below.stream()
              .map(row -> row.cell(column).toLowerCase(Locale.ROOT))
              .distinct()
              .filter(labels::contains)
              .count();
      boolean cornered =
          column == first
              && Header.of(header.cell(first))
                  .plain()
                  .matches("((from|source|origin)(to|target|destination))?")
              && score(header) == 0;
      if (2 * named > below.size() || cornered) {
        return column;
      }
    }
    return -1;
  }
}
