package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.CharMatcher;
import dev.sca.io.internal.parse.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file as a spreadsheet saved it: its delimiter found, and its header and rows trimmed. */
final class CsvSheet {
  private static final int ROWS_SEARCHED = 30;
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u200b\ufeff"));
  private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eE]]");
  private static final Pattern SEP = Pattern.compile("(?i)\\A\"?sep=(.)\"?\\R");

  /** The cells of one record, without the empty ones at its end. */
  record Row(int line, List<String> cells) {
    String cell(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }
  }

  private final Source source;
  private final char delimiter;
  private final Row header;
  private final List<Row> rows = new ArrayList<>();

  private final boolean isMatrix;

  private final int labelColumn;

  CsvSheet(Source source) {
    this.source = source;
    Matcher sep = SEP.matcher(source.text());
    char best = ',';
    int bestScore = 0;
    int bestRow = -1;
    for (char candidate :
        (sep.find() && sep.group(1).charAt(0) != '"' ? sep.group(1) : ",;\t|").toCharArray()) {
      List<Row> first = parse(candidate, ROWS_SEARCHED, false);
      for (int i = 0; i < first.size(); i++) {
        int score = labelColumn(first, i) >= 0 ? Integer.MAX_VALUE : headerScore(first.get(i));
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
          bestRow = i;
        }
        // A row that will do as a header ends the search, so that no data row can outscore it.
        if (score >= 2) {
          break;
        }
      }
    }
    if (bestRow < 0) {
      throw source.fatal(
          1,
          "The format is not recognised. Give sca-network JSON, node-link JSON, SNDlib, GML,"
              + " GraphML, Net2Plan, or a CSV table with a header such as from,to,volume.");
    }
    delimiter = best;
    List<Row> all = parse(best, Integer.MAX_VALUE, true);
    header = all.get(bestRow);
    labelColumn = labelColumn(all, bestRow);
    isMatrix = labelColumn >= 0;
    if (bestRow > (SEP.matcher(source.text()).find() ? 1 : 0)) {
      source.warn(
          all.get(0).line(),
          "The text above the header, which is on line " + header.line() + ", is skipped.");
    }
    for (Row row : all.subList(bestRow + 1, all.size())) {
      if (row.cells.equals(header.cells)) {
        source.warn(row.line(), "A repeat of the header is skipped.");
      } else if (row.cells.size() == 1 && row.cell(0).startsWith("#") && header.cells.size() > 1) {
        source.warn(row.line(), "A comment is skipped.");
      } else {
        rows.add(row);
      }
    }
  }

  Source source() {
    return source;
  }

  char delimiter() {
    return delimiter;
  }

  Row header() {
    return header;
  }

  List<Row> rows() {
    return rows;
  }

  /** Whether the header names nodes, as in a matrix of traffic. */
  boolean isMatrix() {
    return isMatrix;
  }

  /** The column of a matrix that names its rows. */
  int labelColumn() {
    return labelColumn;
  }

  private static int headerScore(Row row) {
    Set<Column> found =
        row.cells.stream().flatMap(cell -> Column.of(cell).stream()).collect(toImmutableSet());
    // Nodes named A, B and so on make a data row look like a header, but it has numbers in it.
    boolean hasNumber = row.cells.stream().anyMatch(cell -> cell.matches("[\\d.,]+"));
    boolean onlyLetters =
        row.cells.stream()
            .filter(cell -> Column.of(cell).isPresent())
            .allMatch(cell -> cell.length() == 1);
    boolean names =
        found.contains(Column.ID)
            || found.contains(Column.SITE)
            || (found.contains(Column.FROM) && found.contains(Column.TO));
    return !names || (hasNumber && onlyLetters) ? 0 : found.size();
  }

  /**
   * Returns the column that names the rows, if a row heads a matrix: its other cells name the rows
   * below, or its corner is blank. Otherwise -1.
   */
  private static int labelColumn(List<Row> rows, int index) {
    Row header = rows.get(index);
    List<Row> below = rows.subList(index + 1, Math.min(rows.size(), ROWS_SEARCHED));
    int blank = header.cells.contains("") ? header.cells.indexOf("") : header.cells.size();
    for (int column : new int[] {0, blank}) {
      List<Integer> others =
          IntStream.range(0, header.cells.size()).filter(i -> i != column).boxed().toList();
      Set<String> labels =
          others.stream()
              .map(i -> header.cell(i).toLowerCase(Locale.ROOT))
              .collect(toImmutableSet());
      long numeric =
          others.stream()
              .filter(
                  i ->
                      2 * below.stream().filter(row -> hasWord(row.cell(i))).count()
                          <= below.size())
              .count();
      if (labels.size() < 2
          || labels.size() < others.size()
          || labels.contains("")
          || 2 * numeric <= others.size()
          || below.isEmpty()) {
        continue;
      }
      long named =
          below.stream()
              .map(row -> row.cell(column).toLowerCase(Locale.ROOT))
              .distinct()
              .filter(labels::contains)
              .count();
      boolean cornered =
          column == 0
              && Column.plain(header.cell(0))
                  .matches("((from|source|origin)(to|target|destination))?")
              && headerScore(header) == 0;
      if (2 * named > below.size() || cornered) {
        return column;
      }
    }
    return -1;
  }

  static boolean hasWord(String cell) {
    return WORD.matcher(cell).find();
  }

  private List<Row> parse(char separator, int most, boolean strict) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t' && separator != ' ')
            .setTrailingData(true)
            .get();
    List<Row> found = new ArrayList<>();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(source.text(), format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          found.size() < most && records.hasNext();
          line = (int) parser.getCurrentLineNumber() + 1) {
        List<String> cells = new ArrayList<>();
        for (String cell : records.next()) {
          if (strict) {
            source.count(line, 0);
          }
          cells.add(source.intern(PADDING.trimFrom(cell)));
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          found.add(new Row(line, cells));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (strict) {
        throw source.fatal(
            line,
            "A quoted cell that starts here never ends. Close its quote, and double any quote"
                + " inside it.");
      }
    }
    return found;
  }
}
