package dev.sca.io.internal.table;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Node;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.draft.LayerDraft;
import dev.sca.io.internal.draft.NetworkDraft;
import dev.sca.io.internal.draft.UniqueNames;
import dev.sca.io.internal.table.CsvSheet.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads demands from a matrix, with a row for each source and a column for each target. */
final class CsvMatrix {
  private final CsvTable table;
  private final NetworkDraft draft;
  private final Level level;

  CsvMatrix(CsvTable table, NetworkDraft draft, Level level) {
    this.table = table;
    this.draft = draft;
    this.level = level;
  }

  void read(UniqueNames names) {
    Map<Integer, String> targets = targets();
    Map<List<String>, Double> volumes = new HashMap<>();
    Set<String> sources = new HashSet<>();
    for (Row row : table.sheet().rows()) {
      if (table.isComplete(row)) {
        String from = row.cell(table.sheet().labelColumn());
        if (!sources.add(from)) {
          table
              .source()
              .error(row.line(), "The matrix has two rows for " + Text.quote(from) + ". Keep one.");
        }
        targets.forEach(
            (column, to) -> {
              double volume =
                  row.cell(column).matches("[-–—]?")
                      ? 0
                      : table.numbers().parse(row.cell(column), "volume", row.line());
              if (volume != 0) {
                volumes.put(List.of(from, to), volume);
                draft.demand(
                    level,
                    Demand.of(names.unique(from + "-" + to), from, to, volume),
                    table.source().place(row.line()));
              }
            });
      }
    }
    boolean symmetric =
        volumes.entrySet().stream()
            .allMatch(cell -> cell.getValue().equals(volumes.get(Lists.reverse(cell.getKey()))));
    if (symmetric && !volumes.isEmpty() && !draft.isDirected()) {
      table
          .source()
          .warn(
              table.sheet().header().line(),
              "The matrix is symmetric. Both halves are read, and on undirected links they add up; if"
                  + " they are the same traffic, leave one half empty.");
    }
  }

  /** Returns the node of each column. Like any header, its name may be in any case. */
  private Map<Integer, String> targets() {
    Row header = table.sheet().header();
    LayerDraft layer = draft.layer(level);
    Set<String> nodes =
        Stream.concat(
                layer.nodes().stream().map(Node::id),
                layer.links().stream().flatMap(link -> Stream.of(link.from(), link.to())))
            .collect(toImmutableSet());
    Map<Integer, String> targets = new LinkedHashMap<>();
    IntStream.range(0, header.cells().size())
        .filter(column -> column != table.sheet().labelColumn())
        .forEach(
            column -> {
              String name = header.cell(column);
              List<String> matches =
                  nodes.contains(name)
                      ? List.of(name)
                      : nodes.stream().filter(name::equalsIgnoreCase).toList();
              if (matches.isEmpty()
                  && table.sheet().rows().stream()
                      .allMatch(
                          row ->
                              row.cell(column).isEmpty() || CsvSheet.hasWord(row.cell(column)))) {
                table
                    .source()
                    .warn(
                        header.line(),
                        "Column "
                            + Text.quote(name)
                            + " of the matrix is no node and has no numbers, and is ignored.");
              } else {
                targets.put(column, matches.size() == 1 ? matches.get(0) : name);
              }
            });
    return targets;
  }
}
