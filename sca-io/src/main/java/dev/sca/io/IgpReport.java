package dev.sca.io;

import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.io.internal.report.IgpAnswers;
import dev.sca.io.internal.report.IgpReportData;
import dev.sca.io.internal.report.ReportPage;
import dev.sca.multilayer.IgpSimulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Writes a simulation as one HTML page that works offline, in the manner of {@link PlanReport}.
 * Picking a failure shows how full each link gets in it.
 *
 * @since 1.2.0
 */
public final class IgpReport {
  private IgpReport() {}

  /**
   * Writes the page.
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(IgpSimulation simulation, Path file) throws IOException {
    write(simulation, Optional.empty(), file);
  }

  /**
   * Writes the page with a section on how the input was read, and the warnings of that reading.
   *
   * @throws IOException if the file cannot be written; an existing one is then left as it was
   */
  public static void write(IgpSimulation simulation, Reading reading, Path file)
      throws IOException {
    write(simulation, Optional.of(reading), file);
  }

  private static void write(IgpSimulation simulation, Optional<Reading> reading, Path file)
      throws IOException {
    String page =
        ReportPage.of(
            PlanReport::resource,
            new IgpAnswers(simulation, reading).title(),
            List.of(),
            reading,
            Optional.of(IgpReportData.of(simulation, reading)));
    AtomicFiles.write(file, out -> out.write(page));
  }
}
