package dev.sca.io;

import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Destination;
import dev.sca.io.internal.report.CsvOutput;
import dev.sca.io.internal.report.PlanSheets;
import dev.sca.io.internal.report.ResultTable;
import dev.sca.io.internal.report.WorkbookOutput;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a plan as tables for a spreadsheet: links, flows and losses, among them what a partial
 * policy drops. Every name stays text.
 *
 * @since 1.0.0
 */
public final class PlanTables {
  private PlanTables() {}

  /**
   * Writes links.csv, flows.csv and losses.csv into a folder, which is made if need be. They are
   * UTF-8 with a byte-order mark, commas and decimal points. What a spreadsheet would run as a
   * formula, such as =SUM(A1), gets an apostrophe before it.
   *
   * @throws IOException if they cannot be written; no existing table is then replaced
   */
  public static void write(Plan plan, Path folder) throws IOException {
    write(PlanSheets.of(plan), folder);
  }

  static void write(List<ResultTable> tables, Path folder) throws IOException {
    Files.createDirectories(Destination.ofFolder(folder).path());
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    for (ResultTable table : tables) {
      files.put(folder.resolve(table.name() + ".csv"), out -> CsvOutput.write(table, out));
    }
    AtomicFiles.writeAll(files);
  }

  /**
   * Writes the same tables as the sheets of one Excel workbook (.xlsx).
   *
   * @throws IOException if it cannot be written, or a table is past the format's limits; an
   *     existing file is then left as it was
   * @since 1.1.0
   */
  public static void writeWorkbook(Plan plan, Path file) throws IOException {
    AtomicFiles.writeBytes(file, WorkbookOutput.of(PlanSheets.of(plan)));
  }
}
