package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.sca.io.internal.draft.Field;
import dev.sca.io.internal.draft.Header;
import dev.sca.io.internal.draft.Unit;
import dev.sca.io.internal.parse.Source;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds rows below a header that are headers too: a row of units, the lower half of a header of two
 * rows, and the header of another table on the same sheet.
 */
final class SecondHeader {
  /** Headers that are just as likely the names of nodes. */
  private static final Pattern NODE_LIKE =
      Pattern.compile(".|(site|node|router|pop|end)?[abz12](site|node|end)?");

  private static final Pattern FIRST_END = Pattern.compile("(?i)from|source|src|origin|a[ _-]end");

  private SecondHeader() {}

  /** Returns whether the row right below a header is a part of it. */
  static boolean continues(Row header, Row row, Source source) {
    if (row.cells().stream().anyMatch(CellNumbers::isFigure)) {
      return false;
    }
    boolean onlyUnits =
        row.cells().contains("")
            && IntStream.range(0, row.size()).allMatch(i -> row.cell(i).equals(unitOf(row, i)));
    List<Integer> ends =
        IntStream.range(0, header.size())
            .filter(
                i ->
                    Stream.of(Field.FROM, Field.TO)
                        .anyMatch(end -> end.matches(Header.of(header.cell(i)))))
            .boxed()
            .toList();
    // A cell that is merged down over both rows is repeated in the lower one.
    boolean merged =
        source.isSheet()
            && IntStream.range(0, header.size())
                .anyMatch(
                    i ->
                        !NODE_LIKE.matcher(Header.plain(header.cell(i))).matches()
                            && Field.of(Header.of(header.cell(i))).isPresent()
                            && header.cell(i).equals(row.cell(i)));
    return (onlyUnits && ends.stream().map(row::cell).allMatch(cell -> cell.length() < 2))
        || merged
        || (ends.size() > 1 && row.start() > Collections.max(ends));
  }

  /** Returns whether the lower row has more than units and cells merged down from the upper. */
  static boolean addsWords(Row upper, Row lower) {
    return IntStream.range(0, lower.size())
        .anyMatch(
            i -> !lower.cell(i).equals(unitOf(lower, i)) && !lower.cell(i).equals(upper.cell(i)));
  }

  /** Returns the lower row's cell if it is a unit, and else "". */
  static String unitOf(Row lower, int column) {
    String cell = CharMatcher.anyOf("()[]").trimFrom(lower.cell(column));
    Header header = Header.of(cell);
    boolean isUnit =
        cell.matches("[%h-]|\\p{Sc}|(?i:h+:mm(:ss)?)")
            || (cell.length() > 1 && !cell.equalsIgnoreCase("day") && Unit.isUnit(cell))
            || (header.units().isMeasured() && header.stem().isEmpty())
            || (!Header.of("(" + cell + ")").units().unknown().isEmpty()
                && !cell.matches("\\p{L}+-?\\d+|."));
    return isUnit ? lower.cell(column) : "";
  }

  /**
   * Returns a column's name from both rows. An upper cell holds for the empty ones to its right.
   */
  static String nameOf(Row upper, Row lower, int column) {
    String own = lower.cell(column);
    if (own.isEmpty() || own.equals(upper.cell(column)) || !unitOf(lower, column).isEmpty()) {
      return upper.cell(column);
    }
    int spanning = column;
    while (spanning > 0 && upper.cell(spanning).isEmpty()) {
      spanning--;
    }
    String both = (upper.cell(spanning) + " " + own).strip();
    boolean isAlone = column == lower.size() - 1 || !upper.cell(column + 1).isEmpty();
    return Stream.of(both, own, isAlone ? upper.cell(column) : "")
        .filter(name -> Field.of(Header.of(name)).isPresent())
        .findFirst()
        .orElse(both);
  }

  /** Refuses a row that heads another table, whose rows would be read as more of this one's. */
  static void refuseAnotherTable(Row header, List<Row> rows, Source source) {
    Multiset<String> cells = HashMultiset.create();
    Map<String, Optional<Field>> fields = new HashMap<>();
    Row previous = header;
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      boolean isApart =
          row.line() > previous.line() + 1 || (previous.size() == 1 && header.size() > 1);
      previous = row;
      boolean mayHaveEnds =
          row.cells().stream().anyMatch(cell -> FIRST_END.matcher(cell).lookingAt());
      if (!(isApart || mayHaveEnds) || row.cells().stream().anyMatch(CellNumbers::isFigure)) {
        continue;
      }
      if (cells.isEmpty()) {
        rows.forEach(any -> cells.addAll(any.cells()));
      }
      Set<Field> named =
          row.cells().stream()
              .filter(
                  cell ->
                      cells.count(cell) == 1
                          ? cell.length() > 1
                              && (isApart || !NODE_LIKE.matcher(Header.plain(cell)).matches())
                          : cell.matches("(?i)from|to|id"))
              .flatMap(
                  cell -> fields.computeIfAbsent(cell, text -> Field.of(Header.of(text))).stream())
              .collect(toImmutableSet());
      boolean hasEnds = named.contains(Field.FROM) && named.contains(Field.TO);
      if ((isApart
              && row.cells().stream().allMatch(cell -> cells.count(cell) == 1 || cell.isEmpty())
              && startsFigures(rows, r))
          || (hasEnds
              && (isApart
                  || named.size() > 2
                  || row.cells().stream().anyMatch("from"::equalsIgnoreCase)))
          || (isApart && named.size() > 1 && 3 * named.size() > 2 * (row.size() - row.start()))) {
        throw source.fatal(
            row.line(),
            "This row is the header of a second table. Give each table a file or a sheet of its"
                + " own.");
      }
    }
  }

  /** Returns whether some column has words down to a row, and figures from there on. */
  private static boolean startsFigures(List<Row> rows, int index) {
    return index > 0
        && index + 1 < rows.size()
        && IntStream.range(0, rows.get(index).size())
            .anyMatch(
                i ->
                    CellNumbers.isFigure(rows.get(index + 1).cell(i))
                        && IntStream.range(0, rows.size())
                            .allMatch(
                                r ->
                                    r <= index
                                        ? CellNumbers.isWord(rows.get(r).cell(i))
                                        : !CellNumbers.isWord(rows.get(r).cell(i))));
  }
}
