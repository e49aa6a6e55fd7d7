package dev.sca.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes workbooks part by part, so that a test can store a cell in any of the format's ways. */
final class Books {
  private Books() {}

  /** Returns rows from "a,b / c,d". A cell that starts with a space is the rest of its XML. */
  static String sheet(String rows) {
    StringBuilder xml = new StringBuilder("<sheetData>");
    int line = 0;
    for (String row : Splitter.on(" / ").split(rows)) {
      xml.append("<row r='").append(++line).append("'>");
      char column = 'A';
      for (String cell : Splitter.on(',').split(row)) {
        String body =
            cell.startsWith(" ")
                ? cell
                : cell.matches("[\\d.E]+")
                    ? "><v>" + cell + "</v>"
                    : " t='inlineStr'><is><t>" + cell + "</t></is>";
        xml.append(cell.isEmpty() ? "" : "<c r='" + column + line + "'" + body + "</c>");
        column++;
      }
      xml.append("</row>");
    }
    return xml + "</sheetData>";
  }

  /**
   * Returns a workbook of one sheet, whose style 1 has a built-in format's id or a format's code.
   */
  static byte[] formatted(String format, String name, String sheet) {
    Map<String, String> parts = parts(List.of(name, sheet));
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='%s'/><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='%s'/></cellXfs></styleSheet>"
            .formatted(format, format.matches("[1-9]\\d?") ? format : "164"));
    return zip(parts);
  }

  /** Returns a workbook of names and contents in turn. Style 1 is a date, and style 2 is 000. */
  static byte[] of(String... sheets) {
    return zip(parts(List.of(sheets)));
  }

  static Map<String, String> parts(List<String> sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder names = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    for (int i = 0; i < sheets.size(); i += 2) {
      names.append("<sheet name='" + sheets.get(i) + "' r:id='s" + i + "'/>");
      targets.append("<Relationship Id='s" + i + "' Target='worksheets/" + i + ".xml'/>");
      parts.put("xl/worksheets/" + i + ".xml", "<worksheet>" + sheets.get(i + 1) + "</worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml'"
            + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='000'/><cellXfs><xf numFmtId='0'/><xf"
            + " numFmtId='16'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + names
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
    return parts;
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
