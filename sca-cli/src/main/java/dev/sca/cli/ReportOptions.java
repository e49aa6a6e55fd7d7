package dev.sca.cli;

import dev.sca.io.PlanReport;
import dev.sca.io.PlanTables;
import dev.sca.multilayer.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that write the HTML report and the tables, even of a plan that does not hold. */
final class ReportOptions {
  @Option(
      names = "--report",
      paramLabel = "PLAN.html",
      description = "Write a page with the order, a map, charts and tables.")
  private @Nullable Path report;

  @Option(
      names = "--tables",
      paramLabel = "FOLDER|FILE.xlsx",
      description = "Write links.csv, flows.csv and losses.csv, or one workbook.")
  private @Nullable Path tables;

  boolean isAnyGiven() {
    return report != null || tables != null;
  }

  void claimIn(OutputPaths outputs) throws IOException {
    outputs
        .file(report)
        .file(isWorkbook() ? tables : null)
        .folder(isWorkbook() ? null : tables, List.of("links.csv", "flows.csv", "losses.csv"));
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

  private boolean isWorkbook() {
    return tables != null
        && tables.toString().matches("(?is).*\\.xlsx")
        && !Files.isDirectory(tables);
  }
}
