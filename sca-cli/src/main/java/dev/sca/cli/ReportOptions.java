package dev.sca.cli;

import dev.sca.io.IgpReport;
import dev.sca.io.IgpTables;
import dev.sca.io.PlanReport;
import dev.sca.io.PlanTables;
import dev.sca.io.Reading;
import dev.sca.multilayer.IgpSimulation;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that write the HTML report and the tables, even of a plan that does not hold. */
final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with the order, a map, charts and tables.")
  private @Nullable Path report;

  @Option(
      names = "--tables",
      paramLabel = "FOLDER|FILE.xlsx",
      description = "Write the links, flows and losses as CSV tables, or as one workbook.")
  private @Nullable Path tables;

  boolean isAnyGiven() {
    return report != null || tables != null;
  }

  /** Claims the report and the tables of a plan, and any further tables. */
  void claimIn(OutputPaths outputs, String... further) throws IOException {
    List<String> names = new ArrayList<>(List.of("links.csv", "flows.csv", "losses.csv"));
    names.addAll(List.of(further));
    outputs
        .file(report)
        .file(isWorkbook() ? tables : null)
        .folder(isWorkbook() ? null : tables, names);
  }

  void writeReport(PlanReport.Builder page) throws IOException {
    if (report != null) {
      page.write(report);
    }
  }

  void writeTables(Plan plan) throws IOException {
    if (tables != null && isWorkbook()) {
      PlanTables.writeWorkbook(plan, tables);
    } else if (tables != null) {
      PlanTables.write(plan, tables);
    }
  }

  void write(IgpSimulation simulation, Reading reading) throws IOException {
    if (report != null) {
      IgpReport.write(simulation, reading, report);
    }
    if (tables != null && isWorkbook()) {
      IgpTables.writeWorkbook(simulation, tables);
    } else if (tables != null) {
      IgpTables.write(simulation, tables);
    }
  }

  private boolean isWorkbook() {
    return tables != null
        && tables.toString().matches("(?is).*\\.xlsx")
        && !Files.isDirectory(tables);
  }
}
