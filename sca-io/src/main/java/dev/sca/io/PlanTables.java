package dev.sca.io;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.Level;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Destination;
import dev.sca.io.internal.report.CsvOutput;
import dev.sca.io.internal.report.PlanFigures;
import dev.sca.io.internal.report.ResultTable;
import dev.sca.io.internal.report.WorkbookOutput;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Sizing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a plan as tables for a spreadsheet: links, flows and losses. Every name stays text. */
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
    Files.createDirectories(Destination.ofFolder(folder).path());
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    for (ResultTable table : tables(plan)) {
      files.put(folder.resolve(table.name() + ".csv"), out -> CsvOutput.write(table, out));
    }
    AtomicFiles.writeAll(files);
  }

  /**
   * Writes the same tables as the sheets of one Excel workbook (.xlsx).
   *
   * @throws IOException if it cannot be written, or a table is past the format's limits; an
   *     existing file is then left as it was
   */
  public static void writeWorkbook(Plan plan, Path file) throws IOException {
    AtomicFiles.writeBytes(file, WorkbookOutput.of(tables(plan)));
  }

  private static List<ResultTable> tables(Plan plan) {
    return List.of(
        new ResultTable(
            "links",
            "layer,link,from,to,route,working,spare,sized by,installed,to"
                + " buy,modules,purchase cost",
            () -> links(plan)),
        new ResultTable(
            "flows",
            "kind,flow,volume,working path,backup path,failures,share,dedicated,split",
            () -> plan.flows().stream().flatMap(PlanTables::backups)),
        new ResultTable(
            "losses",
            "kind,flow,volume,failure,cause,reason",
            () ->
                plan.losses().stream()
                    .map(
                        loss ->
                            List.of(
                                loss.kind(),
                                loss.flow(),
                                loss.volume(),
                                loss.failure(),
                                loss.cause(),
                                loss.reason()))));
  }

  private static Stream<List<?>> links(Plan plan) {
    Map<List<?>, Purchase> purchases =
        Maps.uniqueIndex(plan.purchases(), purchase -> List.of(purchase.level(), purchase.link()));
    return Arrays.stream(Level.values())
        .flatMap(
            level ->
                plan.network().layer(level).links().stream()
                    .map(
                        link -> {
                          List<Object> row =
                              Lists.newArrayList(
                                  level,
                                  link.id(),
                                  link.from(),
                                  link.to(),
                                  link.route().orElse(List.of()),
                                  plan.workingOn(level, link.id()),
                                  plan.spareOn(level, link.id()),
                                  plan.sizingOf(level, link.id()).stream()
                                      .map(Sizing::failure)
                                      .distinct()
                                      .toList());
                          Purchase buy = purchases.get(List.of(level, link.id()));
                          row.addAll(
                              buy == null
                                  ? Collections.nCopies(4, "")
                                  : List.of(
                                      buy.installed(),
                                      buy.bought(),
                                      PlanFigures.modules(buy),
                                      buy.cost()));
                          return row;
                        }));
  }

  /** Returns a row for each backup of a flow, or one row if it has none. */
  private static Stream<List<?>> backups(FlowPlan flow) {
    if (flow.backups().isEmpty()) {
      return Stream.of(
          List.of(flow.kind(), flow.id(), flow.volume(), flow.workingPath(), "", "", "", "", ""));
    }
    return flow.backups().stream()
        .map(
            backup ->
                List.of(
                    flow.kind(),
                    flow.id(),
                    flow.volume(),
                    flow.workingPath(),
                    backup.path(),
                    backup.failures(),
                    backup.share(),
                    backup.isDedicated(),
                    flow.isSplit()));
  }
}
