package dev.sca.io.internal.report;

import dev.sca.core.internal.text.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes tables as the sheets of an .xlsx workbook, with names as text and figures as numbers. */
public final class WorkbookOutput {
  private static final int LONGEST_CELL = 32_767;
  private static final int ROWS_HELD = 1000;

  /** Characters that XML cannot hold, and text that looks like the format's escape for them. */
  private static final Pattern UNSAFE =
      Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]|_(?=x\\p{XDigit}{4}_)");

  private WorkbookOutput() {}

  public static byte[] of(List<ResultTable> tables) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Workbook workbook = new Workbook(bytes, "sca", null);
    for (ResultTable table : tables) {
      fill(workbook.newWorksheet(table.name()), table);
    }
    workbook.finish();
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet, ResultTable table) throws IOException {
    sheet.freezePane(0, 1);
    int row = 0;
    for (Iterator<List<Object>> rows = table.cells(); rows.hasNext(); row++) {
      List<Object> cells = rows.next();
      if (row == Worksheet.MAX_ROWS
          || cells.stream().anyMatch(cell -> cell.toString().length() > LONGEST_CELL)) {
        throw new IOException(
            "Cannot write the workbook: row "
                + (row + 1)
                + " of "
                + Text.quote(table.name())
                + " is past what a sheet or a cell can hold. Write the tables into a folder, as CSV.");
      }
      for (int column = 0; column < cells.size(); column++) {
        if (cells.get(column) instanceof Double number) {
          sheet.value(row, column, number);
        } else if (!cells.get(column).equals("")) {
          sheet.value(row, column, escaped(cells.get(column).toString()));
          // The text format keeps a name such as 101 or =A1 as text when it is edited, too.
          sheet.style(row, column).format("@").set();
        }
      }
      if (row % ROWS_HELD == ROWS_HELD - 1) {
        sheet.flush();
      }
    }
    sheet.finish();
  }

  private static String escaped(String text) {
    return UNSAFE.matcher(text).replaceAll(c -> Text.format("_x%04X_", (int) c.group().charAt(0)));
  }
}
