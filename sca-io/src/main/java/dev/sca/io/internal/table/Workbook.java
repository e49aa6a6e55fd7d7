package dev.sca.io.internal.table;

import static dev.sca.io.internal.table.WorkbookParts.attribute;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Diagnostics;
import dev.sca.io.internal.parse.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/**
 * Opens an .xlsx workbook, transitional or strict, and reads what its sheets share: their names,
 * the strings and the number formats. {@link WorksheetReader} reads the cells.
 *
 * <p>docs/contributing.md says why no spreadsheet library does this.
 */
final class Workbook {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private record Tab(String name, String relationship, boolean isHidden) {}

  private final Path file;
  private final Source book;
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean inCellStyles;

  Workbook(Path file, Diagnostics diagnostics) {
    this.file = file;
    book = Source.ofSheet(file, "", diagnostics);
  }

  /** Returns the wanted sheets that are not empty. The test is told whether a sheet is hidden. */
  List<RawGrid> grids(byte[] bytes, BiPredicate<Source, Boolean> isWanted) {
    try (WorkbookParts parts = new WorkbookParts(bytes)) {
      parts.requireWithinLimit(file);
      if (!parts.has("workbook.xml")) {
        throw book.fatal(
            1,
            "The file is an archive, or a workbook of a kind that is not read, such as .ods or"
                + " .xlsb. Unpack it, or save it as .xlsx.");
      }
      Map<String, String> targets = readSharedParts(parts);
      List<RawGrid> grids = new ArrayList<>();
      for (Tab tab : tabs) {
        Source source = Source.ofSheet(file, tab.name, book.diagnostics());
        if (isWanted.test(source, tab.isHidden)) {
          String part = targets.getOrDefault(tab.relationship, "?");
          if (!parts.has(part)) {
            throw new IOException("sheet " + tab.name + " is missing");
          }
          WorksheetReader sheet = new WorksheetReader(this, source);
          parts.scan(part, sheet::read);
          List<Row> rows = sheet.rows();
          if (!rows.isEmpty()) {
            grids.add(new RawGrid(source, '\t', rows));
          }
        }
      }
      return grids;
    } catch (InvalidInputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // A damaged archive, address or number gives one of many unchecked exceptions.
      throw book.fatal(
          1,
          "The workbook cannot be read ("
              + Text.printable(String.valueOf(e.getMessage()))
              + "). Open it in a spreadsheet, and save it again as an Excel workbook (.xlsx).");
    }
  }

  /** Returns the path of each part, by its relationship's id and by the last word of its type. */
  private Map<String, String> readSharedParts(WorkbookParts parts)
      throws IOException, XMLStreamException {
    Map<String, String> targets = new HashMap<>();
    parts.scan(
        "workbook.xml.rels",
        tag -> {
          targets.put(attribute(tag, "Type").replaceFirst(".*/", "/"), attribute(tag, "Target"));
          targets.put(attribute(tag, "Id"), attribute(tag, "Target"));
        });
    parts.scan(
        "workbook.xml",
        tag -> {
          from1904 |= WorkbookParts.isSet(tag, "date1904");
          if (tag.getLocalName().equals("sheet")) {
            tabs.add(
                new Tab(
                    attribute(tag, "name"),
                    attribute(tag, "id"),
                    attribute(tag, "state").matches("hidden|veryHidden")));
          }
        });
    parts.scan(
        targets.getOrDefault("/sharedStrings", "sharedStrings.xml"),
        tag -> {
          if (tag.getLocalName().equals("si")) {
            count(1);
            strings.add(decoded(WorkbookParts.textsWithin(tag).getOrDefault("t", "")));
          }
        });
    Map<String, CellFormat> byId = new HashMap<>();
    parts.scan(
        targets.getOrDefault("/styles", "styles.xml"),
        tag -> {
          String id = attribute(tag, "numFmtId");
          switch (tag.getLocalName()) {
            case "numFmt" ->
                byId.putIfAbsent(id, new CellFormat(attribute(tag, "formatCode"), from1904));
            case "cellXfs", "cellStyleXfs" -> inCellStyles = tag.getLocalName().equals("cellXfs");
            case "xf" -> {
              if (inCellStyles) {
                count(1);
                formats.add(
                    byId.computeIfAbsent(
                        id,
                        first ->
                            new CellFormat(
                                CellFormat.builtIn(id.isEmpty() ? 0 : Integer.parseInt(id)),
                                from1904)));
              }
            }
            default -> {}
          }
        });
    formats.add(new CellFormat("General", from1904));
    return targets;
  }

  /** Counts one more value against the limit for the whole workbook. */
  void count(int line) {
    book.count(line, 0);
  }

  String sharedString(String index) {
    return strings.get(Integer.parseInt(index.strip()));
  }

  /** Returns the number format of a cell's style, or the general one if there is no such style. */
  CellFormat format(String style) {
    return formats.get(Math.min(formats.size() - 1, style.isEmpty() ? 0 : Integer.parseInt(style)));
  }

  /** Returns stored text as it is shown, without padding. */
  String decoded(String stored) {
    String text =
        ESCAPE
            .matcher(stored)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    return book.intern(Row.trim(Normalizer.normalize(text, Normalizer.Form.NFC)));
  }
}
