package dev.sca.io;

import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.io.internal.report.IgpSheets;
import dev.sca.io.internal.report.WorkbookOutput;
import dev.sca.multilayer.IgpSimulation;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Writes a simulation as tables for a spreadsheet, in the manner of {@link PlanTables}.
 *
 * @since 1.2.0
 */
public final class IgpTables {
  private IgpTables() {}

  /**
   * Writes links.csv, flows.csv, losses.csv, failures.csv and worst-loads.csv into a folder, which
   * is made if need be. The last has the demands behind each link's worst load.
   *
   * @throws IOException if they cannot be written; no existing table is then replaced
   */
  public static void write(IgpSimulation simulation, Path folder) throws IOException {
    PlanTables.write(IgpSheets.of(simulation), folder);
  }

  /**
   * Writes the same tables as the sheets of one Excel workbook (.xlsx).
   *
   * @throws IOException if it cannot be written, or a table is past the format's limits; an
   *     existing file is then left as it was
   */
  public static void writeWorkbook(IgpSimulation simulation, Path file) throws IOException {
    AtomicFiles.writeBytes(file, WorkbookOutput.of(IgpSheets.of(simulation)));
  }
}
