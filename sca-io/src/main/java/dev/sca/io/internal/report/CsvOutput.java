package dev.sca.io.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes a table as CSV, and escapes names that a spreadsheet would run as formulas. */
public final class CsvOutput {
  /**
   * A spreadsheet that is set to split at semicolons or tabs sees no quotes around a cell, so for
   * it a cell also starts after any of those, and after a line break.
   */
  private static final Pattern FORMULA =
      Pattern.compile("\\A(?=[\t\r\n'])|(?:\\A|(?<=[;\t\r\n]))(?=[\\s\"]*+[=+\\-@＝＋－＠])");

  private CsvOutput() {}

  public static void write(ResultTable table, Writer out) throws IOException {
    out.write('\ufeff');
    for (Iterator<List<Object>> rows = table.cells(); rows.hasNext(); ) {
      CSVFormat.RFC4180.printRecord(out, rows.next().stream().map(CsvOutput::text).toArray());
    }
  }

  private static String text(Object cell) {
    return cell instanceof Double number
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : FORMULA.matcher(cell.toString()).replaceAll("'");
  }
}
