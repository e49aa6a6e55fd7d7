package dev.sca.io.internal.table;

import com.google.common.base.CharMatcher;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.ReadOverrides;
import dev.sca.io.internal.parse.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits a text table into cells, by the delimiter under which it has the best header. */
final class DelimitedText {
  private static final Pattern SEP = Pattern.compile("(?i)\\A\"?sep=(.)\"?(?=\\R)");
  private static final Pattern QUOTED_OR_GAP = Pattern.compile("(\"[^\"\\r\\n]*+\")|\\h++");
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\h*+#.*+$");

  /** One way to split. Runs of spaces are first rewritten as tabs. */
  private record Dialect(char delimiter, UnaryOperator<String> rewrite) {
    boolean isSpaced() {
      return delimiter == ' ';
    }
  }

  private DelimitedText() {}

  static RawGrid gridOf(Source source, ReadOverrides overrides) {
    Matcher sep = SEP.matcher(source.text());
    boolean declared = sep.find() && sep.group(1).charAt(0) != '"';
    String text = declared ? source.text().substring(sep.end()) : source.text();
    List<Dialect> dialects = new ArrayList<>();
    for (char delimiter : (declared ? sep.group(1) : ",;\t| ").toCharArray()) {
      if (delimiter == ' ') {
        // Aligned columns may have single spaces within their cells.
        dialects.add(new Dialect(' ', plain -> tabbed(plain, 2)));
        dialects.add(new Dialect(' ', plain -> tabbed(plain, 1)));
      } else {
        dialects.add(new Dialect(delimiter, UnaryOperator.identity()));
      }
    }
    Dialect best = dialects.get(0);
    int bestScore = -1;
    boolean isDelimited = false;
    for (Dialect dialect : dialects) {
      if (dialect.isSpaced() && (isDelimited || bestScore >= 4)) {
        break;
      }
      List<Row> first = parse(source, text, dialect, false);
      isDelimited |=
          !dialect.isSpaced()
              && !first.isEmpty()
              && first.stream().allMatch(row -> row.size() > 1 || row.isComment());
      int score = score(source, first, dialect, overrides);
      if (score > bestScore) {
        best = dialect;
        bestScore = score;
      }
    }
    return new RawGrid(source, best.delimiter, parse(source, text, best, true));
  }

  /** Returns twice the header's score, or 1 for rows that split evenly but have no header. */
  private static int score(
      Source source, List<Row> rows, Dialect dialect, ReadOverrides overrides) {
    Optional<HeaderSearch.Found> found = new HeaderSearch(source, rows, overrides).find();
    int header = found.map(HeaderSearch.Found::score).orElse(0);
    List<Row> table = rows.subList(found.map(HeaderSearch.Found::index).orElse(0), rows.size());
    // A line of prose has words such as "from" and "to" too, among many others.
    if (dialect.isSpaced()
        && header > 0
        && 2 * header < table.get(0).size()
        && table.stream().map(Row::size).distinct().count() > 1) {
      return 0;
    }
    List<Row> data = rows.stream().filter(row -> !row.isComment()).toList();
    boolean splits =
        2 * data.stream().filter(row -> row.size() > 1).count() > data.size()
            || (!dialect.isSpaced() && header > 0);
    return !splits ? 0 : header > 0 ? 2 * header : 1;
  }

  private static String tabbed(String text, int least) {
    StringBuilder out = new StringBuilder();
    text.lines()
        .forEach(
            line -> {
              String cells =
                  QUOTED_OR_GAP
                      .matcher(line.strip())
                      .replaceAll(
                          gap ->
                              gap.group(1) == null
                                      && (gap.group().length() >= least || gap.group().equals("\t"))
                                  ? "\t"
                                  : Matcher.quoteReplacement(gap.group()));
              // A comment stays one cell, unless it is the header of a list of edges.
              boolean comment = COMMENT.matcher(line).matches();
              boolean heads =
                  comment
                      && line.matches(
                          "(?i)\\W*(id\\W+)?(from|source|src)\\W+(to|target|dest|dst).*");
              out.append(
                      heads
                          ? cells.replaceFirst("#\\s*", "")
                          : comment ? line.strip().replace('\t', ' ') : cells)
                  .append('\n');
            });
    return out.toString();
  }

  private static List<Row> parse(Source source, String text, Dialect dialect, boolean whole) {
    char separator = dialect.isSpaced() ? '\t' : dialect.delimiter;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .setTrailingData(true)
            .get();
    List<Row> found = new ArrayList<>();
    int line = 1;
    String rewritten = dialect.rewrite.apply(text);
    try (CSVParser parser = CSVParser.parse(rewritten, format)) {
      for (Iterator<CSVRecord> records = parser.iterator();
          (whole || found.size() < HeaderSearch.ROWS_SEARCHED) && records.hasNext();
          line = (int) parser.getCurrentLineNumber() + 1) {
        List<String> cells = new ArrayList<>();
        CSVRecord record = records.next();
        if (whole && parser.getCurrentLineNumber() > line) {
          refuseSwallowedRows(source, line, rewritten, record, separator);
        }
        for (String cell : record) {
          if (whole) {
            source.count(line, 0);
          }
          cells.add(source.intern(Row.trim(cell)));
        }
        Row.of(line, cells, Map.of()).ifPresent(found::add);
      }
    } catch (IOException | UncheckedIOException e) {
      if (whole) {
        throw source.fatal(
            line,
            "A quoted cell that starts here never ends. Close its quote, and double any quote"
                + " inside it.");
      }
    }
    return dialect.isSpaced() ? withCorner(found) : found;
  }

  /**
   * Refuses a quoted cell of several lines that has text after its closing quote, or whose later
   * lines look like rows. A stray quote runs on to the next one, and takes in every row between.
   */
  private static void refuseSwallowedRows(
      Source source, int line, String text, CSVRecord record, char separator) {
    for (int column = 0; column < record.size(); column++) {
      String cell = record.get(column);
      List<String> later = cell.lines().skip(1).toList();
      if (later.isEmpty()) {
        continue;
      }
      boolean closes =
          text.indexOf('"' + cell.replace("\"", "\"\"") + '"', (int) record.getCharacterPosition())
              >= 0;
      // The line on which a stray quote ends has the cells before that column.
      List<Integer> delimiters = List.of(record.size() - 1, column == 0 ? -1 : column);
      boolean hasRows =
          record.size() > 2
              && later.stream()
                  .anyMatch(
                      row ->
                          delimiters.contains(CharMatcher.is(separator).countIn(row))
                              && !row.matches(".*\\p{L}[,;] \\p{L}.*"));
      if (!closes || hasRows) {
        throw source.fatal(
            line,
            "A quote that opens here takes in later rows, such as "
                + Text.quote(later.get(0))
                + ". Close the quote on its own line, or remove it. If the cell is meant to have"
                + " several lines, join them.");
      }
    }
  }

  /** Spaces cannot show the empty corner of a matrix, whose header is then one cell short. */
  private static List<Row> withCorner(List<Row> rows) {
    for (int i = 0; i + 1 < Math.min(rows.size(), HeaderSearch.ROWS_SEARCHED); i++) {
      Row row = rows.get(i);
      Row next = rows.get(i + 1);
      if (row.size() > 1 && next.size() == row.size() + 1 && row.cells().contains(next.cell(0))) {
        row.cells().add(0, "");
        break;
      }
    }
    return rows;
  }
}
