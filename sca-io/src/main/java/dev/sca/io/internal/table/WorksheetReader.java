package dev.sca.io.internal.table;

import static dev.sca.io.internal.table.WorkbookParts.attribute;

import com.google.common.base.Splitter;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads one sheet's cells as a spreadsheet shows them. A formula counts by its saved value. */
final class WorksheetReader {
  private static final Pattern ADDRESS = Pattern.compile("\\$?([A-Z]{1,3})\\$?([1-9]\\d{0,6})");

  /** A cell's place, with columns from 0 and lines from 1. */
  private record Address(int column, int line) {
    static Address of(String text) {
      Matcher match = ADDRESS.matcher(text);
      if (!match.matches()) {
        throw new IllegalArgumentException("there is no cell " + text);
      }
      return new Address(
          match.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1,
          Integer.parseInt(match.group(2)));
    }
  }

  private final Workbook book;
  private final Source source;
  private final NavigableMap<Integer, Row> rows = new TreeMap<>();
  private final Set<String> formulaResults = new HashSet<>();
  private int line;
  private int column;
  private boolean isHidden;

  WorksheetReader(Workbook book, Source source) {
    this.book = book;
    this.source = source;
  }

  /** Takes the sheet's next start tag. */
  void read(XMLStreamReader tag) throws XMLStreamException {
    String address = attribute(tag, "r");
    switch (tag.getLocalName()) {
      case "row" -> {
        line = address.isEmpty() ? line + 1 : Math.max(line + 1, Integer.parseInt(address));
        column = -1;
        isHidden = WorkbookParts.isSet(tag, "hidden");
      }
      case "c" -> {
        column = address.isEmpty() ? column + 1 : Address.of(address).column;
        CellFormat.Shown cell =
            cell(attribute(tag, "t"), attribute(tag, "s"), WorkbookParts.textsWithin(tag));
        if (!cell.text().isEmpty()) {
          put(
              rows.computeIfAbsent(
                  line, first -> new Row(line, new ArrayList<>(), new HashMap<>())),
              column,
              cell);
          if (isHidden) {
            source.warn(line, "Hidden or filtered rows are read like the others.");
          }
        }
      }
      case "mergeCell" ->
          fillDown(Splitter.on(':').splitToStream(attribute(tag, "ref")).map(Address::of).toList());
      default -> {}
    }
  }

  private CellFormat.Shown cell(String type, String style, Map<String, String> parts) {
    String value =
        parts.getOrDefault(type.equals("inlineStr") && parts.containsKey("t") ? "t" : "v", "");
    String formula = parts.get("f");
    if (formula != null && formulaResults.size() < 3) {
      formulaResults.add(value);
    }
    if (value.isBlank()) {
      // A result of "" is marked as text. Some writers leave the mark out, so the formula tells.
      boolean isEmpty =
          formula == null
              || (type.equals("str") && parts.containsKey("v"))
              || formula.contains("\"\"");
      return new CellFormat.Shown(isEmpty ? "" : "#UNCALCULATED!", null);
    }
    return switch (type) {
      case "s" -> new CellFormat.Shown(book.sharedString(value), null);
      case "b" -> new CellFormat.Shown(value.matches("1|true") ? "true" : "false", null);
      case "d" -> book.format(style).showIso(value.strip());
      case "", "n" -> book.format(style).show(Double.parseDouble(value));
      default -> new CellFormat.Shown(book.decoded(value), null);
    };
  }

  private void put(Row row, int index, CellFormat.Shown cell) {
    book.count(row.line());
    for (int gap = row.size(); gap <= index; gap++) {
      row.cells().add("");
      if (gap < index) {
        book.count(row.line());
      }
    }
    row.cells().set(index, cell.text());
    row.numbers().compute(index, (any, earlier) -> cell.number());
  }

  /** Repeats a cell that is merged over several rows in each of them, as with one duct's fibres. */
  private void fillDown(List<Address> corners) {
    Address first = corners.get(0);
    int last = corners.get(corners.size() - 1).line;
    Row top = rows.get(first.line);
    if (top != null && last > first.line && !top.cell(first.column).isEmpty()) {
      CellFormat.Shown cell =
          new CellFormat.Shown(top.cell(first.column), top.numbers().get(first.column));
      rows.subMap(first.line, false, last, true)
          .values()
          .forEach(row -> put(row, first.column, cell));
    }
  }

  /** Returns the rows that hold anything, once all tags are read. */
  List<Row> rows() {
    if (!formulaResults.isEmpty() && Set.of("", "0").containsAll(formulaResults)) {
      source.warn(
          1,
          "Every formula of "
              + Text.quote(source.stem())
              + " gives 0 or nothing. If a program wrote the workbook, recalculate it in a"
              + " spreadsheet and save it.");
    }
    return List.copyOf(rows.values());
  }
}
