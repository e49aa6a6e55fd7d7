package dev.sca.io;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.sca.core.Level;
import dev.sca.core.internal.text.AtomicFiles;
import dev.sca.core.internal.text.Destination;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.PlanFigures;
import dev.sca.multilayer.FlowPlan;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Purchase;
import dev.sca.multilayer.Sizing;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Writes a plan as CSV tables for a spreadsheet: UTF-8 with a byte-order mark, commas and decimal
 * points. A name that a spreadsheet would run as a formula, such as =SUM(A1), gets a leading
 * apostrophe and stays text.
 */
public final class PlanTables {
  private static final Pattern FORMULA = Pattern.compile("(?s)\\s*+[=+\\-@＝＋－＠].*|[\t\r\n'].*");

  private PlanTables() {}

  /**
   * Writes links.csv, flows.csv and losses.csv into a folder, which is made if need be.
   *
   * @throws IOException if they cannot be written; no existing table is then replaced
   */
  public static void write(Plan plan, Path folder) throws IOException {
    Files.createDirectories(Destination.ofFolder(folder).path());
    AtomicFiles.writeAll(
        ImmutableMap.of(
            folder.resolve("links.csv"),
                table(
                    "layer,link,from,to,route,working,spare,sized by,installed,to"
                        + " buy,modules,purchase cost",
                    () -> links(plan)),
            folder.resolve("flows.csv"),
                table(
                    "kind,flow,volume,working path,backup path,failures,share,dedicated,split",
                    () -> plan.flows().stream().flatMap(PlanTables::backups)),
            folder.resolve("losses.csv"),
                table(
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
                                        loss.reason())))));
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

  private static AtomicFiles.Content table(String header, Supplier<Stream<List<?>>> rows) {
    return out -> {
      out.write("\ufeff" + header + "\r\n");
      for (Iterator<List<?>> each = rows.get().iterator(); each.hasNext(); ) {
        CSVFormat.RFC4180.printRecord(out, each.next().stream().map(PlanTables::cell).toArray());
      }
    };
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    // A spreadsheet may be set to split at semicolons, so the names of a list are joined by bars.
    String text =
        value instanceof Enum<?> constant
            ? Text.key(constant)
            : value instanceof List<?> names
                ? names.stream().map(String::valueOf).collect(joining(" | "))
                : value.toString();
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }
}
