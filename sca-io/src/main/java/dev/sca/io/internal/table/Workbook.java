package dev.sca.io.internal.table;

import com.google.common.base.Strings;
import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Diagnostics;
import dev.sca.io.internal.parse.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the sheets of an .xlsx workbook as the cells that a spreadsheet would show. */
final class Workbook {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i:general)");

  private final Path file;
  private final byte[] bytes;
  private final Diagnostics diagnostics;
  private final Source book;
  private final Map<String, String> texts = new HashMap<>();

  Workbook(Path file, byte[] bytes, Diagnostics diagnostics) {
    this.file = file;
    this.bytes = bytes;
    this.diagnostics = diagnostics;
    book = Source.ofSheet(file, "", diagnostics);
  }

  /** Returns the wanted sheets that are not empty. The test is told whether a sheet is hidden. */
  List<Grid> grids(BiPredicate<Source, Boolean> isWanted) {
    try (WorkbookParts parts = new WorkbookParts(bytes)) {
      parts.requireWithinLimit(file);
      if (!parts.has("/workbook.xml")) {
        throw book.fatal(
            1,
            "The file is an archive, or a workbook of a kind that is not read, such as .ods or"
                + " .xlsb. Unpack it, or save it as .xlsx.");
      }
      ReadingOptions options = new ReadingOptions(parts.has("/styles.xml"), false);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), options)) {
        List<Grid> grids = new ArrayList<>();
        for (var sheet : workbook.getSheets().toList()) {
          Source source = Source.ofSheet(file, sheet.getName(), diagnostics);
          if (isWanted.test(source, sheet.getVisibility() != SheetVisibility.VISIBLE)) {
            List<CellRangeAddress> merged = parts.mergedRanges(sheet.getId());
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
              List<Row> read = filledDown(rows(source, rows.iterator()), merged);
              if (!read.isEmpty()) {
                grids.add(new Grid(source, '\t', read));
              }
            }
          }
        }
        return grids;
      }
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // The library answers a damaged part with whatever unchecked exception it runs into.
      throw book.fatal(
          1,
          "The workbook cannot be read ("
              + Text.printable(String.valueOf(e.getMessage()))
              + "). Open it in a spreadsheet, and save it again as an Excel workbook (.xlsx).");
    }
  }

  private List<Row> rows(Source source, Iterator<org.dhatim.fastexcel.reader.Row> stored) {
    List<Row> rows = new ArrayList<>();
    Set<String> results = new HashSet<>();
    int line = 0;
    while (stored.hasNext()) {
      var row = stored.next();
      line = Math.max(line + 1, row.getRowNum());
      List<String> cells = new ArrayList<>();
      Set<Integer> exact = new HashSet<>();
      for (Cell cell : row) {
        book.count(line, 0);
        String text = cell == null ? "" : textOf(cell);
        if (cell != null && cell.getValue() instanceof BigDecimal && !isDate(cell)) {
          exact.add(cells.size());
        }
        if (cell != null && cell.getFormula() != null && results.size() < 3) {
          results.add(text);
        }
        cells.add(book.intern(text));
      }
      Row.of(line, cells, Set.copyOf(exact))
          .ifPresent(
              found -> {
                rows.add(found);
                if (row.isHidden()) {
                  source.warn(found.line(), "Hidden or filtered rows are read like the others.");
                }
              });
    }
    if (!results.isEmpty() && Set.of("", "0").containsAll(results)) {
      source.warn(
          1,
          "Every formula of "
              + Text.quote(source.stem())
              + " gives 0 or nothing. If a program wrote the workbook, recalculate it in a"
              + " spreadsheet and save it.");
    }
    return rows;
  }

  private String textOf(Cell cell) {
    Object value = cell.getValue();
    if (value == null) {
      // A result of "" is stored like no result, but only a formula with "" in it gives one.
      String formula = cell.getFormula();
      return formula == null || formula.contains("\"\"") ? "" : "#UNCALCULATED!";
    }
    if (value instanceof BigDecimal number) {
      if (isDate(cell)) {
        return cell.asDate().toString();
      }
      String plain = BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
      String format = Strings.nullToEmpty(cell.getDataFormatString());
      // Site 7 shown as 007 is 007 in the other sheets too.
      return format.matches("0{2,20}") && plain.matches("\\d+")
          ? Strings.padStart(plain, format.length(), '0')
          : plain;
    }
    return texts.computeIfAbsent(value.toString(), Workbook::decoded);
  }

  private static String decoded(String stored) {
    String text =
        ESCAPE
            .matcher(stored)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    return Row.trim(Normalizer.normalize(text, Normalizer.Form.NFC));
  }

  /** A spreadsheet turns 1.5 or 3-4 into a date unasked, and its serial number is no volume. */
  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return format != null
        && LITERAL.matcher(format).replaceAll("").matches("(?i)[dmyhs\\W0]*[dyh][dmyhsap\\W0]*");
  }

  /** Repeats a cell that is merged over several rows in each of them, as with one duct's fibres. */
  private List<Row> filledDown(List<Row> rows, List<CellRangeAddress> merged) {
    NavigableMap<Integer, Row> byLine = new TreeMap<>();
    rows.forEach(row -> byLine.put(row.line(), row));
    for (CellRangeAddress range : merged) {
      Row top = byLine.get(range.getFirstRow() + 1);
      int column = range.getFirstColumn();
      if (top == null || top.cell(column).isEmpty() || range.getLastRow() <= range.getFirstRow()) {
        continue;
      }
      byLine
          .subMap(top.line(), false, range.getLastRow() + 1, true)
          .replaceAll(
              (line, row) -> {
                List<String> cells = new ArrayList<>(row.cells());
                book.count(line, 0);
                while (cells.size() <= column) {
                  book.count(line, 0);
                  cells.add("");
                }
                cells.set(column, top.cell(column));
                Set<Integer> exact = new HashSet<>(row.exact());
                if (top.exact().contains(column)) {
                  exact.add(column);
                }
                return new Row(line, cells, exact);
              });
    }
    return List.copyOf(byLine.values());
  }
}
